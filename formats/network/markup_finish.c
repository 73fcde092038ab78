/* Choosing the attributes that are the id and the weight, and adding the graph to the draft. */
#include "core/memory.h"
#include "formats/network/markup.h"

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
    int scored; /* nodes whose id under it has a score */
    int flawed; /* the first node that has no id of its own under it, or -1 */
    long merit;
} Rating;

/* Writers differ in where they put a node's name. The scores count most, then that no node is
 * flawed, and then what writers usually mean. */
static mint_status rate_naming(const Markup *markup, int naming, Rating *rating) {
    Excerpt name = attribute_name(markup, naming < 0 ? -1 : markup->naming[naming]);
    *rating = (Rating){naming, name, .flawed = -1};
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
    rating->merit = 8L * rating->scored + 4 * (rating->flawed < 0);
    if (naming < 0 || !same_column_name(name.text, "id"))
        rating->merit += 1 + place_in_list(name.text, markup->keys_are_places ? "id,name,label"
                                                                              : "label,name,id");
    return MINT_OK;
}

/* Fails if another naming fits the scores as well as the best, but gives them to other nodes. */
static mint_status check_rival(const Markup *markup, const Rating *best, const Rating *other) {
    const Draft *draft = markup->draft;
    if (markup->keys_are_places || other->flawed >= 0 || other->scored != best->scored)
        return MINT_OK;
    for (int i = 0; best->scored > 0 && i < names_count(markup->keys); i++)
        if (match_node(draft->names, id_under(markup, best->naming, i)) !=
            match_node(draft->names, id_under(markup, other->naming, i)))
            return DRAFT_FAIL(
                draft, 0, "the ids of %s could be the nodes' '%s' or their '%s'; say which with %s",
                draft->scores_name, best->name.text, other->name.text, SETTING("id-attribute"));
    return MINT_OK;
}

/* A writer may have made up the keys, and the scores may number their rows in another order. Fails
 * if their second ids fit this naming as well as their ids fit the keys, but on other nodes. */
static mint_status check_second_ids(const Markup *markup, const Rating *keys, const Rating *other) {
    const Draft *draft = markup->draft;
    if (!draft->second_ids || other->flawed >= 0)
        return MINT_OK;
    int found = 0, misplaced = -1;
    for (int i = 0; i < names_count(markup->keys); i++) {
        const char *key = id_under(markup, -1, i), *name = id_under(markup, other->naming, i);
        int row = names_index(draft->second_ids, name);
        found += row >= 0;
        if (row >= 0 && misplaced < 0 && strcmp(name, key) != 0 &&
            row != match_node(draft->names, key))
            misplaced = i;
    }
    if (misplaced < 0 || found < keys->scored)
        return MINT_OK;
    return DRAFT_FAIL(draft, markup->node[misplaced].line,
                      "this node's id, '%s', and its %s, '%s', are in different rows of %s; say "
                      "which column there has the ids with %s",
                      SHOWN(id_under(markup, -1, misplaced)), other->name.text,
                      SHOWN(id_under(markup, other->naming, misplaced)), draft->scores_name,
                      SETTING("node-column"));
}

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
        best = end->merit > best->merit ? end : best;
    }
    *naming = best->naming;
    if (best->flawed >= 0)
        return DRAFT_FAIL(draft, markup->node[best->flawed].line,
                          "the ids are the nodes' '%s', but this node's is %s", best->name.text,
                          id_under(markup, *naming, best->flawed)[0] ? "another's too" : "missing");
    for (const Rating *other = rating; other < end; other++) {
        RETURN_IF_FAILED(check_rival(markup, best, other));
        if (best->naming < 0 && other != best)
            RETURN_IF_FAILED(check_second_ids(markup, best, other));
    }
    if (usable > 1)
        DRAFT_NOTE(draft, 0, "took each node's '%s' as its id", best->name.text);
    return MINT_OK;
}

/* For a sample of the ids, which is taken before any score can tell the naming. */
static mint_status add_every_id(const Markup *markup) {
    for (int i = 0, node; i < names_count(markup->keys); i++)
        for (int k = -1; k < markup->namings; k++)
            if (id_under(markup, k, i)[0])
                RETURN_IF_FAILED(draft_node(markup->draft, id_under(markup, k, i), 0, &node));
    return MINT_OK;
}

