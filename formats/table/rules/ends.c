/* Which two columns of an edge list are the ends of its edges. Names suggest a pair, and failing
 * names the ends come first. The ids of the scores confirm that, or point elsewhere. */
#include "core/memory.h"
#include "formats/table/rules.h"

enum { MOST_SOURCES = 32 }; /* columns that are tried as the first of a pair */

/* Two columns; -1 for one that is not found. */
typedef struct {
    int u, v;
} Pair;

typedef bool Test(const Layout *layout, const SheetColumn *column);

static const SheetColumn *at(const Layout *layout, int k) {
    return &layout->sheet->column[k];
}

static Pair ends_of(const Layout *layout) {
    return (Pair){layout->column[ROLE_SOURCE], layout->column[ROLE_TARGET]};
}

static bool has_both(Pair ends) {
    return ends.u >= 0 && ends.v >= 0;
}

static mint_status take_ends(Layout *layout, Pair ends) {
    layout_take(layout, ROLE_SOURCE, ends.u);
    layout_take(layout, ROLE_TARGET, ends.v);
    return MINT_OK;
}

static mint_status ask_about_ends(Layout *layout, Pair one, Pair other) {
    const Sheet *sheet = layout->sheet;
    if (layout->request.sampling)
        return take_ends(layout, one);
    return SHEET_FAIL(sheet,
                      "the ends of the edges could be %s and %s, or %s and %s; say which "
                      "with " SETTING("source-column") " and " SETTING("target-column"),
                      TITLE(sheet, one.u), TITLE(sheet, one.v), TITLE(sheet, other.u),
                      TITLE(sheet, other.v));
}

/* ---- What the scores say ---- */

static bool has_scores(const Layout *layout) {
    return names_count(layout->request.ids) > 0;
}

/* Nothing speaks against the column. */
static bool has_some_ids(const Layout *layout, const SheetColumn *column) {
    return !has_scores(layout) || column->known > 0;
}

static bool has_only_ids(const Layout *layout, const SheetColumn *column) {
    return !has_scores(layout) || (column->known > 0 && column->known == column->filled);
}

/* Words match no id by chance, but small numbers such as counts do. Where nodes may lack scores, a
 * good part of those that have one will do. */
static bool holds_ids(const Layout *layout, const SheetColumn *column) {
    bool many =
        column->covered > FEW_VALUES || 4 * column->covered >= names_count(layout->request.ids);
    return column->known > 0 && (column->numbers == 0 || is_most(column->known, column) ||
                                 (layout->request.ids_are_partial && many));
}

/* Whether the two have so many different ids that they are no classes or small counts. */
static bool cover_the_scores(const Layout *layout, Pair ends) {
    if (!has_both(ends) || !holds_ids(layout, at(layout, ends.u)) ||
        !holds_ids(layout, at(layout, ends.v)))
        return false;
    int twice = 2 * (at(layout, ends.u)->covered + at(layout, ends.v)->covered);
    return at(layout, ends.v)->numbers == 0 || twice >= names_count(layout->request.ids) ||
           twice >= layout->sheet->sampled;
}

/* How many scored ids the two have between them. */
static int coverage(const Layout *layout, Pair ends) {
    const Names *values = at(layout, ends.v)->values;
    int count = at(layout, ends.u)->covered;
    for (int i = 0; i < names_count(values); i++)
        count += names_index(at(layout, ends.u)->values, names_get(values, i)) < 0 &&
                 is_known_id(layout, names_get(values, i));
    return count;
}

/* The first free column from `start` on that passes the test, if there is one; or -1. */
static int next_end(const Layout *layout, int start, Test *test) {
    for (int k = start; k < layout->sheet->columns; k++)
        if (is_free(at(layout, k)) && (!test || test(layout, at(layout, k))))
            return k;
    return -1;
}

