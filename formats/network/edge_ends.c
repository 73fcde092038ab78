/* Which two columns of an edge list are the ends of its edges. The columns' names suggest a pair,
 * which the ids of the scores must confirm. Without names, the ends come first.
 *
 * Here an Edge is a pair of columns, with -1 for one that is not found. */
#include "formats/network/edge_list.h"

static bool has_both(Edge ends) {
    return ends.u >= 0 && ends.v >= 0;
}

static int most_rows(const Sheet *sheet) {
    return sheet->sampled / 2 + 1;
}

/* The first free column from `start` on with at least so many ids of the scores, or -1. */
static int next_end(const Sheet *sheet, int start, int known) {
    for (int k = start; k < sheet->columns; k++) {
        const SheetColumn *column = &sheet->column[k];
        if (!column->taken && !column->is_index && column->known >= known &&
            role_rank(ROLE_TIME, column->name) == 0 &&
            role_rank(ROLE_COVARIANCE, column->name) == 0 &&
            role_rank(ROLE_WEIGHT, column->name) < (known > 0 ? RANK_USUAL : RANK_OWN))
            return k;
    }
    return -1;
}

/* Replaces each -1 by the next such column, as far as there are any. */
static Edge fill_ends(const Sheet *sheet, Edge ends, int start, int known) {
    if (ends.u < 0) {
        ends.u = next_end(sheet, start, known);
        start = ends.u + 1;
    }
    if (ends.v < 0 && ends.u >= 0)
        ends.v = next_end(sheet, start, known);
    return ends;
}

/* Whether both have at least so many ids of the scores. */
static bool both_have_ids(const Sheet *sheet, Edge ends, int known) {
    return sheet->column[ends.u].known >= known && sheet->column[ends.v].known >= known;
}

static mint_status ask_about_ends(const Sheet *sheet, Edge one, Edge other) {
    return SHEET_FAIL(sheet,
                      "the ends of the edges could be %s and %s, or %s and %s; say which "
                      "with " SETTING("source-column") " and " SETTING("target-column"),
                      TITLE(sheet, one.u), TITLE(sheet, one.v), TITLE(sheet, other.u),
                      TITLE(sheet, other.v));
}

static bool is_row_key(const SheetColumn *column) {
    return column->distinct == column->filled &&
           (same_column_name(column->name, "id") || has_word(column->name, "edge,link,row,no,key"));
}

/* The column `lead` counts up, so it may number the rows, and the ends may be `shifted` past it.
 * Its numbers that have no score suggest so, though a single one could be a node that lacks one. */
static mint_status pass_row_numbers(const EdgeList *list, int lead, Edge shifted, Edge *ends) {
    const Sheet *sheet = &list->sheet;
    const SheetColumn *first = &sheet->column[lead];
    int unscored = list->draft->scored > 0 ? first->filled - first->known : 0;
    bool key = is_row_key(first), sure = draft_knows_ids(list->draft);
    bool like_ids = !sheet->has_header && sheet->column[shifted.v].distinct > 1; /* not all 1 */
    if (has_word(first->name, "edge,link") || (key && unscored == first->filled) ||
        (sure && (key ? unscored > 0 : unscored > 1 && !sheet->has_header)))
        *ends = shifted;
    else if (key || (sure && unscored > 1) || (like_ids && unscored > !sure))
        return ask_about_ends(sheet, *ends, shifted);
    else if (like_ids)
        DRAFT_NOTE(list->draft, 0,
                   "took %s as an end; if it only numbers the rows, give %s %d %s %d",
                   TITLE(sheet, lead), SETTING("source-column"), shifted.u + 1,
                   SETTING("target-column"), shifted.v + 1);
    return MINT_OK;
}

/* One of the `ends` has no id of the scores, but the pair `known` has mostly such ids. That pair is
 * taken, unless its second column could be a weight, or a third column fits as well. */
static mint_status move_to_known_ids(const EdgeList *list, int lead, Edge known, Edge *ends) {
    const Sheet *sheet = &list->sheet;
    bool numeric = sheet->column[known.v].numbers > 0, may_lack = list->draft->may_lack_scores;
    /* With a default score, one side of a bipartite graph may have no scores at all. */
    if (may_lack && sheet->column[lead].known > 0)
        return sheet->has_header || numeric ? MINT_OK : ask_about_ends(sheet, *ends, known);
    if (numeric && may_lack)
        return ask_about_ends(sheet, *ends, known);
    if (numeric && known.u == ends->u && !sheet->has_header)
        return sheet->column[ends->v].numbers > 0 ? MINT_OK : ask_about_ends(sheet, *ends, known);
    *ends = known;
    int third = next_end(sheet, (known.u > known.v ? known.u : known.v) + 1, most_rows(sheet));
    if (third >= 0 && sheet->has_header && sheet->column[third].numbers == 0)
        return ask_about_ends(sheet, known, (Edge){known.u, third});
    return MINT_OK;
}

