#include "formats/network/markup.h"

#include "core/memory.h"

#include <math.h>

/* ---- Collecting ---- */

/* The string's number in a set that may not exist yet, or -1. */
static int intern(Names **names, const char *string) {
    if (!*names)
        *names = names_new();
    return *names ? names_add(*names, string, strlen(string)) : -1;
}

static int count_of(const Names *names) {
    return names ? names_count(names) : 0;
}

static mint_status find_key(Markup *markup, const char *key, long line, int *node,
                            mint_error *error) {
    int known = count_of(markup->keys);
    *node = intern(&markup->keys, key);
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
    const char *given = markup->draft->options->weight_column;
    int known = count_of(markup->attribute_names), number = intern(&markup->attribute_names, name);
    if (number < 0 || !RESERVE(markup->attribute, markup->attribute_capacity, number + 1))
        return NULL;
    if (number == known) {
        int rank = given ? RANK_OWN * same_column_name(name, given) : role_rank(ROLE_WEIGHT, name);
        markup->attribute[number] =
            (Attribute){.weight_rank = rank + (strcmp(name, given ? given : "weight") == 0),
                        .naming = -1,
                        .is_covariance = role_rank(ROLE_COVARIANCE, name) > 0,
                        .fallback = NAN};
    }
    return &markup->attribute[number];
}

