/* Graphviz's DOT. A statement is a chain of operands, "a -- {b c} -- d, e [weight=2]", in which
 * each node of an operand is joined to each of the next. */
#include "core/memory.h"
#include "formats/network/markup.h"
#include "formats/network/scanner.h"

#include <stdio.h>

/* On the stack, besides the numbers of nodes: --, ->, and the subgraph k as SUBGRAPH - k. */
enum { LINK = -1, ARROW = -2, SUBGRAPH = -3 };

typedef struct {
    int *entry;
    size_t count, capacity;
} Ints;

/* The graph or a subgraph. One with a name may be opened again, and keeps what it had. */
typedef struct {
    int parent;    /* or -1 */
    Ints members;  /* its nodes, perhaps repeated; not kept for the whole graph */
    Ints defaults; /* for its later edges: a name and a value in `strings`, and so on */
} Scope;

typedef struct {
    Markup markup;
    Scanner scanner;
    TokenText kept;
    Names *strings;
    Names *subgraphs; /* "PARENT NAME" for each scope, with a made-up name if it has none */
    Scope *scope;
    size_t capacity;
    int scopes, current, depth;
    Ints stack;     /* for each open statement its operands' nodes, and then its edges */
    Ints backwards; /* for each edge: whether its arrow is drawn at its source */
    bool strict;    /* an edge that comes again is the same edge */
    Names *pairs;   /* then "U V" for each edge */
} Dot;

static mint_status push(const Dot *dot, Ints *list, int value) {
    if (!RESERVE(list->entry, list->capacity, list->count + 1))
        return OUT_OF_MEMORY(dot->markup.draft->error);
    list->entry[list->count++] = value;
    return MINT_OK;
}

/* Moves past the current token if it is one of these marks. */
static bool accept(Scanner *scanner, const char *marks) {
    bool found = strchr(marks, scanner->kind) != NULL;
    if (found)
        scan(scanner);
    return found;
}

static bool is_id(const Scanner *scanner) {
    static const char *const keywords[] = {"node", "edge", "graph", "subgraph"};
    for (int k = 0; k < COUNT_OF(keywords); k++)
        if (is_word(scanner, keywords[k]))
            return false;
    return is_value(scanner);
}

/* ---- Attributes ---- */

/* Reads up to the next value in any lists such as [a=1, b=2][c=3], and keeps its name. `*inside`
 * starts false. False past the last list, and on failure. */
static bool next_attribute(Dot *dot, bool *inside, mint_status *status) {
    Scanner *scanner = &dot->scanner;
    *status = MINT_OK;
    if (*inside)
        scan(scanner);
    while (*inside || (*inside = accept(scanner, "["))) {
        if (accept(scanner, "]")) {
            *inside = false;
        } else if (!accept(scanner, ",;")) {
            if (!is_value(scanner))
                break;
            keep_token(scanner, &dot->kept);
            scan(scanner);
            if (!accept(scanner, "="))
                continue;
            *status = is_value(scanner) ? MINT_OK : unexpected(scanner, "a value");
            return *status == MINT_OK;
        }
    }
    *status = *inside ? unexpected(scanner, "an attribute") : MINT_OK;
    return false;
}

static mint_status set_on_edge(Dot *dot, int e, const char *name, const char *value) {
    AttributedEdge *edge = &dot->markup.edge[e];
    int drawn = strcmp(name, "dir") == 0 ? place_in_list(value, "forward,back,both,none") : -1;
    if (drawn < 0)
        return markup_set(&dot->markup, (Item){true, e}, name, value, dot->scanner.line);
    edge->direction = drawn < 2 ? DIRECTION_DIRECTED : DIRECTION_NONE;
    if (dot->backwards.entry[e] != (drawn == 1))
        edge->link = (Link){edge->link.v, edge->link.u, edge->link.weight, edge->link.covariance,
                            edge->link.line};
    dot->backwards.entry[e] = drawn == 1;
    return MINT_OK;
}

static mint_status set_default(Dot *dot) {
    Ints *defaults = &dot->scope[dot->current].defaults;
    int name = names_intern(&dot->strings, dot->kept.text);
    int value = names_intern(&dot->strings, dot->scanner.token.text);
    if (name < 0 || value < 0)
        return OUT_OF_MEMORY(dot->markup.draft->error);
    for (size_t k = 0; k < defaults->count; k += 2)
        if (defaults->entry[k] == name) {
            defaults->entry[k + 1] = value;
            return MINT_OK;
        }
    RETURN_IF_FAILED(push(dot, defaults, name));
    return push(dot, defaults, value);
}

/* The innermost come last, and so count. */
static mint_status apply_defaults(Dot *dot, const Scope *scope, int e) {
    RETURN_IF_FAILED(scope->parent < 0 ? MINT_OK
                                       : apply_defaults(dot, &dot->scope[scope->parent], e));
    for (size_t k = 0; k < scope->defaults.count; k += 2)
        RETURN_IF_FAILED(set_on_edge(dot, e, names_get(dot->strings, scope->defaults.entry[k]),
                                     names_get(dot->strings, scope->defaults.entry[k + 1])));
    return MINT_OK;
}