/* The layout's ends, with each that is open replaced by the next such column. Items have no ids. */
static Pair fill_ends(const Layout *layout, int start, Test *test) {
    Pair ends = ends_of(layout);
    if (!layout->sheet->has_header && start <= ends.u)
        start = ends.u + 1;
    if (ends.u < 0) {
        ends.u = next_end(layout, start, test);
        start = ends.u + 1;
    }
    if (ends.v < 0 && ends.u >= 0)
        ends.v = next_end(layout, start, layout->request.bipartite ? NULL : test);
    return ends;
}

bool has_ends_without(const Layout *layout, int k) {
    int others = (layout->column[ROLE_SOURCE] >= 0) + (layout->column[ROLE_TARGET] >= 0);
    for (int j = -1;
         others < 2 &&
         (j = next_end(layout, j + 1, layout->request.bipartite ? NULL : has_some_ids)) >= 0;)
        others += j != k;
    return others >= 2;
}

/* ---- Names ---- */

static bool is_row_key(const SheetColumn *column) {
    return column->distinct == column->filled &&
           (same_column_name(column->name, "id") || has_word(column->name, "edge,link,row,no,key"));
}

/* A time, an amount, a class or, past the first column, the edge's own id. A lone "target" above 0
 * and 1 is a class too. */
bool column_describes_the_edge(const Layout *layout, int k) {
    const SheetColumn *column = at(layout, k);
    const char *name = column->name;
    if (role_rank(ROLE_CLASS, name) > 0 && holds_only_classes(column) &&
        (role_rank(ROLE_TARGET, name) == 0 || !sheet_names(layout->sheet, ROLE_SOURCE)))
        return has_ends_without(layout, k);
    if (role_rank(ROLE_SOURCE, name) > 0 || role_rank(ROLE_TARGET, name) > 0)
        return false;
    bool amount =
        role_rank(ROLE_ID, name) == 0 &&
        has_word(
            name,
            "count,n,num,amount,rating,stars,score,duration,distance,quantity,total,step,layer");
    bool key = is_row_key(column) && column->counts_rows && k > next_end(layout, 0, NULL);
    return role_rank(ROLE_TIME, name) > 0 ||
           ((amount || key) && column->numbers > 0 &&
            sheet_count_free(layout->sheet) > 2 + at(layout, 0)->is_index);
}

/* As are src_ip and dst_ip, user1 and user2, u and v, or head and tail; but not R's V1 and V2. */
static bool are_counterparts(const char *one, const char *other) {
    static const char *const words[][2] = {{"source", "target"},
                                           {"source", "destination"},
                                           {"source", "dest"},
                                           {"src", "dst"},
                                           {"src", "dest"},
                                           {"src", "tgt"},
                                           {"from", "to"},
                                           {"sender", "receiver"},
                                           {"sender", "recipient"},
                                           {"start", "end"},
                                           {"orig", "dest"},
                                           {"head", "tail"},
                                           {"subject", "object"},
                                           {"er", "ee"},
                                           {"er", "ed"},
                                           {"0", "1"},
                                           {"1", "2"},
                                           {"a", "b"},
                                           {"u", "v"},
                                           {"i", "j"}};
    if (is_placeholder(one))
        return false;
    for (int w = 0; w < COUNT_OF(words); w++)
        for (const char *word = one; (word = strcasestr(word, words[w][0])); word++) {
            size_t before = (size_t)(word - one);
            if (strncasecmp(one, other, before) == 0 && starts_with(other + before, words[w][1]) &&
                strcasecmp(word + strlen(words[w][0]), other + before + strlen(words[w][1])) == 0)
                return true;
        }
    return false;
}

/* How well two names speak for a pair of ends. A bare start and end are often a span of time. */
typedef enum { UNRELATED, ALIKE, TELLING, TELLING_ALIKE, USUAL, USUAL_ALIKE } Naming;

static Naming naming_of(const char *one, const char *other) {
    int source = role_rank(ROLE_SOURCE, one), target = role_rank(ROLE_TARGET, other);
    Naming naming = source >= RANK_USUAL && target >= RANK_USUAL ? USUAL : TELLING;
    if (source == 0 || target == 0 || same_column_name(one, "start"))
        naming = UNRELATED;
    return naming + are_counterparts(one, other);
}

