/* Which column holds the ids of a table's rows. Names suggest one, and the other file's ids confirm
 * it or point to another. */
#include "core/memory.h"
#include "formats/table/rules.h"

#include <stdlib.h>

enum { LEAST_ID_ROWS = 12 }; /* in fewer, any column could happen to count the rows */

/* Numbers that are no ids, but may match them. */
#define PLACE_WORDS "rank,ranking,position,order,row,no,n"

/* Such as customer, member_no or AcctNumber, which may as well be features unless they all differ.
 * In the first column a bare "no" or "key" will do. */
static bool names_an_account(const char *name, bool first) {
    static const char *const nouns[] = {"",       "user",   "account", "acct",   "customer",
                                        "client", "member", "author",  "node",   "handle",
                                        "login",  "email",  "address", "wallet", "phone"};
    static const char *const endings[] = {"", "id", "no", "nr", "num", "number", "key", "code"};
    for (int n = !first; n < COUNT_OF(nouns); n++)
        for (int e = n == 0; e < COUNT_OF(endings); e++)
            if (same_column_name(name, PHRASE("%s%s", nouns[n], endings[e])))
                return true;
    return false;
}

/* Below the ranks of names come the columns without one, an index that only counts, and the rest.
 */
enum { UNLIKELY = -2, COUNTER = -1, UNNAMED = 0, HINTED = 1 };

static int rank_as_ids(const Layout *layout, int k) {
    const SheetColumn *column = &layout->sheet->column[k];
    int rank = role_rank(ROLE_ID, column->name);
    if (rank >= RANK_USUAL || !is_unique(column))
        return rank >= RANK_USUAL                                ? rank
               : rank > 0 && !is_most(column->fractions, column) ? UNNAMED
                                                                 : UNLIKELY;
    if (column->is_index)
        return column->numbers == 0 || k + 1 == layout->column[ROLE_SCORE] ? HINTED : COUNTER;
    if (names_an_account(column->name, false) ||
        (same_column_name(column->name, "label") && column->filled > 2)) /* Gephi */
        return HINTED;
    return rank == 0 && has_word(column->name, PLACE_WORDS) ? COUNTER : rank;
}

/* Labels and lists may repeat a node, and scores seldom do. */
bool could_be_ids(const Layout *layout, int k) {
    const SheetColumn *column = &layout->sheet->column[k];
    TableKind kind = layout->request.kind;
    if (column->use != ROLE_NONE &&
        (column->use != ROLE_ASIDE || !(kind & LEARNERS) || !column->reason))
        return false;
    if (role_rank(ROLE_ID, column->name) >= RANK_USUAL)
        return true;
    if (kind & LEARNERS)
        return is_unique(column) && column->filled == layout->sheet->sampled;
    bool classes = holds_only_classes(column) &&
                   (!layout->sheet->has_header || role_rank(ROLE_CLASS, column->name) > 0);
    return k == 0 || (!classes && !is_most(column->fractions, column) &&
                      (kind != TABLE_SCORES || is_most(column->distinct, column)));
}

/* "ann bob eve". Numbers could as well be an id and something about it. */
mint_status list_is_one_line_of_ids(Layout *layout) {
    const Sheet *sheet = layout->sheet;
    layout->ids_across = sheet->sampled == 1 && !sheet->has_header;
    for (int k = 0; k < sheet->columns; k++)
        layout->ids_across &= sheet->column[k].known > 0 && sheet->column[k].numbers == 0;
    for (int k = 0; layout->ids_across && k < sheet->columns; k++)
        sheet->column[k].use = ROLE_ID;
    layout->column[ROLE_ID] = layout->ids_across ? 0 : -1;
    return MINT_OK;
}

/* Of equals the first, as the other file will tell. */
int ids_have_the_likeliest_name(const Layout *layout, int k) {
    int rank = could_be_ids(layout, k) ? rank_as_ids(layout, k) : UNLIKELY - 1;
    return (rank - UNLIKELY + 1) * TABLE_MAX_COLUMNS + layout->sheet->columns - k;
}

/* ---- The other file ---- */

static bool is_nearly(int count, int all) {
    return count >= all - all / 10;
}

static bool numbers_rows(const Layout *layout, int k) {
    const SheetColumn *column = &layout->sheet->column[k];
    return column->counts_rows &&
           (column->is_index || (role_rank(ROLE_ID, column->name) == 0 &&
                                 (!column->name[0] || has_word(column->name, PLACE_WORDS))));
}

/* Whether column k's ids are no chance. Numbers such as ranks and counts match small ids, so
 * against a named column, or as one of many features, they need a name or a near-perfect match. */
