/* Which two columns of an edge list are the ends of its edges. Names propose, and the ids of the
 * scores confirm; without names, the ends come first. */
#include "formats/network/edge_layout.h"

/* The first free column from `start` on with at least so many ids of the scores, or -1. */
static int next_end(const Sheet *sheet, int start, int known) {
    for (int k = start; k < sheet->columns; k++) {
        const SheetColumn *column = &sheet->column[k];
        if (!column->taken && !column->is_index && column->known >= known &&
            role_rank(ROLE_TIME, column->name) == 0 &&
            role_rank(ROLE_WEIGHT, column->name) < (known > 0 ? RANK_USUAL : RANK_OWN))
            return k;
    }
    return -1;
}

/* `end` with each -1 replaced by the next such column; `*complete` says whether there were enough.
 */
static Edge fill_ends(const Sheet *sheet, Edge end, int start, int known, bool *complete) {
    if (end.u < 0) {
        end.u = next_end(sheet, start, known);
        start = end.u + 1;
    }
    if (end.v < 0 && end.u >= 0)
        end.v = next_end(sheet, start, known);
    *complete = end.u >= 0 && end.v >= 0;
    return end;
}

static int most_rows(const Sheet *sheet) {
    return sheet->sampled / 2 + 1;
}

static int count_backed(const Sheet *sheet, Edge end, int known) {
    return (sheet->column[end.u].known >= known) + (sheet->column[end.v].known >= known);
}

static mint_status ask_about_ends(const Sheet *sheet, Edge one, Edge other, mint_error *error) {
    return SHEET_FAIL(sheet, error,
                      "the ends of the edges could be %s and %s, or %s and %s; say which "
                      "with " SETTING("source-column") " and " SETTING("target-column"),
                      TITLE(sheet, one.u), TITLE(sheet, one.v), TITLE(sheet, other.u),
                      TITLE(sheet, other.v));
}

static bool is_row_key(const SheetColumn *column) {
    return column->distinct == column->filled &&
           (same_column_name(column->name, "id") || has_word(column->name, "edge,link,row,no,key"));
}

/* The column `lead` counts up, so the ends may be `shifted` past it. Its numbers that have no score
 * speak for that, though a single one could as well be a node that lacks one. */
static mint_status weigh_row_numbers(const Sheet *sheet, const Draft *draft, int lead, Edge shifted,
                                     Edge *end, mint_error *error) {
    const SheetColumn *first = &sheet->column[lead];
    int unscored = draft->scored > 0 ? first->filled - first->known : 0;
    bool key = is_row_key(first), sure = draft_knows_ids(draft);
    bool like_ids = !sheet->has_header && sheet->column[shifted.v].distinct > 1; /* not all 1 */
    if (has_word(first->name, "edge,link") ||
        (sure && (key ? unscored > 0 : unscored > 1 && !sheet->has_header)))
        *end = shifted;
    else if (key || (sure && unscored > 1) || (like_ids && unscored > !sure))
        return ask_about_ends(sheet, *end, shifted, error);
    else if (like_ids)
        note(sheet->notes, "%s: took %s as an end; if it only numbers the rows, give %s %d %s %d",
             draft->graph_name, TITLE(sheet, lead), SETTING("source-column"), shifted.u + 1,
             SETTING("target-column"), shifted.v + 1);
    return MINT_OK;
}

/* Fills in the ends that are -1, unless there are too few columns. They are the first free ones,
 * unless the very first numbers the rows, or the scores' ids are elsewhere. */
static mint_status guess_ends(const Sheet *sheet, const Draft *draft, int start, Edge *end,
                              mint_error *error) {
    bool complete;
    Edge named = *end;
    *end = fill_ends(sheet, named, start, 0, &complete);
    if (!complete)
        return MINT_OK;
    int lead = next_end(sheet, start, 0);
    const SheetColumn *first = &sheet->column[lead];
    Edge shifted = fill_ends(sheet, named, lead + 1, 0, &complete);
    if (complete && first->counts_rows && column_fit(&sheet->column[shifted.v], ROLE_TARGET) > 0 &&
        role_rank(ROLE_WEIGHT, sheet->column[shifted.v].name) == 0 &&
        (draft->scored == 0 || count_backed(sheet, shifted, sheet->sampled) == 2))
        return weigh_row_numbers(sheet, draft, lead, shifted, end, error);
    if (count_backed(sheet, *end, 1) == 2)
        return MINT_OK;
    Edge known = fill_ends(sheet, named, start, most_rows(sheet), &complete);
    if (!complete)
        return MINT_OK;
    /* With a default score, one side of a bipartite graph may have no scores at all. */
    if (draft->may_lack_scores && first->known > 0)
        return sheet->has_header || sheet->column[known.v].numbers > 0
                   ? MINT_OK
                   : ask_about_ends(sheet, *end, known, error);
    bool could_be_weight = sheet->column[known.v].numbers > 0 &&
                           (draft->may_lack_scores || (known.u == end->u && !sheet->has_header));
    if (could_be_weight)
        return draft->may_lack_scores || sheet->column[end->v].numbers == 0
                   ? ask_about_ends(sheet, *end, known, error)
                   : MINT_OK;
    int last = known.u > known.v ? known.u : known.v;
    int third = next_end(sheet, last + 1, most_rows(sheet));
    *end = known;
    if (third >= 0 && sheet->has_header && sheet->column[third].numbers == 0)
        return ask_about_ends(sheet, known, (Edge){known.u, third}, error);
    return MINT_OK;
}