/* A default for nodes is never an id, so only those for edges are kept. */
static mint_status read_defaults(Dot *dot) {
    mint_status status;
    bool inside = false, for_edges = is_word(&dot->scanner, "edge");
    scan(&dot->scanner);
    if (dot->scanner.kind != '[')
        return unexpected(&dot->scanner, "[");
    while (next_attribute(dot, &inside, &status))
        RETURN_IF_FAILED(for_edges ? set_default(dot) : MINT_OK);
    return status;
}

/* They belong to the nodes or the edges that are on the stack from `first` on. The label \N stands
 * for the node's own name. */
static mint_status read_attributes(Dot *dot, size_t first, bool of_edges) {
    mint_status status;
    for (bool inside = false; next_attribute(dot, &inside, &status);)
        for (size_t k = first; k < dot->stack.count && dot->stack.entry[k] >= 0; k++) {
            Item item = {of_edges, dot->stack.entry[k]};
            const char *name = dot->kept.text, *value = dot->scanner.token.text;
            if (!of_edges && strcmp(value, "\\N") == 0)
                value = names_get(dot->markup.keys, item.number);
            RETURN_IF_FAILED(of_edges
                                 ? set_on_edge(dot, item.number, name, value)
                                 : markup_set(&dot->markup, item, name, value, dot->scanner.line));
        }
    return status;
}

/* ---- Edges ---- */

static mint_status push_edge(Dot *dot, int u, int v, bool is_arrow, long line) {
    Item edge = {true, dot->markup.edges};
    if (dot->strict) {
        char pair[32];
        bool ordered = is_arrow || u < v;
        stpcpy(stpcpy(stpcpy(pair, digits_of(ordered ? u : v).text), " "),
               digits_of(ordered ? v : u).text);
        edge.number = names_intern(&dot->pairs, pair);
    }
    if (edge.number < 0)
        return OUT_OF_MEMORY(dot->markup.draft->error);
    if (edge.number == dot->markup.edges) {
        dot->markup.direction = is_arrow ? DIRECTION_DIRECTED : DIRECTION_NONE;
        RETURN_IF_FAILED(markup_join(&dot->markup, u, v, line, &edge));
        RETURN_IF_FAILED(push(dot, &dot->backwards, false));
        RETURN_IF_FAILED(apply_defaults(dot, &dot->scope[dot->current], edge.number));
    }
    return push(dot, &dot->stack, edge.number);
}

static int compare_ints(const void *a, const void *b) {
    return *(const int *)a - *(const int *)b;
}

/* Pushes the entry again, but a subgraph as its nodes, once each. */
static mint_status push_expanded(Dot *dot, int entry) {
    if (entry > SUBGRAPH)
        return push(dot, &dot->stack, entry);
    Ints *members = &dot->scope[SUBGRAPH - entry].members;
    if (members->count > 0)
        qsort(members->entry, members->count, sizeof(int), compare_ints);
    for (size_t k = 0; k < members->count; k++)
        if (k == 0 || members->entry[k] != members->entry[k - 1])
            RETURN_IF_FAILED(push(dot, &dot->stack, members->entry[k]));
    return MINT_OK;
}

static size_t operand_end(const Dot *dot, size_t at, size_t end) {
    while (at < end && dot->stack.entry[at] >= 0)
        at++;
    return at;
}

/* Joins the operands that are on the stack from `first` on. */
static mint_status push_edges(Dot *dot, size_t first, long line) {
    size_t end = dot->stack.count;
    for (size_t link = operand_end(dot, first, end), next; link < end;
         first = link + 1, link = next) {
        next = operand_end(dot, link + 1, end);
        if ((link - first) * (next - link - 1) > GRAPH_MAX_EDGES)
            return DRAFT_FAIL(dot->markup.draft, line, "more than the limit of %d edges",
                              GRAPH_MAX_EDGES);
        for (size_t i = first; i < link; i++)
            for (size_t j = link + 1; j < next; j++)
                RETURN_IF_FAILED(push_edge(dot, dot->stack.entry[i], dot->stack.entry[j],
                                           dot->stack.entry[link] == ARROW, line));
    }
    return MINT_OK;
}

/* ---- Statements ---- */

static mint_status read_body(Dot *dot);

/* Finds or makes the subgraph of the current scope that has this name, which may be NULL. */
static mint_status enter_scope(Dot *dot, const char *name) {
    char key[sizeof(TokenText) + 16];
    snprintf(key, sizeof key, "%d%c%s", name ? dot->current : dot->scopes, name ? ' ' : '#',
             name ? name : "");
    int scope = names_intern(&dot->subgraphs, key);
    if (scope < 0 || !RESERVE(dot->scope, dot->capacity, scope + 1))
        return OUT_OF_MEMORY(dot->markup.draft->error);
    if (scope == dot->scopes)
        dot->scope[dot->scopes++] = (Scope){.parent = dot->current};
    dot->current = scope;
    return MINT_OK;
}

static bool at_link(const Dot *dot) {
    return dot->scanner.kind == '-' || dot->scanner.kind == '>';
}