static bool is_credible(const Layout *layout, int k) {
    const SheetColumn *column = &layout->sheet->column[k];
    int chosen = layout->column[ROLE_ID],
        had = chosen < 0 ? 0 : layout->sheet->column[chosen].covered;
    if (column->numbers == 0 || role_rank(ROLE_ID, column->name) > 0)
        return true;
    if (column->is_index && 2 * had > column->covered)
        return false;
    if (chosen >= 0 && rank_as_ids(layout, chosen) <= UNNAMED)
        return true;
    return (had == 0 || (layout->sheet->column[chosen].counts_rows &&
                         rank_as_ids(layout, chosen) < RANK_OWN)) &&
           is_unique(column) && (chosen < 0 || !has_word(column->name, PLACE_WORDS)) &&
           (is_nearly(column->known, column->filled) ||
            is_nearly(column->covered, names_count(layout->request.ids)));
}

static void replace_ids(Layout *layout, int k) {
    SheetColumn *old = layout->column[ROLE_ID] < 0 ? NULL : column_of(layout, ROLE_ID);
    layout_take(layout, ROLE_ID, k);
    layout->sheet->column[k].reason = NULL;
    layout->rival_id = -1;
    if (old) {
        old->use = ROLE_ASIDE;
        old->reason = "it is named like an id";
    }
}

/* The column that covers the most ids wins, unless the one that was chosen has some too and might
 * yet be right. A graph whose nodes have aliases may match both, which its reader checks. */
mint_status ids_match_the_other_file(Layout *layout) {
    const Sheet *sheet = layout->sheet;
    int chosen = layout->column[ROLE_ID], had = chosen < 0 ? 0 : sheet->column[chosen].covered,
        doubtful = -1;
    int best = -1, most = had;
    if (layout->request.given[ROLE_ID] || layout->ids_across ||
        (layout->request.ids_have_aliases && had > 0))
        return MINT_OK;
    for (int k = 0; k < sheet->columns; k++) {
        int covered = sheet->column[k].covered;
        if (covered <= had || covered < most || !could_be_ids(layout, k))
            continue;
        if (!is_credible(layout, k)) {
            doubtful = k;
        } else if (covered > most || rank_as_ids(layout, k) > rank_as_ids(layout, best)) {
            best = k;
            most = covered;
        }
    }
    if (best < 0 && doubtful >= 0 && had == 0 && layout->request.kind == TABLE_SCORES)
        return SHEET_FAIL(sheet,
                          "no id of the graph is in %s, but some are among the numbers of %s; "
                          "if those are the ids, name it with " SETTING("node-column"),
                          TITLE(sheet, chosen), TITLE(sheet, doubtful));
    if (best < 0)
        return MINT_OK;
    bool perfect =
        most == names_count(layout->request.ids) ||
        (layout->request.kind != TABLE_SCORES && sheet->column[best].known == sheet->sampled);
    bool by_chance = had > 0 && sheet->column[best].counts_rows &&
                     rank_as_ids(layout, best) <= UNNAMED && !numbers_rows(layout, chosen);
    if (had > 0 && 2 * had > most && (!perfect || by_chance))
        return ask_which(layout, ROLE_ID, chosen, best);
    replace_ids(layout, best);
    return MINT_OK;
}

/* Another column has as many ids, but in other rows. Under aliases it is the second ids, unless it
 * could be the rows' numbers in another order. */
mint_status ids_have_a_rival(Layout *layout) {
    const Sheet *sheet = layout->sheet;
    int chosen = layout->column[ROLE_ID];
    if (chosen < 0 || layout->request.given[ROLE_ID] || layout->ids_across)
        return MINT_OK;
    const SheetColumn *ids = column_of(layout, ROLE_ID);
    int rank = rank_as_ids(layout, chosen);
    Choice second = NO_CHOICE;
    for (int k = 0; k < sheet->columns; k++) {
        const SheetColumn *other = &sheet->column[k];
        if (other->covered == 0 || other->digest == ids->digest || !could_be_ids(layout, k))
            continue;
        bool reorders = numbers_rows(layout, chosen) && !other->counts_rows &&
                        other->numbers == other->filled && other->low >= ids->low &&
                        other->high <= ids->high + 1;
        if (layout->request.ids_have_aliases && !reorders) {
            consider(&second, k, other->covered);
            continue;
        }
        int other_rank = rank_as_ids(layout, k);
        bool as_unnamed = rank == other_rank && layout->request.kind == TABLE_LIST;
        bool rival = other_rank > UNNAMED
                         ? rank < RANK_USUAL || !numbers_rows(layout, k)
                         : as_unnamed ||
                               (other_rank == UNNAMED && ids->counts_rows && other->numbers > 0) ||
                               (other_rank != COUNTER && numbers_rows(layout, chosen));
        if (rival && other->covered >= ids->covered && rank < RANK_OWN)
            return ask_which(layout, ROLE_ID, chosen, k);
    }
    if (layout->request.kind == TABLE_SCORES)
        layout->column[ROLE_SECOND_ID] = second.best;
    return MINT_OK;
}