/* Fills in the ends that have no name, unless there are too few columns. They are the first free
 * ones, unless the very first numbers the rows, or the scores' ids are elsewhere. */
static mint_status guess_ends(const EdgeList *list, Edge *ends) {
    const Sheet *sheet = &list->sheet;
    int start = sheet->has_header ? 0 : ends->u + 1, lead = next_end(sheet, start, 0);
    Edge shifted = fill_ends(sheet, *ends, lead + 1, 0);
    Edge known = fill_ends(sheet, *ends, start, most_rows(sheet));
    *ends = fill_ends(sheet, *ends, start, 0);
    if (!has_both(*ends))
        return MINT_OK;
    bool few_ids_do = list->draft->may_lack_scores && is_row_key(&sheet->column[lead]);
    if (has_both(shifted) && sheet->column[lead].counts_rows &&
        column_fit(&sheet->column[shifted.v], ROLE_TARGET) > 0 &&
        role_rank(ROLE_WEIGHT, sheet->column[shifted.v].name) == 0 &&
        (list->draft->scored == 0 || both_have_ids(sheet, shifted, sheet->sampled) ||
         (few_ids_do && sheet->column[shifted.v].known > 0)))
        return pass_row_numbers(list, lead, shifted, ends);
    if (has_both(known) && !both_have_ids(sheet, *ends, 1))
        return move_to_known_ids(list, lead, known, ends);
    return MINT_OK;
}

/* Numbers under a name such as "value" are weights, even if they look like ids. They are an end
 * only in the pair v,w, or where the ends cannot be found without them. */
static mint_status guess_ends_beside_weight(EdgeList *list, Edge *ends) {
    Sheet *sheet = &list->sheet;
    Choice choice = NO_CHOICE;
    for (int k = 0; k < sheet->columns; k++)
        if (column_fit(&sheet->column[k], ROLE_WEIGHT) > 0 &&
            (k == 0 || !same_column_name(sheet->column[k - 1].name, "v")))
            consider(&choice, k, role_rank(ROLE_WEIGHT, sheet->column[k].name));
    int weight = sheet_take(sheet, choice.best);
    if (weight < 0)
        return guess_ends(list, ends);
    bool could_be_end = list->draft->scored > 0 &&
                        (weight > sheet->column[0].is_index || sheet->column[weight].known > 0);
    sheet->column[weight].taken = has_both(fill_ends(sheet, *ends, 0, could_be_end));
    mint_status status = guess_ends(list, ends);
    sheet->column[weight].taken = false;
    return status;
}

/* Whether to drop the `end` that a name suggests. An unusual name needs one for the `other` end.
 * Any name is dropped if neither end has an id of the scores, and a free column does. */
static bool is_misnamed(const EdgeList *list, const Wanted *wanted, int end, int other) {
    const Sheet *sheet = &list->sheet;
    if (end < 0 || wanted->requested)
        return false;
    const SheetColumn *column = &sheet->column[end];
    bool usual = role_rank(wanted->role, column->name) >= RANK_USUAL;
    int elsewhere = next_end(sheet, 0, most_rows(sheet));
    if (!usual && other < 0)
        return true;
    if (column->known > 0 || column->filled == 0 || elsewhere < 0 ||
        (other >= 0 && sheet->column[other].known > 0))
        return false;
    /* Numbers may be counts that only look like ids. */
    return !usual || (!list->draft->may_lack_scores && sheet->column[elsewhere].numbers == 0);
}

/* Whether the column and the next are named like src_ip and dst_ip, and hold the scores' ids. */
static bool starts_named_pair(const EdgeList *list, int k) {
    const Sheet *sheet = &list->sheet;
    return k + 1 < sheet->columns && !sheet->column[k].taken && !sheet->column[k + 1].taken &&
           !has_word(sheet->column[k].name, "start") &&
           role_rank(ROLE_SOURCE, sheet->column[k].name) > 0 &&
           role_rank(ROLE_TARGET, sheet->column[k + 1].name) > 0 &&
           both_have_ids(sheet, (Edge){k, k + 1}, list->draft->scored > 0 ? sheet->sampled : 0);
}