static mint_status read_subgraph(Dot *dot) {
    Scanner *scanner = &dot->scanner;
    if (scanner->kind != '{')
        scan(scanner);
    bool named = is_value(scanner);
    RETURN_IF_FAILED(enter_scope(dot, named ? scanner->token.text : NULL));
    if (named)
        scan(scanner);
    RETURN_IF_FAILED(named && scanner->kind != '{' ? MINT_OK : read_body(dot));
    int subgraph = dot->current;
    dot->current = dot->scope[subgraph].parent;
    return push(dot, &dot->stack, SUBGRAPH - subgraph);
}

/* Pushes the node whose name is kept, and moves past any ":port". */
static mint_status push_node(Dot *dot, long line) {
    Item node = {0};
    RETURN_IF_FAILED(markup_add(&dot->markup, &node, dot->kept.text, NULL, line));
    for (int k = dot->current; k > 0; k = dot->scope[k].parent)
        RETURN_IF_FAILED(push(dot, &dot->scope[k].members, node.number));
    while (accept(&dot->scanner, ":"))
        if (!accept(&dot->scanner, (char[]){TOKEN_WORD, TOKEN_STRING, 0}))
            return unexpected(&dot->scanner, "a port");
    return push(dot, &dot->stack, node.number);
}

/* A subgraph, or nodes with commas between them. "NAME = VALUE" starts alike, and pushes nothing.
 */
static mint_status read_operand(Dot *dot, bool follows_link) {
    Scanner *scanner = &dot->scanner;
    if (scanner->kind == '{' || is_word(scanner, "subgraph"))
        return read_subgraph(dot);
    do {
        long line = scanner->line;
        if (!is_id(scanner))
            return unexpected(scanner, "a node");
        keep_token(scanner, &dot->kept);
        scan(scanner);
        if (!follows_link && accept(scanner, "="))
            return accept(scanner, (char[]){TOKEN_WORD, TOKEN_STRING, 0})
                       ? MINT_OK
                       : unexpected(scanner, "a value");
        RETURN_IF_FAILED(push_node(dot, line));
    } while (accept(scanner, ",") && scanner->kind != '}');
    return MINT_OK;
}

static mint_status read_statement(Dot *dot) {
    Scanner *scanner = &dot->scanner;
    if (is_word(scanner, "node") || is_word(scanner, "edge") || is_word(scanner, "graph"))
        return read_defaults(dot);
    size_t first = dot->stack.count;
    RETURN_IF_FAILED(read_operand(dot, false));
    long line = scanner->line;
    bool has_edges = at_link(dot);
    while (at_link(dot)) {
        RETURN_IF_FAILED(push(dot, &dot->stack, scanner->kind == '>' ? ARROW : LINK));
        scan(scanner);
        RETURN_IF_FAILED(read_operand(dot, true));
    }
    size_t expanded = dot->stack.count;
    for (size_t k = first; has_edges && k < expanded; k++)
        RETURN_IF_FAILED(push_expanded(dot, dot->stack.entry[k]));
    size_t first_edge = dot->stack.count;
    RETURN_IF_FAILED(push_edges(dot, expanded, line));
    RETURN_IF_FAILED(read_attributes(dot, has_edges ? first_edge : first, has_edges));
    dot->stack.count = first;
    return MINT_OK;
}

static mint_status read_body(Dot *dot) {
    Scanner *scanner = &dot->scanner;
    if (!accept(scanner, "{"))
        return unexpected(scanner, "{");
    if (++dot->depth > MARKUP_MAX_DEPTH)
        return DRAFT_FAIL(dot->markup.draft, scanner->line,
                          "nested deeper than the limit of %d subgraphs", MARKUP_MAX_DEPTH);
    while (!accept(scanner, "}"))
        RETURN_IF_FAILED(accept(scanner, ";") ? MINT_OK : read_statement(dot));
    dot->depth--;
    return MINT_OK;
}

mint_status read_dot(Draft *draft) {
    mint_status status;
    Dot dot = {markup_of(draft, KEYS_ARE_IDS),
               {draft, "DOT", "{}[];,=:", SCAN_DOT, draft->text->bytes, .line = 1},
               .current = -1};
    dot.markup.attributes.last_counts = true;
    scan(&dot.scanner);
    dot.strict = is_word(&dot.scanner, "strict");
    while (is_value(&dot.scanner))
        scan(&dot.scanner);
    TRY(enter_scope(&dot, NULL));
    TRY(read_body(&dot));
    while (accept(&dot.scanner, ";"))
        continue;
    if (dot.scanner.kind != TOKEN_END)
        TRY(DRAFT_FAIL(draft, dot.scanner.line, SEVERAL_GRAPHS));
done:
    for (int k = 0; k < dot.scopes; k++) {
        free(dot.scope[k].members.entry);
        free(dot.scope[k].defaults.entry);
    }
    free(dot.scope);
    free(dot.stack.entry);
    free(dot.backwards.entry);
    names_free(dot.strings);
    names_free(dot.subgraphs);
    names_free(dot.pairs);
    return markup_finish(&dot.markup, status);
}
