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

mint_status markup_add(Markup *markup, Item *item, const char *key, const char *target, long line) {
    if (!item->is_edge)
        return add_node(markup, key, line, &item->number);
    if (!key || !target)
        return DRAFT_FAIL(markup->draft, line, "an edge needs a source and a target");
    if (markup->edges == GRAPH_MAX_EDGES)
        return DRAFT_FAIL(markup->draft, line, "more than the limit of %d edges", GRAPH_MAX_EDGES);
    if (!RESERVE(markup->edge, markup->edge_capacity, markup->edges + 1))
        return OUT_OF_MEMORY(markup->draft->error);
    item->number = markup->edges++;
    MarkupEdge *edge = &markup->edge[item->number];
    *edge = (MarkupEdge){{.covariance = NAN, .line = line}, -1};
    RETURN_IF_FAILED(find_key(markup, key, line, &edge->link.u));
    return find_key(markup, target, line, &edge->link.v);
}

/* Its number, or -1 when memory runs out. */
static int find_attribute(Markup *markup, const char *name) {
    int known = names_count(markup->attribute_names);
    int k = names_intern(&markup->attribute_names, name);
    if (k != known)
        return k;
    if (!RESERVE(markup->attribute, markup->attribute_capacity, k + 1))
        return -1;
    const char *wanted = markup->draft->options->weight_column;
    int rank = wanted ? RANK_OWN * same_column_name(name, wanted) : role_rank(ROLE_WEIGHT, name);
    rank += strcmp(name, wanted ? wanted : "weight") == 0; /* Gephi's own, beside "Weight" */
    markup->attribute[k] = (Attribute){rank, role_rank(ROLE_COVARIANCE, name) > 0, .fallback = NAN};
    return k;
}

static mint_status set_on_node(Markup *markup, MarkupNode *node, int k, const char *value) {
    const char *wanted = markup->draft->options->id_attribute;
    const char *name = names_get(markup->attribute_names, k);
    if (!markup->attribute[k].on_nodes && markup->namings < MAX_NAMINGS &&
        (wanted ? same_column_name(name, wanted)
                : role_rank(ROLE_ID, name) > 0 || has_word(name, "label,name,title")))
        markup->naming[markup->namings++] = k;
    markup->attribute[k].on_nodes = true;
    for (int n = 0; value[0] && n < markup->namings; n++)
        if (markup->naming[n] == k && node->name[n] == 0) {
            node->name[n] = names_intern(&markup->strings, value) + 1;
            return node->name[n] > 0 ? MINT_OK : OUT_OF_MEMORY(markup->draft->error);
        }
    return MINT_OK;
}

/* An edge keeps as its weight the number whose attribute has the best name. */
static mint_status set_on_edge(Markup *markup, MarkupEdge *edge, int k, double value, long line) {
    const Attribute *attribute = markup->attribute;
    int from = edge->weight_from;
    if (attribute[k].is_covariance)
        edge->link.covariance = value;
    if (from == k && edge->link.weight != value && !markup->draft->options->unweighted)
        return DRAFT_FAIL(markup->draft, line, "the edge has two values for its %s: %g and %g",
                          SHOWN(names_get(markup->attribute_names, k)), edge->link.weight, value);
    if (attribute[k].weight_rank > (from < 0 ? 0 : attribute[from].weight_rank)) {
        edge->weight_from = k;
        edge->link.weight = value;
    }
    return MINT_OK;
}

mint_status markup_set(Markup *markup, Item item, const char *name, const char *value, long line) {
    if (!name || !value || (!item.is_edge && item.number < 0))
        return MINT_OK;
    int k = find_attribute(markup, name);
    if (k < 0)
        return OUT_OF_MEMORY(markup->draft->error);
    if (!item.is_edge)
        return set_on_node(markup, &markup->node[item.number], k, value);
    Attribute *attribute = &markup->attribute[k];
    Number number;
    if (number_parse(value, &number) && number.mark != ',') {
        attribute->has_numbers = true;
        if (item.number >= 0)
            return set_on_edge(markup, &markup->edge[item.number], k, number.value, line);
        attribute->fallback = number.value;
        if (attribute->is_covariance)
            markup->default_covariance = number.value;
    } else if (!is_missing(value) && !attribute->fault.text[0]) {
        attribute->fault_line = line;
        attribute->fault = excerpt_of(value);
    }
    return MINT_OK;
}
