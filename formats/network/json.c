/* Node-link JSON, as networkx, D3, Cytoscape and graphology write it:
 *
 *     {"nodes": [{"id": "ann"}, ...], "links": [{"source": "ann", "target": "bob"}, ...]}
 *
 * Jansson keeps no lines, so only a fault of syntax has one. */
#include "formats/network/markup.h"

#include <jansson.h>
#include <stdio.h>

typedef struct {
    char text[32];
} Digits;

/* A string or a number as text, or NULL. */
static const char *text_of(const json_t *value, Digits *digits) {
    if (json_is_integer(value))
        snprintf(digits->text, sizeof digits->text, "%" JSON_INTEGER_FORMAT,
                 json_integer_value(value));
    else if (json_is_real(value))
        snprintf(digits->text, sizeof digits->text, "%.17g", json_real_value(value));
    return json_is_number(value) ? digits->text : json_string_value(value);
}

/* The first of the two members that is there, or NULL. */
static json_t *member(const json_t *object, const char *name, const char *other) {
    return json_object_get(object, name) ? json_object_get(object, name)
                                         : json_object_get(object, other);
}

static mint_status read_item(Markup *markup, json_t *item, size_t index, bool is_edge,
                             mint_error *error) {
    Digits digits[2];
    json_t *fields =
        json_is_object(json_object_get(item, "data")) ? json_object_get(item, "data") : item;
    const char *first = text_of(
        is_edge ? member(fields, "source", "from") : member(fields, "id", "key"), &digits[0]);
    const char *second = text_of(member(fields, "target", "to"), &digits[1]);
    int number = markup->edges;
    if (is_edge && (!first || !second))
        return FAIL_AT(error, markup->draft->graph_name, 0, "edge %zu needs a source and a target",
                       index + 1);
    if (!first) { /* D3's links may give places in the list of nodes */
        snprintf(digits[0].text, sizeof digits[0].text, "%zu", index);
        markup->keys_are_places = true;
    }
    RETURN_IF_FAILED(is_edge
                         ? markup_edge(markup, first, second, 0, error)
                         : markup_node(markup, first ? first : digits[0].text, 0, &number, error));
    if (json_is_object(json_object_get(fields, "attributes")))
        fields = json_object_get(fields, "attributes");
    const char *name;
    json_t *value;
    json_object_foreach(fields, name, value) {
        const char *text = text_of(value, &digits[0]);
        if (text && place_in_list(name, "id,source,target,from,to") < 0)
            RETURN_IF_FAILED(is_edge ? markup_edge_attribute(markup, number, name, text, 0, error)
                                     : markup_node_attribute(markup, number, name, text, error));
    }
    return MINT_OK;
}

mint_status read_json(Draft *draft, const Text *text, mint_error *error) {
    mint_status status = MINT_OK;
    json_error_t fault;
    json_t *root = json_loadb(text->bytes, text->size, 0, &fault);
    if (!root)
        return FAIL_AT(error, text->name, fault.line, "not valid JSON: %s", SHOWN(fault.text));
    json_t *graph = json_is_object(json_object_get(root, "elements"))
                        ? json_object_get(root, "elements")
                        : root;
    json_t *nodes = json_object_get(graph, "nodes");
    json_t *edges = json_is_array(root) ? root : member(graph, "links", "edges");
    Markup markup = {draft, .must_declare = json_array_size(nodes) > 0};
    if (!json_is_array(edges) ||
        (json_array_size(edges) > 0 && !json_is_object(json_array_get(edges, 0))))
        TRY(FAIL_AT(error, text->name, 1,
                    "this is JSON, but without a list of \"links\" or \"edges\", each with a "
                    "source and a target"));
    for (size_t k = 0; k < json_array_size(nodes); k++)
        TRY(read_item(&markup, json_array_get(nodes, k), k, false, error));
    for (size_t k = 0; k < json_array_size(edges); k++)
        TRY(read_item(&markup, json_array_get(edges, k), k, true, error));
done:
    json_decref(root);
    return markup_finish(&markup, status, error);
}
