/* Graphviz's DOT: nodes, chains such as "a -- b -- {c d} [weight=2]", and subgraphs around them. */
#include "formats/network/markup.h"
#include "formats/network/scanner.h"

/* Moves past the current token if it is one of these marks. */
static bool accept(Scanner *scanner, const char *marks) {
    bool found = strchr(marks, scanner->kind) != NULL;
    if (found)
        scan(scanner);
    return found;
}

/* Whether an attribute of this name could be the edges' weight or covariance. */
static bool could_matter(const NetworkOptions *options, const char *name) {
    const char *wanted = options->weight_column;
    bool weight = wanted ? same_column_name(name, wanted) : role_rank(ROLE_WEIGHT, name) > 0;
    return (weight && !options->unweighted) || role_rank(ROLE_COVARIANCE, name) > 0;
}

/* Reads any lists in brackets, and moves past them. They belong to a node, or to the edges from
 * `first_edge` on; with `for_later_edges`, as in "edge [color=red]", they must not matter. */
static mint_status read_attributes(Scanner *scanner, Markup *markup, Item node, int first_edge,
                                   bool for_later_edges) {
    TokenText name;
    while (accept(scanner, "["))
        while (!accept(scanner, "]")) {
            if (accept(scanner, "[,;"))
                continue;
            if (!is_value(scanner))
                return unexpected(scanner, "an attribute");
            keep_token(scanner, &name);
            scan(scanner);
            if (!accept(scanner, "="))
                continue;
            const char *value = scanner->token.text;
            if (!is_value(scanner))
                return unexpected(scanner, "a value");
            if (for_later_edges && could_matter(markup->draft->options, name.text))
                return DRAFT_FAIL(markup->draft, scanner->line,
                                  "DOT's default weights and covariances are not read; give each "
                                  "edge its own '%s'",
                                  SHOWN(name.text));
            RETURN_IF_FAILED(markup_set(markup, node, name.text, value, scanner->line));
            for (Item edge = {true, first_edge}; edge.number < markup->edges; edge.number++)
                RETURN_IF_FAILED(markup_set(markup, edge, name.text, value, scanner->line));
            scan(scanner);
        }
    return MINT_OK;
}

/* Keeps the current id, and moves past it and any ":port". */
static mint_status take_id(Scanner *scanner, TokenText *id) {
    if (!is_value(scanner))
        return unexpected(scanner, "a node");
    keep_token(scanner, id);
    do
        scan(scanner);
    while (accept(scanner, ":"));
    return MINT_OK;
}

/* Reads "-- b" or "-- {b c}". In the first case `from` becomes b. */
static mint_status read_link(Scanner *scanner, Markup *markup, TokenText *from) {
    TokenText to;
    Item edge = {.is_edge = true};
    long line = scanner->line;
    scan(scanner);
    if (!accept(scanner, "{")) {
        RETURN_IF_FAILED(take_id(scanner, &to));
        RETURN_IF_FAILED(markup_add(markup, &edge, from->text, to.text, line));
        memcpy(from->text, to.text, strlen(to.text) + 1);
        return MINT_OK;
    }
    for (; !accept(scanner, "}"); accept(scanner, ",;")) {
        RETURN_IF_FAILED(take_id(scanner, &to));
        RETURN_IF_FAILED(markup_add(markup, &edge, from->text, to.text, line));
    }
    return scanner->kind == '-' ? unexpected(scanner, "the end of the edge") : MINT_OK;
}

/* Reads one that starts with a word or a string, and moves past it. */
static mint_status read_statement(Scanner *scanner, Markup *markup) {
    TokenText id;
    Item node = {.number = -1};
    long line = scanner->line;
    int first_edge = markup->edges;
    bool subgraph = is_word(scanner, "subgraph"), for_later_edges = is_word(scanner, "edge");
    bool defaults = for_later_edges || is_word(scanner, "node") || is_word(scanner, "graph");
    RETURN_IF_FAILED(take_id(scanner, &id));
    if (subgraph && is_value(scanner))
        scan(scanner);
    if (subgraph)
        return MINT_OK;
    if (accept(scanner, "="))
        return take_id(scanner, &id);
    if (!defaults && scanner->kind != '-')
        RETURN_IF_FAILED(markup_add(markup, &node, id.text, NULL, line));
    while (scanner->kind == '-')
        RETURN_IF_FAILED(read_link(scanner, markup, &id));
    if (scanner->kind == ',' && node.number < 0)
        return unexpected(scanner, "the end of the edge");
    return read_attributes(scanner, markup, node, first_edge, for_later_edges);
}

mint_status read_dot(Draft *draft) {
    mint_status status;
    Markup markup = {.draft = draft};
    Scanner scanner = {draft, "DOT", "{}[];,=:", true, draft->text->bytes, .line = 1};
    do
        scan(&scanner);
    while (is_value(&scanner));
    TRY(accept(&scanner, "{") ? MINT_OK : unexpected(&scanner, "{"));
    for (long depth = 1; depth > 0;) {
        depth += (scanner.kind == '{') - (scanner.kind == '}');
        if (!accept(&scanner, "{};"))
            TRY(is_value(&scanner) ? read_statement(&scanner, &markup)
                                   : unexpected(&scanner, "a single node"));
    }
    while (scanner.kind == ';')
        scan(&scanner);
    if (scanner.kind != TOKEN_END)
        TRY(DRAFT_FAIL(draft, scanner.line, SEVERAL_GRAPHS));
done:
    return markup_finish(&markup, status);
}
