#include "formats/network/attributes.h"

#include "core/memory.h"

enum { LISTED_NAMES = 6 };

void name_list_add(NameList *list, const char *name) {
    if (list->count++ < LISTED_NAMES)
        phrase_list(&list->first, PHRASE("'%s'", SHOWN(name)));
}

Phrase name_list_text(const NameList *list) {
    int more = list->count - LISTED_NAMES;
    return more > 0 ? phrase_of("%s and %d more", list->first.text, more) : list->first;
}

/* Its number, or -1 when memory runs out. */
static int find_attribute(Attributes *attributes, const char *name) {
    int known = names_count(attributes->names), k = names_intern(&attributes->names, name);
    if (k != known)
        return k;
    if (!RESERVE(attributes->attribute, attributes->capacity, k + 1))
        return -1;
    const char *wanted = attributes->draft->options->weight_column;
    int rank = wanted ? RANK_OWN * same_column_name(name, wanted) : role_rank(ROLE_WEIGHT, name);
    rank = attributes->has_paths && !wanted && strchr(name, '.') ? 0 : rank;
    rank += strcmp(name, wanted ? wanted : "weight") == 0; /* Gephi's own, beside "Weight" */
    attributes->attribute[k] =
        (Attribute){rank, role_rank(ROLE_COVARIANCE, name) > 0, .fallback = NAN};
    return k;
}

static Excerpt name_of(const Attributes *attributes, int k) {
    return excerpt_of(names_get(attributes->names, k));
}

static mint_status set_number(const Attributes *attributes, AttributedEdge *edge, int k,
                              double value, long line) {
    const Attribute *attribute = attributes->attribute;
    int from = edge->weight_from;
    if (attribute[k].is_covariance)
        edge->link.covariance = value;
    if (from == k && edge->link.weight != value && !attributes->last_counts &&
        !attributes->draft->options->unweighted)
        return DRAFT_FAIL(attributes->draft, line, "the edge has two values for its %s: %g and %g",
                          name_of(attributes, k).text, edge->link.weight, value);
    if (from == k || attribute[k].weight_rank > (from < 0 ? 0 : attribute[from].weight_rank)) {
        edge->weight_from = k;
        edge->link.weight = value;
    }
    return MINT_OK;
}

mint_status attributes_set(Attributes *attributes, AttributedEdge *edge, const char *name,
                           const char *value, long line) {
    int k = find_attribute(attributes, name);
    if (k < 0)
        return OUT_OF_MEMORY(attributes->draft->error);
    Attribute *attribute = &attributes->attribute[k];
    Number number;
    if (number_parse(value, &number) && number.mark != ',') {
        attribute->has_numbers = true;
        if (edge)
            return set_number(attributes, edge, k, number.value, line);
        attribute->fallback = number.value;
        if (attribute->is_covariance)
            attributes->default_covariance = number.value;
    } else if (is_missing(value)) {
        if (edge && attributes->last_counts)
            return set_number(attributes, edge, k, NAN, line);
    } else if (!attribute->fault.text[0]) {
        attribute->fault_line = line;
        attribute->fault = excerpt_of(value);
    }
    return MINT_OK;
}

static mint_status choose_weight(const Attributes *attributes, int *weight) {
    const Draft *draft = attributes->draft;
    const char *wanted = draft->options->weight_column;
    Choice choice = NO_CHOICE;
    for (int k = 0; k < names_count(attributes->names); k++) {
        const Attribute *a = &attributes->attribute[k];
        if (a->has_numbers || (a->weight_rank >= RANK_OWN && a->fault.text[0]))
            consider(&choice, k, a->weight_rank);
    }
    *weight = choice.best;
    if (*weight < 0)
        return wanted ? DRAFT_FAIL(draft, 0, "the edges have no attribute '%s'", SHOWN(wanted))
                      : MINT_OK;
    Excerpt name = name_of(attributes, *weight);
    if (choice.rival >= 0)
        return DRAFT_FAIL(
            draft, 0, "the weight could be the edges' '%s' or their '%s'; say which with %s",
            name.text, name_of(attributes, choice.rival).text, SETTING("weight-column"));
    if (choice.merit < RANK_OWN && draft->options->strict)
        return DRAFT_FAIL(
            draft, 0, "under %s, name the edges' '%s' with %s if it is the weight, or give %s",
            SETTING("strict"), name.text, SETTING("weight-column"), SETTING("unweighted"));
    if (choice.merit < RANK_OWN)
        DRAFT_NOTE(draft, 0, "took the edges' '%s' as the weight", name.text);
    return MINT_OK;
}

/* An edge's own id needs no note, nor does a weight that the user has turned off. */
static void note_ignored(const Attributes *attributes, int weight) {
    const Draft *draft = attributes->draft;
    bool unweighted = draft->options->unweighted;
    NameList numbers = {0}, others = {0};
    for (int k = 0; k < names_count(attributes->names); k++) {
        const Attribute *a = &attributes->attribute[k];
        const char *name = names_get(attributes->names, k);
        if (k == weight || a->is_covariance || !(a->has_numbers || a->fault.text[0]) ||
            (unweighted && a->weight_rank > 0) ||
            place_in_list(name, "id,suid,key,networkx key") >= 0)
            continue;
        bool could_weigh = !unweighted && !a->fault.text[0] && !has_word(name, "id") &&
                           role_rank(ROLE_TIME, name) == 0;
        name_list_add(could_weigh ? &numbers : &others, name);
    }
    if (numbers.count > 0)
        DRAFT_NOTE(draft, 0, "ignored the edges' %s, %s %s can make the weight",
                   name_list_text(&numbers).text, numbers.count > 1 ? "one of which" : "which",
                   SETTING("weight-column"));
    if (others.count > 0)
        DRAFT_NOTE(draft, 0, "ignored the edges' %s", name_list_text(&others).text);
}

mint_status attributes_choose_weight(const Attributes *attributes, int *weight) {
    const Draft *draft = attributes->draft;
    *weight = -1;
    RETURN_IF_FAILED(draft->options->unweighted ? MINT_OK : choose_weight(attributes, weight));
    for (int k = 0; k < names_count(attributes->names); k++) {
        const Attribute *a = &attributes->attribute[k];
        Excerpt name = name_of(attributes, k);
        if ((k == *weight || a->is_covariance) && a->fault.text[0])
            return DRAFT_FAIL(draft, a->fault_line, "the %s is '%s', which is not a finite number",
                              name.text, a->fault.text);
        if (a->is_covariance && draft->options->strict &&
            !same_column_name(name.text, "covariance"))
            return DRAFT_FAIL(draft, 0, "under %s, the edges' '%s' must be called 'covariance'",
                              SETTING("strict"), name.text);
    }
    note_ignored(attributes, *weight);
    return MINT_OK;
}

void attributes_free(Attributes *attributes) {
    names_free(attributes->names);
    free(attributes->attribute);
}
