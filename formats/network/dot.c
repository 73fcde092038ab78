/* Graphviz's DOT: nodes, chains such as "a -- b -- {c d} [weight=2]", and subgraphs around them. */
#include "formats/network/markup.h"
#include "formats/network/scanner.h"

/* What a list of attributes belongs to: a node, or the edges from this one on, or nothing. */
typedef struct {
    int node, first_edge;
    bool later_edges; /* as in "edge [color=red]" */
} Owner;

/* Reads any lists in brackets, and moves past them. */
static mint_status read_attributes(Scanner *scanner, Markup *markup, Owner owner,
                                   mint_error *error) {
    TokenText name;
    for (bool open = false; open || scanner->kind == '[';) {
        if (open && is_value(scanner)) {
            keep_token(scanner, &name);
            RETURN_IF_FAILED(scan(scanner, error));
            if (scanner->kind != '=')
                continue;
            RETURN_IF_FAILED(scan(scanner, error));
            const char *value = scanner->token.text;
            if (!is_value(scanner))
                return unexpected(scanner, "a value", error);
            if (owner.later_edges && role_rank(ROLE_WEIGHT, name.text) == RANK_OWN &&
                !markup->draft->options->unweighted)
                return FAIL_AT(error, scanner->text->name, scanner->line,
                               "DOT's default weights are not read; give each edge its own");
            if (owner.node >= 0)
                RETURN_IF_FAILED(
                    markup_node_attribute(markup, owner.node, name.text, value, error));
            for (int e = owner.first_edge; e < markup->edges; e++)
                RETURN_IF_FAILED(
                    markup_edge_attribute(markup, e, name.text, value, scanner->line, error));
        } else if (scanner->kind == TOKEN_END || !strchr("[],;", scanner->kind)) {
            return unexpected(scanner, "an attribute", error);
        }
        open = scanner->kind != ']';
        RETURN_IF_FAILED(scan(scanner, error));
    }
    return MINT_OK;
}

/* Keeps the current id, and moves past it and any ":port". */
static mint_status take_id(Scanner *scanner, TokenText *id, mint_error *error) {
    if (!is_value(scanner))
        return unexpected(scanner, "a node", error);
    keep_token(scanner, id);
    RETURN_IF_FAILED(scan(scanner, error));
    while (scanner->kind == ':') {
        RETURN_IF_FAILED(scan(scanner, error));
        RETURN_IF_FAILED(scan(scanner, error));
    }
    return MINT_OK;
}

/* Reads "-- b" or "-- {b c}". In the first case `from` becomes b. */
static mint_status read_link(Scanner *scanner, Markup *markup, TokenText *from, mint_error *error) {
    TokenText to;
    long line = scanner->line;
    RETURN_IF_FAILED(scan(scanner, error));
    if (scanner->kind != '{') {
        RETURN_IF_FAILED(take_id(scanner, &to, error));
        RETURN_IF_FAILED(markup_edge(markup, from->text, to.text, line, error));
        memcpy(from->text, to.text, strlen(to.text) + 1);
        return MINT_OK;
    }
    RETURN_IF_FAILED(scan(scanner, error));
    while (scanner->kind != '}') {
        RETURN_IF_FAILED(take_id(scanner, &to, error));
        RETURN_IF_FAILED(markup_edge(markup, from->text, to.text, line, error));
        if (scanner->kind == ',' || scanner->kind == ';')
            RETURN_IF_FAILED(scan(scanner, error));
    }
    RETURN_IF_FAILED(scan(scanner, error));
    return scanner->kind == '-' ? unexpected(scanner, "the end of the edge", error) : MINT_OK;
}

/* Reads one that starts with a word or a string, and moves past it. */
static mint_status read_statement(Scanner *scanner, Markup *markup, mint_error *error) {
    TokenText id;
    long line = scanner->line;
    Owner owner = {-1, markup->edges, is_word(scanner, "edge")};
    bool defaults = owner.later_edges || is_word(scanner, "node") || is_word(scanner, "graph");
    bool subgraph = is_word(scanner, "subgraph");
    RETURN_IF_FAILED(take_id(scanner, &id, error));
    if (subgraph)
        return is_value(scanner) ? scan(scanner, error) : MINT_OK;
    if (scanner->kind == '=') {
        RETURN_IF_FAILED(scan(scanner, error));
        return take_id(scanner, &id, error);
    }
    if (!defaults && scanner->kind != '-')
        RETURN_IF_FAILED(markup_node(markup, id.text, line, &owner.node, error));
    while (scanner->kind == '-')
        RETURN_IF_FAILED(read_link(scanner, markup, &id, error));
    if (scanner->kind == ',' && owner.node < 0)
        return unexpected(scanner, "the end of the edge", error);
    return read_attributes(scanner, markup, owner, error);
}

mint_status read_dot(Draft *draft, const Text *text, mint_error *error) {
    mint_status status;
    Markup markup = {.draft = draft};
    Scanner scanner = {text, "DOT", "{}[];,=:", true, draft->notes, text->bytes, .line = 1};
    do
        TRY(scan(&scanner, error));
    while (is_value(&scanner));
    if (scanner.kind != '{')
        TRY(unexpected(&scanner, "{", error));
    long depth = 0;
    do {
        depth += (scanner.kind == '{') - (scanner.kind == '}');
        TRY(is_value(&scanner) ? read_statement(&scanner, &markup, error)
            : scanner.kind && strchr("{};", scanner.kind)
                ? scan(&scanner, error)
                : unexpected(&scanner, "a single node", error));
    } while (depth > 0);
    if (scanner.kind != TOKEN_END && scanner.kind != ';')
        TRY(FAIL_AT(error, text->name, scanner.line, SEVERAL_GRAPHS));
done:
    return markup_finish(&markup, status, error);
}