typedef enum { REFUTED, WEAK, POSSIBLE, CONFIRMED } Evidence;

/* One end of a well-named pair may lack scores altogether. But a "source" that is always "web" is
 * no end, if another column has many ids. */
static Evidence evidence_for(const Layout *layout, Pair ends, Naming naming) {
    const SheetColumn *u = at(layout, ends.u), *v = at(layout, ends.v);
    bool in_u = has_some_ids(layout, u) || u->filled == 0,
         in_v = has_some_ids(layout, v) || v->filled == 0 || layout->request.bipartite;
    if (in_u && in_v && naming == ALIKE)
        return cover_the_scores(layout, ends) ? POSSIBLE : WEAK;
    if (in_u && in_v)
        return has_only_ids(layout, u) && has_only_ids(layout, v) && cover_the_scores(layout, ends)
                   ? CONFIRMED
                   : POSSIBLE;
    Pair others = fill_ends(layout, 0, holds_ids);
    bool is_category = (in_u ? v : u)->distinct <= 3 && (in_u ? v : u)->numbers == 0 &&
                       layout->sheet->sampled > FEW_VALUES && has_both(others) &&
                       (at(layout, others.v)->numbers == 0 ||
                        (at(layout, others.u)->covered > FEW_VALUES &&
                         at(layout, others.v)->covered > FEW_VALUES && naming != USUAL_ALIKE));
    return (in_u || in_v) && naming != ALIKE && !is_category ? WEAK : REFUTED;
}

/* The scores count most, then the naming, and then the names' ranks. 0 rules the pair out. */
static int merit_of_pair(const Layout *layout, Pair ends) {
    const SheetColumn *u = at(layout, ends.u), *v = at(layout, ends.v);
    Naming naming =
        ends.u == ends.v || v->use != ROLE_NONE ? UNRELATED : naming_of(u->name, v->name);
    if (naming == UNRELATED ||
        (naming < USUAL && (is_most(u->fractions, u) || is_most(v->fractions, v))))
        return 0;
    Evidence evidence = evidence_for(layout, ends, naming);
    if (evidence == REFUTED &&
        (naming == ALIKE || cover_the_scores(layout, fill_ends(layout, 0, holds_ids))))
        return 0;
    int ranks = naming == ALIKE ? MOST_SOURCES - ends.u
                                : role_rank(ROLE_SOURCE, u->name) + role_rank(ROLE_TARGET, v->name);
    return (int)(evidence * (USUAL_ALIKE + 1) + naming) * (2 * RANK_OWN + 1) + ranks;
}

/* Unusual names do not win against two columns of ids that come first. Names that are only alike
 * give way to those, and for the others it asks. */
mint_status ends_are_named_as_a_pair(Layout *layout) {
    int columns = layout->sheet->columns, tried = 0, best = 0;
    Pair ends = {-1, -1}, rival = ends;
    if (layout->column[ROLE_SOURCE] >= 0 || layout->column[ROLE_TARGET] >= 0 ||
        !layout->sheet->has_header)
        return MINT_OK;
    for (int u = -1; tried < 2 * MOST_SOURCES && (u = next_end(layout, u + 1, NULL)) >= 0;) {
        if (u >= MOST_SOURCES && role_rank(ROLE_SOURCE, at(layout, u)->name) == 0)
            continue;
        tried++;
        for (int v = 0; v < columns; v++) {
            int merit = merit_of_pair(layout, (Pair){u, v});
            if (merit > 0 && merit >= best)
                *(merit > best ? &ends : &rival) = (Pair){u, v};
            rival.u = merit > best ? -1 : rival.u;
            best = merit > best ? merit : best;
        }
    }
    if (!has_both(ends) || has_both(rival))
        return has_both(ends) ? ask_about_ends(layout, ends, rival) : MINT_OK;
    const SheetColumn *u = at(layout, ends.u), *v = at(layout, ends.v);
    Pair before = fill_ends(layout, 0, has_only_ids);
    if (!has_both(before) || before.v >= ends.u || before.v >= ends.v ||
        is_row_key(at(layout, before.u)) || 2 * u->filled <= layout->sheet->sampled ||
        role_rank(ROLE_SOURCE, u->name) >= RANK_USUAL ||
        role_rank(ROLE_TARGET, v->name) >= RANK_USUAL ||
        (has_scores(layout) && !cover_the_scores(layout, before)))
        return take_ends(layout, ends);
    if (naming_of(u->name, v->name) == ALIKE)
        return MINT_OK;
    return has_scores(layout) ? ask_about_ends(layout, before, ends) : take_ends(layout, ends);
}