mint_status markup_node_attribute(Markup *markup, int node, const char *name, const char *value,
                                  mint_error *error) {
    const char *given = markup->draft->options->id_attribute;
    Attribute *attribute = find_attribute(markup, name);
    if (!attribute)
        return OUT_OF_MEMORY(error);
    if (attribute->naming == -1) {
        bool fits = given ? same_column_name(name, given)
                          : role_rank(ROLE_ID, name) > 0 || has_word(name, "label,name,title");
        attribute->naming = fits && markup->namings < MAX_NAMINGS ? markup->namings : -2;
        if (attribute->naming >= 0)
            markup->naming[markup->namings++] = (int)(attribute - markup->attribute);
    }
    if (attribute->naming < 0 || !value[0] || markup->node[node].name[attribute->naming] > 0)
        return MINT_OK;
    int string = intern(&markup->strings, value);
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

/* ---- The ids: the key (naming -1), or one of the nodes' attributes ---- */

static const char *naming_name(const Markup *markup, int naming) {
    return naming < 0 ? "id" : names_get(markup->attribute_names, markup->naming[naming]);
}

/* "" if the node has none. */
static const char *id_under(const Markup *markup, int naming, int node) {
    if (naming < 0)
        return names_get(markup->keys, node);
    int string = markup->node[node].name[naming];
    return string > 0 ? names_get(markup->strings, string - 1) : "";
}

typedef struct {
    int naming;
    int scored; /* nodes whose id under it has a score */
    int flawed; /* the first node that has no id of its own under it, or -1 */
    int custom; /* higher for what writers usually mean */
} Rating;

static mint_status rate_naming(const Markup *markup, int naming, Rating *rating,
                               mint_error *error) {
    const char *name = naming_name(markup, naming);
    int place =
        naming < 0 ? 0
                   : place_in_list(name, markup->keys_are_places ? "name,label" : "label,name") + 1;
    *rating = (Rating){naming, .flawed = -1,
                       .custom = naming >= 0               ? 2 * place
                                 : markup->keys_are_places ? 1
                                                           : 9};
    bool *seen = NEW(bool, count_of(markup->strings) + 1);
    if (!seen)
        return OUT_OF_MEMORY(error);
    seen[0] = true;
    for (int i = 0; i < count_of(markup->keys); i++) {
        if (markup->node[i].is_group)
            continue;
        bool repeated = naming >= 0 && seen[markup->node[i].name[naming]];
        rating->scored += !repeated && draft_has_score(markup->draft, id_under(markup, naming, i));
        rating->flawed = repeated && rating->flawed < 0 ? i : rating->flawed;
        if (naming >= 0)
            seen[markup->node[i].name[naming]] = true;
    }
    free(seen);
    return MINT_OK;
}

static bool is_better(const Rating *a, const Rating *b) {
    if (a->scored != b->scored)
        return a->scored > b->scored;
    return (a->flawed < 0) != (b->flawed < 0) ? a->flawed < 0 : a->custom > b->custom;
}

static bool namings_differ(const Markup *markup, int one, int other) {
    for (int i = 0; i < count_of(markup->keys); i++)
        if (match_node(markup->draft->names, id_under(markup, one, i)) !=
            match_node(markup->draft->names, id_under(markup, other, i)))
            return true;
    return false;
}

/* Writers differ in where they put a node's name: the scores decide, and then custom. */
static mint_status choose_naming(const Markup *markup, int *naming, mint_error *error) {
    const Draft *draft = markup->draft;
    const char *given = draft->options->id_attribute;
    bool key_allowed = !given || (markup->namings == 0 && same_column_name(given, "id"));
    if (!key_allowed && markup->namings == 0)
        return FAIL_AT(error, draft->graph_name, 0, "the nodes have no attribute '%s'",
                       SHOWN(given));
    Rating rating[MAX_NAMINGS + 1], *best = rating;
    int count = 0, usable = 0;
    for (int k = key_allowed ? -1 : 0; k < markup->namings; k++, count++) {
        RETURN_IF_FAILED(rate_naming(markup, k, &rating[count], error));
        usable += rating[count].flawed < 0;
        best = is_better(&rating[count], best) ? &rating[count] : best;
    }
    *naming = best->naming;
    const char *name = naming_name(markup, *naming);
    if (best->flawed >= 0)
        return FAIL_AT(error, draft->graph_name, markup->node[best->flawed].line,
                       "the ids are the nodes' '%s', but this node's is %s", SHOWN(name),
                       id_under(markup, *naming, best->flawed)[0] ? "another's too" : "missing");
    for (const Rating *other = rating; !markup->keys_are_places && other < rating + count; other++)
        if (other->flawed < 0 && other->scored == best->scored && best->scored > 0 &&
            namings_differ(markup, best->naming, other->naming))
            return FAIL_AT(
                error, draft->graph_name, 0,
                "the ids of %s could be the nodes' '%s' or their '%s'; say which with " SETTING(
                    "id-attribute"),
                draft->scores_name, SHOWN(name), SHOWN(naming_name(markup, other->naming)));
    if (usable > 1)
        note(draft->notes, "%s: took each node's '%s' as its id", draft->graph_name, SHOWN(name));
    return MINT_OK;
}

/* Sets node[i] to the draft's node for the markup's. */
static mint_status add_nodes(Markup *markup, int *node, mint_error *error) {
    Draft *draft = markup->draft;
    int naming, groups = 0;
    for (int e = 0; e < markup->edges; e++)
        markup->node[markup->edge[e].link.u].is_group =
            markup->node[markup->edge[e].link.v].is_group = false;
    for (int i = 0; markup->must_declare && i < count_of(markup->keys); i++)
        if (!markup->node[i].declared)
            return FAIL_AT(error, draft->graph_name, markup->node[i].line,
                           "an edge names the node '%s', which the file does not have",
                           SHOWN(names_get(markup->keys, i)));
    for (int i = 0; draft->sampling && i < count_of(markup->keys); i++)
        for (int k = -1; k < markup->namings; k++)
            if (id_under(markup, k, i)[0])
                RETURN_IF_FAILED(draft_node(draft, id_under(markup, k, i), 0, &node[i], error));
    RETURN_IF_FAILED(choose_naming(markup, &naming, error));
    for (int i = 0; i < count_of(markup->keys); i++) {
        const char *id = id_under(markup, naming, i);
        if (markup->node[i].is_group)
            groups += !draft_has_score(draft, id);
        else
            RETURN_IF_FAILED(draft_node(draft, id, markup->node[i].line, &node[i], error));
    }
    if (groups > 0)
        note(draft->notes, "%s: skipped %d group%s, but read the nodes within", draft->graph_name,
             groups, plural(groups));
    return MINT_OK;
}

/* ---- The weights ---- */

static mint_status check_numbers(const Markup *markup, int k, mint_error *error) {
    const Attribute *attribute = &markup->attribute[k];
    if (!attribute->fault.text[0])
        return MINT_OK;
    return FAIL_AT(error, markup->draft->graph_name, attribute->fault_line,
                   "the %s is '%s', which is not a finite number",
                   SHOWN(names_get(markup->attribute_names, k)), attribute->fault.text);
}

/* Gives the attribute, or -1. */
static mint_status choose_weight(const Markup *markup, int *weight, mint_error *error) {
    const Draft *draft = markup->draft;
    const Names *names = markup->attribute_names;
    int best = 0, rival = -1, amount = -1;
    *weight = -1;
    for (int k = 0; k < count_of(names); k++) {
        const Attribute *attribute = &markup->attribute[k];
        int rank = attribute->has_numbers ||
                           (attribute->weight_rank >= RANK_OWN && attribute->fault.text[0])
                       ? attribute->weight_rank
                       : 0;
        if (rank >= best && rank > 0)
            rival = rank > best ? -1 : k;
        *weight = rank > best ? k : *weight;
        best = rank > best ? rank : best;
        if (amount < 0 && attribute->has_numbers && !attribute->is_covariance &&
            !has_word(names_get(names, k), "id,suid,key") &&
            role_rank(ROLE_TIME, names_get(names, k)) == 0)
            amount = k;
    }
    if (rival >= 0)
        return FAIL_AT(error, draft->graph_name, 0,
                       "the weight could be the edges' '%s' or their '%s'; say which with " SETTING(
                           "weight-column"),
                       SHOWN(names_get(names, *weight)), SHOWN(names_get(names, rival)));
    if (*weight < 0 && draft->options->weight_column)
        return FAIL_AT(error, draft->graph_name, 0, "the edges have no attribute '%s'",
                       SHOWN(draft->options->weight_column));
    if (*weight < 0 && amount >= 0)
        note(draft->notes,
             "%s: ignored the edges' '%s', which " SETTING("weight-column") " can make the weight",
             draft->graph_name, SHOWN(names_get(names, amount)));
    if (*weight >= 0 && best < RANK_OWN)
        note(draft->notes, "%s: took the edges' '%s' as the weight", draft->graph_name,
             SHOWN(names_get(names, *weight)));
    return *weight >= 0 ? check_numbers(markup, *weight, error) : MINT_OK;
}

static mint_status add_edges(const Markup *markup, const int *node, mint_error *error) {
    int weight = -1;
    long missing = 0;
    double usual_covariance = 0;
    if (!markup->draft->options->unweighted)
        RETURN_IF_FAILED(choose_weight(markup, &weight, error));
    for (int k = 0; k < count_of(markup->attribute_names); k++)
        if (markup->attribute[k].is_covariance) {
            RETURN_IF_FAILED(check_numbers(markup, k, error));
            usual_covariance = isnan(markup->attribute[k].fallback) ? usual_covariance
                                                                    : markup->attribute[k].fallback;
        }
    for (int e = 0; e < markup->edges; e++) {
        const MarkupEdge *edge = &markup->edge[e];
        Link link = edge->link;
        if (weight < 0 || edge->weight_from != weight)
            link.weight = weight < 0 ? 1 : markup->attribute[weight].fallback;
        missing += isnan(link.weight) != 0;
        link = (Link){node[link.u], node[link.v], isnan(link.weight) ? 1 : link.weight,
                      isnan(link.covariance) ? usual_covariance : link.covariance, link.line};
        RETURN_IF_FAILED(draft_add_edge(markup->draft, &link, error));
    }
    draft_note_missing_weights(markup->draft, missing);
    return MINT_OK;
}

mint_status markup_finish(Markup *markup, mint_status status, mint_error *error) {
    int *node = NULL;
    TRY(status);
    if (count_of(markup->keys) == 0)
        TRY(FAIL_AT(error, markup->draft->graph_name, 0, "the graph is empty"));
    node = NEW(int, count_of(markup->keys));
    TRY(node ? add_nodes(markup, node, error) : OUT_OF_MEMORY(error));
    TRY(add_edges(markup, node, error));
done:
    free(node);
    names_free(markup->keys);
    names_free(markup->strings);
    names_free(markup->attribute_names);
    free(markup->node);
    free(markup->edge);
    free(markup->attribute);
    return status;
}