/* ---- Examples, which need have no ids ---- */

/* A foreign id, such as group_id, is neither the rows' own nor a feature. A usual name ranks above
 * both of these. */
enum { NO_ID, FOREIGN_ID, UNIQUE_ID };

static int merit_as_named_id(const Sheet *sheet, const SheetColumn *column) {
    int rank = role_rank(ROLE_ID, column->name);
    if (rank >= RANK_USUAL) /* two people may have one name */
        return same_column_name(column->name, "name") && !is_unique(column) ? RANK_USUAL : rank;
    if (column->is_index || (column->counts_rows && same_column_name(column->name, "index")))
        return FOREIGN_ID;
    if (rank == 0 || is_most(column->fractions, column) || same_column_name(column->name, "nodes"))
        return NO_ID;
    return column->distinct == sheet->sampled ? UNIQUE_ID
           : column->distinct > FEW_VALUES    ? FOREIGN_ID
                                              : NO_ID;
}

mint_status named_ids_are_no_features(Layout *layout) {
    const Sheet *sheet = layout->sheet;
    Choice choice = NO_CHOICE;
    for (int k = 0; k < sheet->columns; k++) {
        SheetColumn *column = &sheet->column[k];
        int merit = column->use == ROLE_NONE ? merit_as_named_id(sheet, column) : NO_ID;
        if (merit == NO_ID)
            continue;
        column->use = ROLE_ASIDE;
        column->reason = column->is_index ? "it is an index" : "it is named like an id";
        consider(&choice, k, merit);
    }
    if (layout->column[ROLE_ID] < 0 && choice.merit > FOREIGN_ID) {
        replace_ids(layout, choice.best);
        layout->rival_id = choice.merit == UNIQUE_ID && !layout->request.ids ? choice.rival : -1;
    }
    return MINT_OK;
}

/* Distinct values under such a name; or in the first column words, numbers with next to no gaps, or
 * any by which the classes must be found. They must leave a feature, and yield to row names. */
int ids_are_accounts_or_come_first(const Layout *layout, int k) {
    const LayoutRequest *request = &layout->request;
    const Sheet *sheet = layout->sheet;
    const SheetColumn *column = &sheet->column[k];
    bool words = column->numbers < sheet->sampled;
    if (k == 0 && request->first_is_new)
        return sheet->columns;
    if (request->by_position || !could_be_ids(layout, k) ||
        (sheet->column[0].is_index && !sheet->column[0].counts_rows) ||
        (words ? column->prose > 0 || !holds_words(column) : column->fractions > 0) ||
        (request->kind == TABLE_EXAMPLES && !request->ids && layout->column[ROLE_TEXT] < 0 &&
         sheet_count_free(sheet) < 2))
        return 0;
    bool gapless = sheet->sampled >= LEAST_ID_ROWS && role_rank(ROLE_TIME, column->name) == 0 &&
                   column->high - column->low <= sheet->sampled + 1;
    bool likely = names_an_account(column->name, k == 0) ||
                  (k == sheet->column[0].is_index && words) ||
                  (k == 0 && (gapless || request->classless));
    return likely ? sheet->columns - k : 0;
}

mint_status index_gives_the_ids(Layout *layout) {
    for (int k = 0; layout->column[ROLE_ID] < 0 && k < layout->sheet->columns; k++)
        if (layout->sheet->column[k].is_index && layout->sheet->column[k].reason)
            replace_ids(layout, k);
    return MINT_OK;
}

/* Rows without ids are numbered from 0. That must be how the graph knows them too. */
mint_status graph_must_number_the_rows(Layout *layout) {
    const Names *ids = layout->request.ids;
    if (!ids || layout->column[ROLE_ID] >= 0 || layout->request.by_position)
        return MINT_OK;
    int within = 0, beyond = 0;
    for (int i = 0; i < names_count(ids); i++) {
        Number number;
        if (number_parse(names_get(ids, i), &number))
            *(number.value >= 0 && number.value < layout->sheet->sampled ? &within : &beyond) += 1;
    }
    if (within > 0 && beyond == 0 && !layout->request.strict)
        return MINT_OK;
    return FAIL_AT(
        layout->sheet->error, layout->sheet->table.text->name, 0,
        "the rows need ids, by which to find them in the graph, but no column has the graph's; "
        "add one, or give " SETTING("id-column"));
}