/* An unusual name will do once the other end is known. Ids elsewhere outweigh either. */
static int merit_as_end(const Layout *layout, int k, Role role, Role other) {
    const SheetColumn *column = at(layout, k);
    int rank = role_rank(role, column->name);
    if (rank < RANK_USUAL && (layout->column[other] < 0 || is_most(column->fractions, column)))
        return 0;
    if (rank == 0 || has_some_ids(layout, column) || layout->request.bipartite)
        return rank;
    return cover_the_scores(layout, fill_ends(layout, 0, holds_ids)) &&
                   (layout->column[other] < 0 || rank < RANK_USUAL)
               ? 0
               : rank;
}

int source_has_its_name(const Layout *layout, int k) {
    return merit_as_end(layout, k, ROLE_SOURCE, ROLE_TARGET);
}

int target_has_its_name(const Layout *layout, int k) {
    return merit_as_end(layout, k, ROLE_TARGET, ROLE_SOURCE);
}

/* Cytoscape's "ann (knows) bob". */
mint_status ends_share_one_column(Layout *layout) {
    int k = layout->column[ROLE_SOURCE] < 0 && layout->column[ROLE_TARGET] < 0
                ? sheet_find(layout->sheet, "name")
                : -1;
    const char *open = k >= 0 ? strstr(at(layout, k)->first.text, " (") : NULL;
    return open && strstr(open, ") ") && at(layout, k)->known == 0 ? take_ends(layout, (Pair){k, k})
                                                                   : MINT_OK;
}

/* ---- Without names ---- */

/* The first column counts up, and the ends could follow it. Its numbers that have no score suggest
 * so, though a single one could be a node that lacks one. */
mint_status row_numbers_are_no_end(Layout *layout) {
    Sheet *sheet = layout->sheet;
    Pair first = fill_ends(layout, 0, NULL);
    int lead = layout->column[ROLE_SOURCE] < 0 ? first.u : first.v;
    if (has_both(ends_of(layout)) || lead < 0 || !at(layout, lead)->counts_rows)
        return MINT_OK;
    Pair shifted = fill_ends(layout, lead + 1, NULL);
    if (!has_both(shifted))
        return MINT_OK;
    const SheetColumn *counter = at(layout, lead), *u = at(layout, shifted.u),
                      *v = at(layout, shifted.v);
    bool key = is_row_key(counter), sure = knows_ids(layout), items = layout->request.bipartite;
    bool could_follow =
        (has_only_ids(layout, u) && (items || has_only_ids(layout, v))) ||
        (!sure && (key ? v->known > 0 : v->covered > FEW_VALUES && 2 * v->covered >= u->covered));
    if (!could_follow || is_most(v->fractions, v))
        return MINT_OK;
    int unscored = has_scores(layout) ? counter->filled - counter->known : 0;
    bool like_ids = !sheet->has_header && v->distinct > 1; /* not weights that are all 1 */
    if (has_word(counter->name, "edge,link") || (key && unscored == counter->filled) ||
        (sure && (key ? unscored > 0 : unscored > 1 && !sheet->has_header)))
        return take_ends(layout, shifted);
    if (key || (sure && unscored > 1) || (like_ids && unscored > !sure))
        return ask_about_ends(layout, first, shifted);
    if (like_ids)
        SHEET_NOTE(sheet, 0, "took %s as an end; if it only numbers the rows, give %s %d %s %d",
                   TITLE(sheet, lead), SETTING("source-column"), shifted.u + 1,
                   SETTING("target-column"), shifted.v + 1);
    return MINT_OK;
}

