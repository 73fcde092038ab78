/* Choosing the attributes that are the id and the weight, and adding the graph to the draft. */
#include "core/memory.h"
#include "formats/network/markup.h"

#include <math.h>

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
    bool *seen = NEW(bool, names_count(markup->strings) + 1);
    if (!seen)
        return OUT_OF_MEMORY(error);
    seen[0] = true;
    for (int i = 0; i < names_count(markup->keys); i++) {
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
    for (int i = 0; i < names_count(markup->keys); i++)
        if (match_node(markup->draft->names, id_under(markup, one, i)) !=
            match_node(markup->draft->names, id_under(markup, other, i)))
            return true;
    return false;
}

/* Writers differ in where they put a node's name: the scores decide, and then custom. */
static mint_status choose_naming(const Markup *markup, int *naming, mint_error *error) {
    const Draft *draft = markup->draft;
    const char *requested = draft->options->id_attribute;
    bool key_allowed = !requested || (markup->namings == 0 && same_column_name(requested, "id"));
    if (!key_allowed && markup->namings == 0)
        return FAIL_AT(error, draft->graph_name, 0, "the nodes have no attribute '%s'",
                       SHOWN(requested));
    Rating rating[MAX_NAMINGS + 1] = {0}, *best = rating;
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
    for (int i = 0; markup->must_declare && i < names_count(markup->keys); i++)
        if (!markup->node[i].declared)
            return FAIL_AT(error, draft->graph_name, markup->node[i].line,
                           "an edge names the node '%s', which the file does not have",
                           SHOWN(names_get(markup->keys, i)));
    for (int i = 0; draft->sampling && i < names_count(markup->keys); i++)
        for (int k = -1; k < markup->namings; k++)
            if (id_under(markup, k, i)[0])
                RETURN_IF_FAILED(draft_node(draft, id_under(markup, k, i), 0, &node[i], error));
    RETURN_IF_FAILED(choose_naming(markup, &naming, error));
    for (int i = 0; i < names_count(markup->keys); i++) {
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
    Choice choice = NO_CHOICE;
    int amount = -1;
    for (int k = 0; k < names_count(names); k++) {
        const Attribute *attribute = &markup->attribute[k];
        if (attribute->has_numbers ||
            (attribute->weight_rank >= RANK_OWN && attribute->fault.text[0]))
            consider(&choice, k, attribute->weight_rank);
        if (amount < 0 && attribute->has_numbers && !attribute->is_covariance &&
            !has_word(names_get(names, k), "id,suid,key") &&
            role_rank(ROLE_TIME, names_get(names, k)) == 0)
            amount = k;
    }
    *weight = choice.best;
    if (choice.rival >= 0)
        return FAIL_AT(error, draft->graph_name, 0,
                       "the weight could be the edges' '%s' or their '%s'; say which with " SETTING(
                           "weight-column"),
                       SHOWN(names_get(names, *weight)), SHOWN(names_get(names, choice.rival)));
    if (*weight < 0 && draft->options->weight_column)
        return FAIL_AT(error, draft->graph_name, 0, "the edges have no attribute '%s'",
                       SHOWN(draft->options->weight_column));
    if (*weight < 0 && amount >= 0)
        note(draft->notes,
             "%s: ignored the edges' '%s', which " SETTING("weight-column") " can make the weight",
             draft->graph_name, SHOWN(names_get(names, amount)));
    if (*weight >= 0 && choice.merit < RANK_OWN)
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
    for (int k = 0; k < names_count(markup->attribute_names); k++)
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
    if (names_count(markup->keys) == 0)
        TRY(FAIL_AT(error, markup->draft->graph_name, 0, "the graph is empty"));
    node = NEW(int, names_count(markup->keys));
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