/* Whether to keep the end that a name proposed. A telling word needs one for the other end. Any
 * name gives way if neither end has an id of the scores, and a free column does. */
static bool is_credible(const Sheet *sheet, const Draft *draft, Role role, int end, int other) {
    const SheetColumn *column = &sheet->column[end];
    bool usual = role_rank(role, column->name) >= RANK_USUAL;
    int elsewhere = next_end(sheet, 0, most_rows(sheet));
    if (!usual && other < 0)
        return false;
    if (column->known > 0 || column->filled == 0 || elsewhere < 0 ||
        (other >= 0 && sheet->column[other].known > 0))
        return true;
    /* Numbers may be counts that only look like ids. */
    return usual && (draft->may_lack_scores || sheet->column[elsewhere].numbers > 0);
}

/* Takes the ends that the user gave or that credible names propose; -1 for any other. */
static mint_status take_named_ends(Sheet *sheet, const Draft *draft, const Wanted wanted[2],
                                   Edge *end, mint_error *error) {
    int named[2], kept[2], first = wanted[1].requested != NULL;
    RETURN_IF_FAILED(sheet_choose(sheet, &wanted[first], &named[first], error));
    RETURN_IF_FAILED(sheet_choose(sheet, &wanted[!first], &named[!first], error));
    for (int k = 0; k < 2; k++)
        kept[k] = named[k] < 0 || wanted[k].requested ||
                          is_credible(sheet, draft, wanted[k].role, named[k], named[!k])
                      ? named[k]
                      : -1;
    for (int k = 0; k < 2; k++)
        if (named[k] >= 0)
            sheet->column[named[k]].taken = kept[k] >= 0;
    *end = (Edge){kept[0], kept[1]};
    return MINT_OK;
}

/* Telling words do not settle it against two columns of ids that come first. In a,b,start,end they
 * are a span of time. */
static mint_status weigh_words(Sheet *sheet, const Draft *draft, Edge *end, mint_error *error) {
    SheetColumn *source = &sheet->column[end->u], *target = &sheet->column[end->v];
    bool complete;
    Edge rival =
        fill_ends(sheet, (Edge){-1, -1}, 0, draft->scored > 0 ? sheet->sampled : 0, &complete);
    if (!complete || rival.v > end->u || is_row_key(&sheet->column[rival.u]) ||
        source->filled < most_rows(sheet) || role_rank(ROLE_SOURCE, source->name) >= RANK_USUAL ||
        role_rank(ROLE_TARGET, target->name) >= RANK_USUAL)
        return MINT_OK;
    if (!same_column_name(source->name, "start"))
        return draft->scored > 0 ? ask_about_ends(sheet, rival, *end, error) : MINT_OK;
    source->taken = target->taken = false;
    *end = rival;
    return MINT_OK;
}

/* As are user1 and user2, node_a and node_b, u and v, or head and tail. */
static bool are_paired(const char *one, const char *other) {
    size_t length = strlen(one);
    if (length > 0 && length == strlen(other) && strncmp(one, other, length - 1) == 0)
        return place_in_list((char[]){one[length - 1], other[length - 1], 0}, "01,12,ab,uv,ij") >=
               0;
    int place = place_in_list(one, "head,subject");
    return place >= 0 && place == place_in_list(other, "tail,object");
}

/* Ends that were guessed must not part such a pair of columns, if both hold the scores' ids. */
static mint_status check_pairs(const Sheet *sheet, Edge end, mint_error *error) {
    const SheetColumn *column = sheet->column;
    if (are_paired(column[end.u].name, column[end.v].name))
        return MINT_OK;
    for (int k = end.v; (k = next_end(sheet, k + 1, sheet->sampled)) >= 0;) {
        int partner = are_paired(column[end.u].name, column[k].name) ? end.u : end.v;
        if (are_paired(column[partner].name, column[k].name))
            return ask_about_ends(sheet, end, (Edge){partner, k}, error);
    }
    return MINT_OK;
}

mint_status choose_ends(Sheet *sheet, const Draft *draft, const Wanted wanted[2],
                        EdgeLayout *layout, mint_error *error) {
    Edge end;
    RETURN_IF_FAILED(take_named_ends(sheet, draft, wanted, &end, error));
    bool unnamed = end.u < 0 && end.v < 0;
    if (end.u < 0 || end.v < 0)
        RETURN_IF_FAILED(guess_ends(sheet, draft, sheet->has_header ? 0 : end.u + 1, &end, error));
    else if (!wanted[0].requested && !wanted[1].requested)
        RETURN_IF_FAILED(weigh_words(sheet, draft, &end, error));
    /* An index is an end if there is no other; and a lone id is a row that lacks one. */
    if (unnamed && (sheet->has_header ? sheet->columns == 2 && sheet->column[0].is_index
                                      : sheet->columns == 1))
        end = (Edge){0, 1};
    if (end.u < 0 || end.v < 0 || end.v == layout->weight)
        return sheet_lacks(sheet, &wanted[end.u >= 0], error);
    if (unnamed && sheet->has_header)
        RETURN_IF_FAILED(check_pairs(sheet, end, error));
    layout->source = end.u;
    layout->target = end.v;
    sheet_take(sheet, end.u);
    sheet_take(sheet, end.v);
    return MINT_OK;
}