/* Whether the first two columns are the only such pair, and none has a usual name for an end. */
static bool leads_with_ends(const EdgeList *list) {
    for (int k = 0; k < list->sheet.columns; k++)
        if (starts_named_pair(list, k) != (k == 0))
            return false;
    return !sheet_names(&list->sheet, ROLE_SOURCE) && !sheet_names(&list->sheet, ROLE_TARGET);
}

/* Takes the ends that the user gave, and then those that names suggest. */
static mint_status take_named_ends(EdgeList *list, const Wanted wanted[2], Edge *ends) {
    int end[2], first = wanted[1].requested != NULL;
    RETURN_IF_FAILED(sheet_choose(&list->sheet, &wanted[first], &end[first]));
    RETURN_IF_FAILED(sheet_choose(&list->sheet, &wanted[!first], &end[!first]));
    bool misnamed[2] = {is_misnamed(list, &wanted[0], end[0], end[1]),
                        is_misnamed(list, &wanted[1], end[1], end[0])};
    for (int k = 0; k < 2; k++)
        if (misnamed[k])
            list->sheet.column[end[k]].taken = false;
    *ends = (Edge){misnamed[0] ? -1 : end[0], misnamed[1] ? -1 : end[1]};
    return MINT_OK;
}

/* Unusual names do not win against two columns of ids that come first. In a,b,start,end they are a
 * span of time; in any other case it asks. */
static mint_status check_columns_before(EdgeList *list, Edge *ends) {
    Sheet *sheet = &list->sheet;
    SheetColumn *source = &sheet->column[ends->u], *target = &sheet->column[ends->v];
    Edge rival = fill_ends(sheet, (Edge){-1, -1}, 0, list->draft->scored > 0 ? sheet->sampled : 0);
    if (!has_both(rival) || rival.v > ends->u || is_row_key(&sheet->column[rival.u]) ||
        source->filled < most_rows(sheet) || role_rank(ROLE_SOURCE, source->name) >= RANK_USUAL ||
        role_rank(ROLE_TARGET, target->name) >= RANK_USUAL)
        return MINT_OK;
    if (!same_column_name(source->name, "start"))
        return list->draft->scored > 0 ? ask_about_ends(sheet, rival, *ends) : MINT_OK;
    source->taken = target->taken = false;
    *ends = rival;
    return MINT_OK;
}

/* As are user1 and user2, node_a and node_b, u and v, or head and tail. */
static bool are_paired(const char *one, const char *other) {
    size_t last = strlen(one) - 1;
    if (one[0] && strlen(other) == last + 1 && strncmp(one, other, last) == 0)
        return place_in_list((char[]){one[last], other[last], 0}, "01,12,ab,uv,ij") >= 0;
    int place = place_in_list(one, "head,subject");
    return place >= 0 && place == place_in_list(other, "tail,object");
}

/* Ends that were guessed must not part such a pair of columns, if both hold the scores' ids. */
static mint_status check_pairs(const Sheet *sheet, Edge ends) {
    const SheetColumn *column = sheet->column;
    if (are_paired(column[ends.u].name, column[ends.v].name))
        return MINT_OK;
    for (int k = ends.v; (k = next_end(sheet, k + 1, sheet->sampled)) >= 0;) {
        int partner = are_paired(column[ends.u].name, column[k].name) ? ends.u : ends.v;
        if (are_paired(column[partner].name, column[k].name))
            return ask_about_ends(sheet, ends, (Edge){partner, k});
    }
    return MINT_OK;
}

mint_status choose_ends(EdgeList *list, const Wanted wanted[2]) {
    Sheet *sheet = &list->sheet;
    Edge ends = {0, 1};
    if (wanted[0].requested || wanted[1].requested || !leads_with_ends(list))
        RETURN_IF_FAILED(take_named_ends(list, wanted, &ends));
    bool unnamed = ends.u < 0 && ends.v < 0;
    if (!has_both(ends))
        RETURN_IF_FAILED(guess_ends_beside_weight(list, &ends));
    else if (!wanted[0].requested && !wanted[1].requested)
        RETURN_IF_FAILED(check_columns_before(list, &ends));
    /* An index is an end if there is no other; and a lone id is a row that lacks one. */
    if (unnamed && (sheet->has_header ? sheet->columns == 2 && sheet->column[0].is_index
                                      : sheet->columns == 1))
        ends = (Edge){0, 1};
    if (!has_both(ends) || ends.v == list->weight)
        return sheet_lacks(sheet, &wanted[ends.u >= 0]);
    if (unnamed && sheet->has_header)
        RETURN_IF_FAILED(check_pairs(sheet, ends));
    sheet_take(sheet, list->source = ends.u);
    sheet_take(sheet, list->target = ends.v);
    return MINT_OK;
}
