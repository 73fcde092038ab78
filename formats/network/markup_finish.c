/* Choosing the attributes that are the id and the weight, and adding the graph to the draft. */
#include "core/memory.h"
#include "formats/network/markup.h"

#include <math.h>

static Excerpt attribute_name(const Markup *markup, int k) {
    return excerpt_of(k < 0 ? "id" : names_get(markup->attribute_names, k));
}

/* ---- The ids: the keys (naming -1), or one of the nodes' attributes ---- */

/* "" if the node has none. */
static const char *id_under(const Markup *markup, int naming, int node) {
    if (naming < 0)
        return names_get(markup->keys, node);
    int string = markup->node[node].name[naming];
    return string > 0 ? names_get(markup->strings, string - 1) : "";
}

typedef struct {
    int naming;
    Excerpt name;
    int scored;     /* nodes whose id under it has a score */
    int flawed;     /* the first node that has no id of its own under it, or -1 */
    int convention; /* higher for what writers usually mean */
} Rating;

static mint_status rate_naming(const Markup *markup, int naming, Rating *rating) {
    Excerpt name = attribute_name(markup, naming < 0 ? -1 : markup->naming[naming]);
    const char *rising = markup->keys_are_places ? "id,name,label" : "label,name,id";
    int convention =
        naming >= 0 && same_column_name(name.text, "id") ? -1 : place_in_list(name.text, rising);
    *rating = (Rating){naming, name, .flawed = -1, .convention = convention};
    bool *seen = NEW(bool, names_count(markup->strings) + 1);
    if (!seen)
        return OUT_OF_MEMORY(markup->draft->error);
    for (int i = 0; i < names_count(markup->keys); i++) {
        if (markup->node[i].is_group)
            continue;
        int string = naming < 0 ? 0 : markup->node[i].name[naming];
        if (naming < 0 || (string > 0 && !seen[string]))
            rating->scored += draft_has_score(markup->draft, id_under(markup, naming, i));
        else if (rating->flawed < 0)
            rating->flawed = i;
        seen[string] = true;
    }
    free(seen);
    return MINT_OK;
}

static bool is_better(const Rating *a, const Rating *b) {
    if (a->scored != b->scored)
        return a->scored > b->scored;
    return (a->flawed < 0) != (b->flawed < 0) ? a->flawed < 0 : a->convention > b->convention;
}

static bool namings_differ(const Markup *markup, int one, int other) {
    for (int i = 0; i < names_count(markup->keys); i++)
        if (match_node(markup->draft->names, id_under(markup, one, i)) !=
            match_node(markup->draft->names, id_under(markup, other, i)))
            return true;
    return false;
}

/* Writers differ in where they put a node's name: the scores decide, and then convention. */
static mint_status choose_naming(const Markup *markup, int *naming) {
    const Draft *draft = markup->draft;
    const char *wanted = draft->options->id_attribute;
    if (wanted && markup->namings == 0 && !same_column_name(wanted, "id"))
        return DRAFT_FAIL(draft, 0, "the nodes have no attribute '%s'", SHOWN(wanted));
    Rating rating[MAX_NAMINGS + 1] = {0}, *best = rating, *end = rating;
    int usable = 0;
    for (int k = wanted && markup->namings > 0 ? 0 : -1; k < markup->namings; k++, end++) {
        RETURN_IF_FAILED(rate_naming(markup, k, end));
        usable += end->flawed < 0;
        best = is_better(end, best) ? end : best;
    }
    *naming = best->naming;
    if (best->flawed >= 0)
        return DRAFT_FAIL(draft, markup->node[best->flawed].line,
                          "the ids are the nodes' '%s', but this node's is %s", best->name.text,
                          id_under(markup, *naming, best->flawed)[0] ? "another's too" : "missing");
    for (const Rating *other = rating; !markup->keys_are_places && other < end; other++)
        if (other->flawed < 0 && other->scored == best->scored && best->scored > 0 &&
            namings_differ(markup, best->naming, other->naming))
            return DRAFT_FAIL(
                draft, 0, "the ids of %s could be the nodes' '%s' or their '%s'; say which with %s",
                draft->scores_name, best->name.text, other->name.text, SETTING("id-attribute"));
    if (usable > 1)
        draft_note(draft, 0, "took each node's '%s' as its id", best->name.text);
    return MINT_OK;
}