/* One of the first two columns has no scored id, but a later one does. Numbers that would only
 * replace the second end may be weights, and that end may be of another kind, without scores. So
 * they must be as varied as the first end, and bring up ids that it lacks. */
mint_status ends_hold_the_scored_ids(Layout *layout) {
    Pair first = fill_ends(layout, 0, NULL), known = fill_ends(layout, 0, holds_ids);
    if (!has_both(first) || !has_both(known) || (first.u == known.u && first.v == known.v) ||
        (at(layout, first.u)->known > 0 && at(layout, first.v)->known > 0))
        return MINT_OK;
    const SheetColumn *u = at(layout, known.u), *v = at(layout, known.v);
    bool partial = layout->request.ids_are_partial && !layout->request.bipartite,
         numeric = v->numbers > 0;
    bool varied = 2 * v->covered >= u->covered, adds = coverage(layout, known) > u->covered;
    if (numeric && known.u == first.u &&
        (!varied || (!adds && (partial || !layout->sheet->has_header))))
        return MINT_OK;
    if (partial &&
        (numeric ? !varied || !adds || !is_most(v->known, v) : !adds && known.u == first.u))
        return ask_about_ends(layout, first, known);
    int third = next_end(layout, (known.u > known.v ? known.u : known.v) + 1, holds_ids);
    if (third >= 0 && layout->sheet->has_header && at(layout, third)->numbers == 0)
        return ask_about_ends(layout, known, (Pair){known.u, third});
    return take_ends(layout, known);
}

/* Small numbers, such as a step or a layer, match ids by chance. They give way to a column that is
 * far more varied and leaves fewer scored nodes without an edge. It asks unless that leaves none,
 * and always without a header, where the ends are meant to come first. */
mint_status ends_cover_the_most_scores(Layout *layout) {
    const Sheet *sheet = layout->sheet;
    Pair first = fill_ends(layout, 0, NULL), best = first;
    if (!has_both(first) || has_both(ends_of(layout)) || layout->request.bipartite ||
        !has_scores(layout))
        return MINT_OK;
    bool source = layout->column[ROLE_TARGET] >= 0 ||
                  (layout->column[ROLE_SOURCE] < 0 &&
                   at(layout, first.u)->covered < at(layout, first.v)->covered);
    const SheetColumn *weak = at(layout, source ? first.u : first.v);
    int kept = source ? first.v : first.u, most = coverage(layout, first), varied = 0;
    for (int k = -1;
         weak->numbers > 0 && weak->known > 0 &&
         (k = next_end(layout, k + 1, knows_ids(layout) ? has_only_ids : holds_ids)) >= 0;) {
        const SheetColumn *other = at(layout, k);
        if (k == kept || other->covered <= (sheet->has_header ? 1 : 3) * weak->covered ||
            2 * other->covered < at(layout, kept)->covered)
            continue;
        int covered = coverage(layout, (Pair){kept, k});
        if (covered > most) {
            best =
                layout->column[ROLE_TARGET] == kept || (k < kept && layout->column[ROLE_SOURCE] < 0)
                    ? (Pair){k, kept}
                    : (Pair){kept, k};
            most = covered;
            varied = other->covered;
        }
    }
    if (varied == 0)
        return MINT_OK;
    bool sure = sheet->has_header && varied >= 2 * weak->covered &&
                most == names_count(layout->request.ids);
    return sure ? take_ends(layout, best) : ask_about_ends(layout, first, best);
}

/* An index is an end if there is no other; and a lone id is a row that lacks one. */
mint_status ends_come_first(Layout *layout) {
    const Sheet *sheet = layout->sheet;
    bool both_open = sheet_count_free(sheet) == sheet->columns;
    if (both_open &&
        (sheet->has_header ? sheet->columns == 2 && at(layout, 0)->is_index : sheet->columns == 1))
        return take_ends(layout, (Pair){0, 1});
    return take_ends(layout, fill_ends(layout, 0, NULL));
}