static mint_status add_nodes(Markup *markup) {
    Draft *draft = markup->draft;
    MarkupNode *node = markup->node;
    int naming, groups = 0, nodes = names_count(markup->keys);
    if (nodes == 0)
        return DRAFT_FAIL(draft, 0, "the graph is empty");
    for (int e = 0; e < markup->edges; e++)
        node[markup->edge[e].link.u].is_group = node[markup->edge[e].link.v].is_group = false;
    for (int i = 0; markup->must_declare && i < nodes; i++)
        if (!node[i].declared)
            return DRAFT_FAIL(draft, node[i].line,
                              "an edge names the node '%s', which the file does not have",
                              SHOWN(names_get(markup->keys, i)));
    RETURN_IF_FAILED(draft->sampling ? add_every_id(markup) : MINT_OK);
    RETURN_IF_FAILED(choose_naming(markup, &naming));
    for (int i = 0; i < nodes; i++) {
        const char *id = id_under(markup, naming, i);
        if (node[i].is_group)
            groups += !draft_has_score(draft, id);
        else
            RETURN_IF_FAILED(draft_node(draft, id, node[i].line, &node[i].in_draft));
    }
    if (groups > 0)
        DRAFT_NOTE(draft, 0, "skipped %d group%s, but read the nodes within", groups,
                   plural(groups));
    return MINT_OK;
}

/* ---- The weights ---- */

/* Names the first attribute that could be a weight, although its name does not say so. */
static void note_ignored_numbers(const Markup *markup) {
    for (int k = 0; k < names_count(markup->attribute_names); k++) {
        const char *name = names_get(markup->attribute_names, k);
        if (markup->attribute[k].has_numbers && !markup->attribute[k].is_covariance &&
            !has_word(name, "id,suid,key") && role_rank(ROLE_TIME, name) == 0) {
            DRAFT_NOTE(markup->draft, 0, "ignored the edges' '%s', which %s can make the weight",
                       SHOWN(name), SETTING("weight-column"));
            return;
        }
    }
}

/* Gives the attribute, or -1. */
static mint_status choose_weight(const Markup *markup, int *weight) {
    const Draft *draft = markup->draft;
    const char *wanted = draft->options->weight_column;
    Choice choice = NO_CHOICE;
    for (int k = 0; k < names_count(markup->attribute_names); k++) {
        const Attribute *a = &markup->attribute[k];
        if (a->has_numbers || (a->weight_rank >= RANK_OWN && a->fault.text[0]))
            consider(&choice, k, a->weight_rank);
    }
    *weight = choice.best;
    Excerpt name = attribute_name(markup, *weight);
    if (choice.rival >= 0)
        return DRAFT_FAIL(
            draft, 0, "the weight could be the edges' '%s' or their '%s'; say which with %s",
            name.text, attribute_name(markup, choice.rival).text, SETTING("weight-column"));
    if (*weight < 0 && wanted)
        return DRAFT_FAIL(draft, 0, "the edges have no attribute '%s'", SHOWN(wanted));
    if (*weight < 0)
        note_ignored_numbers(markup);
    else if (choice.merit < RANK_OWN)
        DRAFT_NOTE(draft, 0, "took the edges' '%s' as the weight", name.text);
    return MINT_OK;
}

static mint_status add_edges(const Markup *markup) {
    int weight = -1;
    if (!markup->draft->options->unweighted)
        RETURN_IF_FAILED(choose_weight(markup, &weight));
    for (int k = 0; k < names_count(markup->attribute_names); k++) {
        const Attribute *attribute = &markup->attribute[k];
        if ((k == weight || attribute->is_covariance) && attribute->fault.text[0])
            return DRAFT_FAIL(markup->draft, attribute->fault_line,
                              "the %s is '%s', which is not a finite number",
                              attribute_name(markup, k).text, attribute->fault.text);
    }
    for (int e = 0; e < markup->edges; e++) {
        Link link = markup->edge[e].link;
        link.u = markup->node[link.u].in_draft;
        link.v = markup->node[link.v].in_draft;
        if (weight < 0 || markup->edge[e].weight_from != weight)
            link.weight = weight < 0 ? NAN : markup->attribute[weight].fallback;
        link.covariance = isnan(link.covariance) ? markup->default_covariance : link.covariance;
        RETURN_IF_FAILED(draft_add_edge(markup->draft, &link));
    }
    return MINT_OK;
}

mint_status markup_finish(Markup *markup, mint_status status) {
    TRY(status);
    TRY(add_nodes(markup));
    TRY(add_edges(markup));
done:
    names_free(markup->keys);
    names_free(markup->strings);
    names_free(markup->attribute_names);
    free(markup->node);
    free(markup->edge);
    free(markup->attribute);
    return status;
}
