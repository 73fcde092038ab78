/* GML: lists of keys and values, where a value is a number, a string or a list in brackets.
 *
 *     graph [ node [ id 1 label "ann" ] ... edge [ source 1 target 2 weight 2.5 ] ... ] */
#include "core/memory.h"
#include "formats/network/markup.h"
#include "formats/network/scanner.h"

#include <utf8proc.h>

/* Steps over &#233; &#xe9; or &amp; and the like, and gives its character; or 0. */
static int32_t take_entity(const char **at) {
    static const char *const named[] = {"&&amp;", "\"&quot;", "<&lt;", ">&gt;", "'&apos;"};
    for (int k = 0; k < COUNT_OF(named); k++)
        if (starts_with(*at, named[k] + 1)) {
            *at += strlen(named[k] + 1);
            return named[k][0];
        }
    if (!starts_with(*at, "&#"))
        return 0;
    bool hexadecimal = starts_with(*at, "&#x");
    char *end;
    long code = strtol(*at + 2 + hexadecimal, &end, hexadecimal ? 16 : 10);
    if (*end != ';' || code <= 0 || code > 0x10ffff)
        return 0;
    *at = end + 1;
    return (int32_t)code;
}

/* In place: no character is longer than its entity. */
static void decode_entities(char *text) {
    for (const char *at = text; *at;) {
        int32_t code = *at == '&' ? take_entity(&at) : 0;
        if (code)
            text += utf8proc_encode_char(code, (uint8_t *)text);
        else
            *text++ = *at++;
    }
    *text = '\0';
}

/* Reads a key and moves to its value. False at the list's `end`, and on failure. */
static bool next_pair(Scanner *scanner, char end, TokenText *key, mint_status *status,
                      mint_error *error) {
    *status = scan(scanner, error);
    if (*status != MINT_OK || scanner->kind == end)
        return false;
    keep_token(scanner, key);
    *status =
        scanner->kind == TOKEN_WORD ? scan(scanner, error) : unexpected(scanner, "a key", error);
    if (*status == MINT_OK && !is_value(scanner) && scanner->kind != '[')
        *status = unexpected(scanner, "a value", error);
    if (scanner->kind == TOKEN_STRING)
        decode_entities(scanner->token.text);
    return *status == MINT_OK;
}

/* Moves to the end of the current value. */
static mint_status skip_value(Scanner *scanner, mint_error *error) {
    for (int depth = scanner->kind == '['; depth > 0;) {
        RETURN_IF_FAILED(scan(scanner, error));
        depth += (scanner->kind == '[') - (scanner->kind == ']');
        if (scanner->kind == TOKEN_END)
            return unexpected(scanner, "]", error);
        if (depth > MARKUP_MAX_DEPTH)
            return FAIL_AT(error, scanner->text->name, scanner->line,
                           "nested deeper than the limit of %d lists", MARKUP_MAX_DEPTH);
    }
    return MINT_OK;
}

/* The ids may follow the attributes, so a node's or an edge's list is read twice. */
static mint_status read_item(Scanner *scanner, Markup *markup, bool is_edge, mint_error *error) {
    const char *start = scanner->at,
               *names[] = {is_edge ? "source" : "id", is_edge ? "target" : "id"};
    long line = scanner->line;
    mint_status status;
    TokenText key, id[2];
    bool found[2] = {false, false};
    while (next_pair(scanner, ']', &key, &status, error)) {
        for (int k = 0; k < 2; k++)
            if (is_value(scanner) && strcmp(key.text, names[k]) == 0) {
                keep_token(scanner, &id[k]);
                found[k] = true;
            }
        RETURN_IF_FAILED(skip_value(scanner, error));
    }
    RETURN_IF_FAILED(status);
    if (!found[0] || !found[1])
        return FAIL_AT(error, scanner->text->name, line, "%s",
                       is_edge ? "an edge needs a source and a target" : "a node needs an id");
    int item = markup->edges;
    RETURN_IF_FAILED(is_edge ? markup_edge(markup, id[0].text, id[1].text, line, error)
                             : markup_node(markup, id[0].text, line, &item, error));
    scanner->at = start;
    scanner->line = line;
    while (next_pair(scanner, ']', &key, &status, error)) {
        const char *value = scanner->token.text;
        if (!is_value(scanner) || strcmp(key.text, names[0]) == 0 ||
            strcmp(key.text, names[1]) == 0)
            RETURN_IF_FAILED(skip_value(scanner, error));
        else if (is_edge)
            RETURN_IF_FAILED(
                markup_edge_attribute(markup, item, key.text, value, scanner->line, error));
        else if (strcmp(key.text, "isGroup") == 0) /* yEd */
            markup->node[item].is_group = strcmp(value, "0") != 0;
        else
            RETURN_IF_FAILED(markup_node_attribute(markup, item, key.text, value, error));
    }
    return status;
}

static mint_status read_items(Scanner *scanner, Markup *markup, mint_error *error) {
    mint_status status;
    TokenText key;
    while (next_pair(scanner, ']', &key, &status, error)) {
        int kind = scanner->kind == '[' ? place_in_list(key.text, "node,edge") : -1;
        RETURN_IF_FAILED(kind >= 0 ? read_item(scanner, markup, kind == 1, error)
                                   : skip_value(scanner, error));
    }
    return status;
}

mint_status read_gml(Draft *draft, const Text *text, mint_error *error) {
    mint_status status;
    Markup markup = {draft, .keys_are_places = true, .must_declare = true};
    Scanner scanner = {text, "GML", "[]", .notes = draft->notes, .at = text->bytes, .line = 1};
    TokenText key;
    for (int graphs = 0; next_pair(&scanner, TOKEN_END, &key, &status, error);) {
        bool is_graph = scanner.kind == '[' && strcasecmp(key.text, "graph") == 0;
        if (is_graph && graphs++ > 0)
            TRY(FAIL_AT(error, text->name, scanner.line, SEVERAL_GRAPHS));
        TRY(is_graph ? read_items(&scanner, &markup, error) : skip_value(&scanner, error));
    }
done:
    return markup_finish(&markup, status, error);
}
