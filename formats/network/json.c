/* Node-link JSON, as networkx, D3, Cytoscape and graphology write it:
 *
 *     {"nodes": [{"id": "ann"}, ...], "links": [{"source": "ann", "target": "bob"}, ...]}
 *
 * Jansson keeps no lines, so only a fault of syntax has one. */
#include "formats/network/markup.h"

#include <jansson.h>
#include <stdio.h>

/* A string or a number as text, or NULL. */
static const char *text_of(const json_t *value, Digits *digits) {
    if (json_is_integer(value))
        snprintf(digits->text, sizeof digits->text, "%lld", (long long)json_integer_value(value));
    else if (json_is_real(value))
        snprintf(digits->text, sizeof digits->text, "%.17g", json_real_value(value));
    return json_is_number(value) ? digits->text : json_string_value(value);
}

/* The first of the two members that is there, or NULL. */
static json_t *member(const json_t *object, const char *name, const char *other) {
    return json_object_get(object, json_object_get(object, name) ? name : other);
}

/* The member, if it is an object; or else the object itself. */
static json_t *within(json_t *object, const char *name) {
    return json_is_object(json_object_get(object, name)) ? json_object_get(object, name) : object;
}

static mint_status read_item(Markup *markup, json_t *list, size_t index, Item item) {
    Digits digits[2];
    json_t *fields = within(json_array_get(list, index), "data"), *value;
    value = item.is_edge ? member(fields, "source", "from") : member(fields, "id", "key");
    const char *key = text_of(value, &digits[0]), *name;
    const char *target = text_of(member(fields, "target", "to"), &digits[1]);
    if (item.is_edge && (!key || !target))
        return DRAFT_FAIL(markup->draft, 0, "edge %zu needs a source and a target", index + 1);
    markup->keys_are_places |= !key; /* D3's links may give places in the list of nodes */
    RETURN_IF_FAILED(markup_add(markup, &item, key ? key : digits_of((long)index).text, target, 0));
    fields = within(fields, "attributes");
    json_object_foreach(fields, name, value) {
        if (place_in_list(name, "id,source,target,from,to") < 0)
            RETURN_IF_FAILED(markup_set(markup, item, name, text_of(value, &digits[0]), 0));
    }
    return MINT_OK;
}

mint_status read_json(Draft *draft) {
    mint_status status = MINT_OK;
    json_error_t fault;
    json_t *root = json_loadb(draft->text->bytes, draft->text->size, 0, &fault);
    if (!root)
        return DRAFT_FAIL(draft, fault.line, "not valid JSON: %s", SHOWN(fault.text));
    json_t *graph = within(root, "elements"), *nodes = json_object_get(graph, "nodes");
    json_t *edges = json_is_array(root) ? root : member(graph, "links", "edges");
    Markup markup = {draft, .must_declare = json_array_size(nodes) > 0};
    if (!json_is_array(edges) ||
        (json_array_size(edges) > 0 && !json_is_object(json_array_get(edges, 0))))
        TRY(DRAFT_FAIL(draft, 1,
                       "this is JSON, but without a list of \"links\" or \"edges\", each with a "
                       "source and a target"));
    for (size_t k = 0; k < json_array_size(nodes); k++)
        TRY(read_item(&markup, nodes, k, (Item){.is_edge = false}));
    for (size_t k = 0; k < json_array_size(edges); k++)
        TRY(read_item(&markup, edges, k, (Item){.is_edge = true}));
done:
    json_decref(root);
    return markup_finish(&markup, status);
}