/* Sets node[i] to the draft's node for the markup's. */
static mint_status add_nodes(Markup *markup, int *node) {
    Draft *draft = markup->draft;
    int naming, groups = 0, nodes = names_count(markup->keys);
    for (const MarkupEdge *edge = markup->edge; edge < markup->edge + markup->edges; edge++)
        markup->node[edge->link.u].is_group = markup->node[edge->link.v].is_group = false;
    for (int i = 0; markup->must_declare && i < nodes; i++)
        if (!markup->node[i].declared)
            return DRAFT_FAIL(draft, markup->node[i].line,
                              "an edge names the node '%s', which the file does not have",
                              SHOWN(names_get(markup->keys, i)));
    for (int i = 0; draft->sampling && i < nodes; i++)
        for (int k = -1; k < markup->namings; k++)
            if (id_under(markup, k, i)[0])
                RETURN_IF_FAILED(draft_node(draft, id_under(markup, k, i), 0, &node[i]));
    RETURN_IF_FAILED(choose_naming(markup, &naming));
    for (int i = 0; i < nodes; i++) {
        const char *id = id_under(markup, naming, i);
        if (markup->node[i].is_group)
            groups += !draft_has_score(draft, id);
        else
            RETURN_IF_FAILED(draft_node(draft, id, markup->node[i].line, &node[i]));
    }
    if (groups > 0)
        draft_note(draft, 0, "skipped %d group%s, but read the nodes within", groups,
                   plural(groups));
    return MINT_OK;
}

/* ---- The weights ---- */

static mint_status check_numbers(const Markup *markup, int k) {
    const Attribute *attribute = &markup->attribute[k];
    if (!attribute->fault.text[0])
        return MINT_OK;
    return DRAFT_FAIL(markup->draft, attribute->fault_line,
                      "the %s is '%s', which is not a finite number",
                      attribute_name(markup, k).text, attribute->fault.text);
}

/* Gives the attribute, or -1. */
static mint_status choose_weight(const Markup *markup, int *weight) {
    const Draft *draft = markup->draft;
    const char *wanted = draft->options->weight_column, *setting = SETTING("weight-column");
    Choice choice = NO_CHOICE;
    int amount = -1; /* the first attribute that could be a weight, whatever its name */
    for (int k = 0; k < names_count(markup->attribute_names); k++) {
        const Attribute *attribute = &markup->attribute[k];
        const char *name = names_get(markup->attribute_names, k);
        if (attribute->has_numbers ||
            (attribute->weight_rank >= RANK_OWN && attribute->fault.text[0]))
            consider(&choice, k, attribute->weight_rank);
        if (amount < 0 && attribute->has_numbers && !attribute->is_covariance &&
            !has_word(name, "id,suid,key") && role_rank(ROLE_TIME, name) == 0)
            amount = k;
    }
    *weight = choice.best;
    Excerpt name = attribute_name(markup, *weight >= 0 ? *weight : amount);
    if (choice.rival >= 0)
        return DRAFT_FAIL(draft, 0,
                          "the weight could be the edges' '%s' or their '%s'; say which with %s",
                          name.text, attribute_name(markup, choice.rival).text, setting);
    if (*weight < 0 && wanted)
        return DRAFT_FAIL(draft, 0, "the edges have no attribute '%s'", SHOWN(wanted));
    if (*weight < 0 && amount >= 0)
        draft_note(draft, 0, "ignored the edges' '%s', which %s can make the weight", name.text,
                   setting);
    if (*weight >= 0 && choice.merit < RANK_OWN)
        draft_note(draft, 0, "took the edges' '%s' as the weight", name.text);
    return *weight >= 0 ? check_numbers(markup, *weight) : MINT_OK;
}

static mint_status add_edges(const Markup *markup, const int *node) {
    int weight = -1;
    if (!markup->draft->options->unweighted)
        RETURN_IF_FAILED(choose_weight(markup, &weight));
    double default_weight = weight < 0 ? 1 : markup->attribute[weight].fallback;
    double default_covariance = 0;
    for (int k = 0; k < names_count(markup->attribute_names); k++)
        if (markup->attribute[k].is_covariance) {
            RETURN_IF_FAILED(check_numbers(markup, k));
            if (!isnan(markup->attribute[k].fallback))
                default_covariance = markup->attribute[k].fallback;
        }
    long missing = 0;
    for (int e = 0; e < markup->edges; e++) {
        Link link = markup->edge[e].link;
        if (weight < 0 || markup->edge[e].weight_from != weight)
            link.weight = default_weight;
        missing += isnan(link.weight) != 0;
        link = (Link){node[link.u], node[link.v], isnan(link.weight) ? 1 : link.weight,
                      isnan(link.covariance) ? default_covariance : link.covariance, link.line};
        RETURN_IF_FAILED(draft_add_edge(markup->draft, &link));
    }
    draft_note_missing_weights(markup->draft, missing);
    return MINT_OK;
}

mint_status markup_finish(Markup *markup, mint_status status) {
    int *node = NEW(int, names_count(markup->keys));
    TRY(status);
    if (names_count(markup->keys) == 0)
        TRY(DRAFT_FAIL(markup->draft, 0, "the graph is empty"));
    TRY(node ? add_nodes(markup, node) : OUT_OF_MEMORY(markup->draft->error));
    TRY(add_edges(markup, node));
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
