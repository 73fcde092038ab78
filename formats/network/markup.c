/* Collecting what a parser reports. */
#include "formats/network/markup.h"

#include "core/memory.h"

#include <math.h>

static mint_status find_key(Markup *markup, const char *key, long line, int *node,
                            mint_error *error) {
    int known = names_count(markup->keys);
    *node = names_intern(&markup->keys, key);
    if (*node < 0 || !RESERVE(markup->node, markup->node_capacity, *node + 1))
        return OUT_OF_MEMORY(error);
    if (*node == known)
        markup->node[*node] = (MarkupNode){.line = line};
    return *node < GRAPH_MAX_NODES ? MINT_OK
                                   : draft_check_node_count(markup->draft, *node + 1, line, error);
}

mint_status markup_node(Markup *markup, const char *key, long line, int *node, mint_error *error) {
    RETURN_IF_FAILED(find_key(markup, key, line, node, error));
    if (markup->must_declare && markup->node[*node].declared)
        return FAIL_AT(error, markup->draft->graph_name, line, "a second node has the id '%s'",
                       SHOWN(key));
    markup->node[*node].declared = true;
    return MINT_OK;
}

mint_status markup_edge(Markup *markup, const char *source, const char *target, long line,
                        mint_error *error) {
    MarkupEdge edge = {{.weight = NAN, .covariance = NAN, .line = line}, -1};
    RETURN_IF_FAILED(find_key(markup, source, line, &edge.link.u, error));
    RETURN_IF_FAILED(find_key(markup, target, line, &edge.link.v, error));
    if (markup->edges == GRAPH_MAX_EDGES)
        return FAIL_AT(error, markup->draft->graph_name, line, "more than the limit of %d edges",
                       GRAPH_MAX_EDGES);
    if (!RESERVE(markup->edge, markup->edge_capacity, markup->edges + 1))
        return OUT_OF_MEMORY(error);
    markup->edge[markup->edges++] = edge;
    return MINT_OK;
}

/* NULL when memory runs out. Gephi can write both "weight" and "Weight": the first is its own. */
static Attribute *find_attribute(Markup *markup, const char *name) {
    const char *requested = markup->draft->options->weight_column;
    int known = names_count(markup->attribute_names),
        number = names_intern(&markup->attribute_names, name);
    if (number < 0 || !RESERVE(markup->attribute, markup->attribute_capacity, number + 1))
        return NULL;
    if (number == known) {
        int rank =
            requested ? RANK_OWN * same_column_name(name, requested) : role_rank(ROLE_WEIGHT, name);
        markup->attribute[number] =
            (Attribute){.weight_rank = rank + (strcmp(name, requested ? requested : "weight") == 0),
                        .naming = -1,
                        .is_covariance = role_rank(ROLE_COVARIANCE, name) > 0,
                        .fallback = NAN};
    }
    return &markup->attribute[number];
}

mint_status markup_node_attribute(Markup *markup, int node, const char *name, const char *value,
                                  mint_error *error) {
    const char *requested = markup->draft->options->id_attribute;
    Attribute *attribute = find_attribute(markup, name);
    if (!attribute)
        return OUT_OF_MEMORY(error);
    if (attribute->naming == -1) {
        bool fits = requested ? same_column_name(name, requested)
                              : role_rank(ROLE_ID, name) > 0 || has_word(name, "label,name,title");
        attribute->naming = fits && markup->namings < MAX_NAMINGS ? markup->namings : -2;
        if (attribute->naming >= 0)
            markup->naming[markup->namings++] = (int)(attribute - markup->attribute);
    }
    if (attribute->naming < 0 || !value[0] || markup->node[node].name[attribute->naming] > 0)
        return MINT_OK;
    int string = names_intern(&markup->strings, value);
    markup->node[node].name[attribute->naming] = string + 1;
    return string >= 0 ? MINT_OK : OUT_OF_MEMORY(error);
}

mint_status markup_edge_attribute(Markup *markup, int edge, const char *name, const char *value,
                                  long line, mint_error *error) {
    Attribute *attribute = find_attribute(markup, name);
    if (!attribute)
        return OUT_OF_MEMORY(error);
    Number number;
    if (!number_parse(value, &number) || number.mark == ',') {
        if (!is_missing(value) && !attribute->fault.text[0]) {
            attribute->fault_line = line;
            attribute->fault = excerpt_of(value);
        }
        return MINT_OK;
    }
    attribute->has_numbers = true;
    if (edge < 0) {
        attribute->fallback = number.value;
        return MINT_OK;
    }
    MarkupEdge *at = &markup->edge[edge];
    int from = (int)(attribute - markup->attribute);
    if (attribute->is_covariance)
        at->link.covariance = number.value;
    if (at->weight_from == from && at->link.weight != number.value &&
        !markup->draft->options->unweighted)
        return FAIL_AT(error, markup->draft->graph_name, line,
                       "the edge has two values for its %s: %g and %g", SHOWN(name),
                       at->link.weight, number.value);
    if (attribute->weight_rank >
        (at->weight_from < 0 ? 0 : markup->attribute[at->weight_from].weight_rank)) {
        at->weight_from = from;
        at->link.weight = number.value;
    }
    return MINT_OK;
}
