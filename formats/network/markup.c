/* Collecting what a parser reports. */
#include "formats/network/markup.h"

#include "core/memory.h"

static mint_status find_key(Markup *markup, const char *key, long line, int *node) {
    int known = names_count(markup->keys);
    *node = names_intern(&markup->keys, key);
    if (*node < 0 || !RESERVE(markup->node, markup->node_capacity, *node + 1))
        return OUT_OF_MEMORY(markup->draft->error);
    if (*node == known)
        markup->node[*node] = (MarkupNode){.line = line};
    return *node < GRAPH_MAX_NODES ? MINT_OK
                                   : draft_check_node_count(markup->draft, *node + 1, line);
}

static mint_status add_node(Markup *markup, const char *key, long line, int *node) {
    if (!key)
        return DRAFT_FAIL(markup->draft, line, "a node needs an id");
    RETURN_IF_FAILED(find_key(markup, key, line, node));
    if (markup->must_declare && markup->node[*node].declared)
        return DRAFT_FAIL(markup->draft, line, "a second node has the id '%s'", SHOWN(key));
    markup->node[*node].declared = true;
    return MINT_OK;
}

mint_status markup_join(Markup *markup, int u, int v, long line, Item *edge) {
    if (markup->edges == GRAPH_MAX_EDGES)
        return DRAFT_FAIL(markup->draft, line, "more than the limit of %d edges", GRAPH_MAX_EDGES);
    if (!RESERVE(markup->edge, markup->edge_capacity, markup->edges + 1))
        return OUT_OF_MEMORY(markup->draft->error);
    *edge = (Item){true, markup->edges++};
    markup->edge[edge->number] = attributed_edge(u, v, line);
    markup->edge[edge->number].direction = markup->direction;
    return MINT_OK;
}

mint_status markup_add(Markup *markup, Item *item, const char *key, const char *target, long line) {
    int u, v;
    if (!item->is_edge)
        return add_node(markup, key, line, &item->number);
    if (!key || !target)
        return DRAFT_FAIL(markup->draft, line, "an edge needs a source and a target");
    RETURN_IF_FAILED(find_key(markup, key, line, &u));
    RETURN_IF_FAILED(find_key(markup, target, line, &v));
    return markup_join(markup, u, v, line, item);
}

static mint_status set_on_node(Markup *markup, MarkupNode *node, const char *name,
                               const char *value) {
    const char *wanted = markup->draft->options->id_attribute;
    int known = names_count(markup->node_attributes);
    int k = names_intern(&markup->node_attributes, name);
    if (k == known && markup->namings < MAX_NAMINGS &&
        (wanted && markup->key_kind != KEYS_ARE_PRIVATE
             ? same_column_name(name, wanted)
             : role_rank(ROLE_ID, name) > 0 || has_word(name, "label,name,title")))
        markup->naming[markup->namings++] = k;
    for (int n = 0; n < markup->namings; n++)
        if (markup->naming[n] == k && (node->name[n] == 0 || markup->attributes.last_counts)) {
            node->name[n] = names_intern(&markup->strings, value) + 1;
            return node->name[n] > 0 ? MINT_OK : OUT_OF_MEMORY(markup->draft->error);
        }
    return k >= 0 ? MINT_OK : OUT_OF_MEMORY(markup->draft->error);
}

mint_status markup_set(Markup *markup, Item item, const char *name, const char *value, long line) {
    if (!name || !value)
        return MINT_OK;
    if (item.is_edge)
        return attributes_set(&markup->attributes,
                              item.number < 0 ? NULL : &markup->edge[item.number], name, value,
                              line);
    return item.number >= 0 && value[0]
               ? set_on_node(markup, &markup->node[item.number], name, value)
               : MINT_OK;
}
