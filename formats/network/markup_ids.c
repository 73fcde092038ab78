/* Choosing the nodes' ids: their keys, or one of their attributes. */
#include "core/memory.h"
#include "formats/network/markup.h"

/* A table drops the spaces around an id, and so may have the score under the rest. */
static const char *as_scored(const Draft *draft, const Names *siblings, const char *id) {
    const char *from = id + strspn(id, " \t"), *to = strchr(from, '\0');
    while (to > from && (to[-1] == ' ' || to[-1] == '\t'))
        to--;
    if ((from == id && !*to) || draft_has_score(draft, id) ||
        names_find(siblings, from, (size_t)(to - from)) >= 0)
        return id;
    int node = names_find(draft->names, from, (size_t)(to - from));
    return node >= 0 && node < draft->scored ? names_get(draft->names, node) : id;
}

const char *markup_id(const Markup *markup, int naming, int node) {
    const Names *names = naming < 0 ? markup->keys : markup->strings;
    int number = naming < 0 ? node : markup->node[node].name[naming] - 1;
    return number < 0 ? "" : as_scored(markup->draft, names, names_get(names, number));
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
    Excerpt name =
        excerpt_of(naming < 0 ? "id" : names_get(markup->node_attributes, markup->naming[naming]));
    *rating = (Rating){naming, name, .flawed = -1};
    bool *seen = NEW(bool, 2L * (names_count(markup->strings) + 1)); /* by string, and by side */
    if (!seen)
        return OUT_OF_MEMORY(markup->draft->error);
    for (int i = 0; i < names_count(markup->keys); i++) {
        const MarkupNode *node = &markup->node[i];
        if (node->is_group)
            continue;
        bool is_item = node->is_target && markup->draft->options->bipartite;
        long string = naming < 0 ? 0 : node->name[naming];
        if (naming < 0 || (string > 0 && !seen[2 * string + is_item]))
            rating->scored +=
                !is_item && draft_has_score(markup->draft, markup_id(markup, naming, i));
        else if (rating->flawed < 0)
            rating->flawed = i;
        seen[2 * string + is_item] = true;
    }
    free(seen);
    rating->merit = 8L * rating->scored + 4 * (rating->flawed < 0);
    if (naming < 0 || !same_column_name(name.text, "id"))
        rating->merit +=
            1 + place_in_list(name.text,
                              markup->key_kind != KEYS_ARE_IDS ? "id,name,label" : "label,name,id");
    return MINT_OK;
}

/* Fails if another naming fits the scores as well as the best, but gives them to other nodes. */
static mint_status check_rival(const Markup *markup, const Rating *best, const Rating *other) {
    const Draft *draft = markup->draft;
    if (markup->key_kind != KEYS_ARE_IDS || other->flawed >= 0 || other->scored != best->scored)
        return MINT_OK;
    for (int i = 0; best->scored > 0 && i < names_count(markup->keys); i++)
        if (match_node(draft->names, markup_id(markup, best->naming, i)) !=
            match_node(draft->names, markup_id(markup, other->naming, i)))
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
        const char *key = markup_id(markup, -1, i), *name = markup_id(markup, other->naming, i);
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
                      SHOWN(markup_id(markup, -1, misplaced)), other->name.text,
                      SHOWN(markup_id(markup, other->naming, misplaced)), draft->scores_name,
                      SETTING("node-column"));
}

/* What needs no guess: the keys; or where they only number the nodes, any labels. */
static mint_status check_strictly(const Markup *markup, const Rating *best, const Rating *ratings,
                                  const Rating *end) {
    const Rating *documented = ratings;
    for (const Rating *other = ratings; other < end && markup->key_kind != KEYS_ARE_IDS; other++)
        if (same_column_name(other->name.text, "label"))
            documented = other;
    for (int i = 0; best != documented && i < names_count(markup->keys); i++)
        if (strcmp(markup_id(markup, best->naming, i), markup_id(markup, documented->naming, i)) !=
            0)
            return DRAFT_FAIL(markup->draft, 0,
                              "under %s the ids are the nodes' '%s', but their '%s' fits better; "
                              "say which with %s",
                              SETTING("strict"), documented->name.text, best->name.text,
                              SETTING("id-attribute"));
    return MINT_OK;
}

static void note_ignored_attributes(const Markup *markup) {
    NameList ignored = {0};
    for (int k = 0, n = 0; k < names_count(markup->node_attributes); k++)
        if (n < markup->namings && markup->naming[n] == k)
            n++;
        else
            name_list_add(&ignored, names_get(markup->node_attributes, k));
    if (ignored.count > 0)
        DRAFT_NOTE(markup->draft, 0, "ignored the nodes' %s", name_list_text(&ignored).text);
}

mint_status markup_choose_naming(const Markup *markup, int *naming) {
    const Draft *draft = markup->draft;
    const char *wanted = draft->options->id_attribute;
    if (wanted && markup->namings == 0 && !same_column_name(wanted, "id"))
        return DRAFT_FAIL(draft, 0, "the nodes have no attribute '%s'", SHOWN(wanted));
    Rating rating[MAX_NAMINGS + 1] = {0}, *best = rating, *end = rating;
    bool by_attribute = markup->namings > 0 && (wanted || markup->key_kind == KEYS_ARE_PRIVATE);
    for (int k = by_attribute ? 0 : -1; k < markup->namings; k++, end++) {
        RETURN_IF_FAILED(rate_naming(markup, k, end));
        best = end->merit > best->merit ? end : best;
    }
    *naming = best->naming;
    if (best->flawed >= 0)
        return DRAFT_FAIL(draft, markup->node[best->flawed].line,
                          "the ids are the nodes' '%s', but this node's is %s", best->name.text,
                          markup_id(markup, *naming, best->flawed)[0] ? "another's too"
                                                                      : "missing");
    for (const Rating *other = rating; other < end; other++) {
        RETURN_IF_FAILED(check_rival(markup, best, other));
        if (best->naming < 0 && other != best)
            RETURN_IF_FAILED(check_second_ids(markup, best, other));
    }
    RETURN_IF_FAILED(draft->options->strict && !wanted ? check_strictly(markup, best, rating, end)
                                                       : MINT_OK);
    if (end - rating > 1)
        DRAFT_NOTE(draft, 0, "took each node's '%s' as its id", best->name.text);
    note_ignored_attributes(markup);
    return MINT_OK;
}
