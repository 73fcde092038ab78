/* GML: lists of keys and values, where a value is a number, a string or a list in brackets.
 *
 *     graph [ node [ id 1 label "ann" ] ... edge [ source 1 target 2 weight 2.5 ] ... ] */
#include "formats/network/markup.h"
#include "formats/network/scanner.h"
#include "formats/text/entities.h"

/* Reads a key and moves to its value. False at the list's `end`, and on failure. */
static bool next_pair(Scanner *scanner, char end, TokenText *key, mint_status *status) {
    scan(scanner);
    if (scanner->kind != TOKEN_WORD) {
        *status = scanner->kind == end ? MINT_OK : unexpected(scanner, "a key");
        return false;
    }
    keep_token(scanner, key);
    scan(scanner);
    if (scanner->kind == TOKEN_STRING)
        decode_entities(scanner->token.text);
    *status = is_value(scanner) || scanner->kind == '[' ? MINT_OK : unexpected(scanner, "a value");
    return *status == MINT_OK;
}

/* Moves to the end of the current value. */
static mint_status skip_value(Scanner *scanner) {
    for (int depth = scanner->kind == '['; depth > 0;) {
        scan(scanner);
        depth += (scanner->kind == '[') - (scanner->kind == ']');
        if (scanner->kind == TOKEN_END || scanner->kind == TOKEN_UNCLOSED)
            return unexpected(scanner, "]");
        if (depth > MARKUP_MAX_DEPTH)
            return DRAFT_FAIL(scanner->draft, scanner->line,
                              "nested deeper than the limit of %d lists", MARKUP_MAX_DEPTH);
    }
    return MINT_OK;
}

/* The ids may follow the attributes, so a node's or an edge's list is read twice. */
static mint_status read_item(Scanner *scanner, Markup *markup, Item item) {
    const char *start = scanner->at, *id[2] = {NULL, NULL};
    const char *id_key[2] = {item.is_edge ? "source" : "id", item.is_edge ? "target" : "id"};
    long line = scanner->line;
    mint_status status;
    TokenText key, copy[2];
    while (next_pair(scanner, ']', &key, &status)) {
        for (int k = 0; k < 2; k++)
            if (is_value(scanner) && strcmp(key.text, id_key[k]) == 0)
                id[k] = keep_token(scanner, &copy[k]);
        RETURN_IF_FAILED(skip_value(scanner));
    }
    RETURN_IF_FAILED(status);
    RETURN_IF_FAILED(markup_add(markup, &item, id[0], id[1], line));
    scanner->at = start;
    scanner->line = line;
    while (next_pair(scanner, ']', &key, &status)) {
        const char *value = is_value(scanner) ? scanner->token.text : "[...]";
        if (!item.is_edge && strcmp(key.text, "isGroup") == 0) /* yEd */
            markup->node[item.number].is_group = strcmp(value, "0") != 0;
        else if (strcmp(key.text, id_key[0]) != 0 && strcmp(key.text, id_key[1]) != 0)
            RETURN_IF_FAILED(markup_set(markup, item, key.text, value, scanner->line));
        RETURN_IF_FAILED(skip_value(scanner));
    }
    return status;
}

static mint_status read_items(Scanner *scanner, Markup *markup) {
    mint_status status;
    TokenText key;
    bool directed = false;
    while (next_pair(scanner, ']', &key, &status)) {
        if (is_value(scanner) && strcasecmp(key.text, "directed") == 0)
            directed = place_in_list(scanner->token.text, "1,true") >= 0;
        int kind = scanner->kind == '[' ? place_in_list(key.text, "node,edge") : -1;
        RETURN_IF_FAILED(kind < 0 ? skip_value(scanner)
                                  : read_item(scanner, markup, (Item){.is_edge = kind == 1}));
    }
    markup->direction = directed ? DIRECTION_DIRECTED : DIRECTION_NONE;
    return status;
}

mint_status read_gml(Draft *draft) {
    mint_status status;
    Markup markup = markup_of(draft, KEYS_ARE_PLACES);
    markup.must_declare = true;
    Scanner scanner = {draft, "GML", "[]", SCAN_GML, draft->text->bytes, .line = 1};
    TokenText key;
    for (int graphs = 0; next_pair(&scanner, TOKEN_END, &key, &status);) {
        bool is_graph = scanner.kind == '[' && strcasecmp(key.text, "graph") == 0;
        if (is_graph && graphs++ > 0)
            TRY(DRAFT_FAIL(draft, scanner.line, SEVERAL_GRAPHS));
        TRY(is_graph ? read_items(&scanner, &markup) : skip_value(&scanner));
    }
done:
    return markup_finish(&markup, status);
}
