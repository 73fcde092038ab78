/* Which column of a table holds the scores, and whether they are what they seem. */
#include "formats/table/classes.h"
#include "formats/table/rules.h"

#include <math.h>

/* 0: mostly no probabilities. 1: all 0 or 1. 2: with fractions. */
static int fit_as_score(const SheetColumn *column) {
    return is_most(column->probabilities, column) ? 1 + (column->fractions > 0) : 0;
}

static bool holds_probabilities(const SheetColumn *column) {
    return is_free(column) && fit_as_score(column) == 2;
}

bool column_is_a_cost(const Layout *layout, int k) {
    return role_rank(ROLE_COST, layout->sheet->column[k].name) >= RANK_USUAL;
}

/* The graph must have the numbers of the first row and the last, and neither of those beside them:
 * any doubt would shift each score by one node. */
mint_status bare_scores_go_by_number(Layout *layout) {
    const Sheet *sheet = layout->sheet;
    if (sheet->columns > 1 || layout->column[ROLE_ID] >= 0)
        return MINT_OK;
    if (sheet->column[0].probabilities == 0) { /* they are ids, and the first will lack its score */
        layout_take(layout, ROLE_ID, 0);
        layout_take(layout, ROLE_SCORE, 1);
        return MINT_OK;
    }
    int first = !is_known_id(layout, "0"), last = first + sheet->sampled - 1;
    if (!is_known_id(layout, PHRASE("%d", first)) || !is_known_id(layout, PHRASE("%d", last)) ||
        is_known_id(layout, PHRASE("%d", last + 1)))
        return SHEET_FAIL(sheet,
                          "there is one column, and the graph's nodes are not numbered from 0 to "
                          "%d or from 1 to %d; "
                          "each score needs its node's id",
                          sheet->sampled - 1, sheet->sampled);
    layout->first_number = first;
    layout_take(layout, ROLE_SCORE, 0);
    SHEET_NOTE(sheet, 0,
               "there are no ids, so gave the scores to the nodes %d to %d, in that order", first,
               last);
    return MINT_OK;
}

/* Values count before names. A usual name is believed even if the values are wrong, so that the
 * reader can point to the row. */
int score_has_its_name(const Layout *layout, int k) {
    const SheetColumn *column = &layout->sheet->column[k];
    int rank = role_rank(ROLE_SCORE, column->name), fit = fit_as_score(column);
    return rank > 0 && (fit > 0 || rank >= RANK_USUAL) ? fit * (RANK_OWN + 1) + rank : 0;
}

/* A prediction of 0 or 1 yields to the confidence in it, and to scores that cannot be read. */
mint_status prediction_gives_way(Layout *layout) {
    const Sheet *sheet = layout->sheet;
    if (layout->column[ROLE_SCORE] < 0 || layout->request.given[ROLE_SCORE] || sheet->columns == 1)
        return MINT_OK;
    const SheetColumn *chosen = column_of(layout, ROLE_SCORE);
    for (int k = 0;
         chosen->fractions == 0 && has_word(chosen->name, PREDICTED_WORDS) && k < sheet->columns;
         k++) {
        const SheetColumn *other = &sheet->column[k];
        if (is_free(other) && other->filled > 0 &&
            (has_word(other->name, CONFIDENCE_WORDS) ||
             role_rank(ROLE_SCORE, other->name) > role_rank(ROLE_SCORE, chosen->name))) {
            layout_take(layout, ROLE_SCORE, k);
            break;
        }
    }
    return MINT_OK;
}

/* The only such column, or the malicious one of two, such as scikit-learn's 1 and 0. */
int score_holds_probabilities(const Layout *layout, int k) {
    const Sheet *sheet = layout->sheet;
    if (!holds_probabilities(&sheet->column[k]))
        return 0;
    bool beside_benign = class_meaning(sheet->column[k].name) == MEANS_MALICIOUS;
    for (int j = 0; beside_benign && j < sheet->columns; j++)
        beside_benign = j == k || !holds_probabilities(&sheet->column[j]) ||
                        class_meaning(sheet->column[j].name) == MEANS_BENIGN;
    return 1 + beside_benign;
}

/* The later of two columns, or without a header the second. */
int score_is_beside_the_id(const Layout *layout, int k) {
    const Sheet *sheet = layout->sheet;
    int named = 0;
    for (int j = 0; j < sheet->columns && named <= 2; j++)
        named += is_free(&sheet->column[j]) || sheet->column[j].use == ROLE_ID;
    bool pair = named <= 2 || (!sheet->has_header && k <= 1);
    return pair && role_rank(ROLE_ID, sheet->column[k].name) < RANK_USUAL ? k + 1 : 0;
}

static bool names_a_whole(const char *name) {
    return has_word(name, "overall,total,combined,final,ensemble,aggregate,calibrated");
}

/* Whether `other` has as good a claim as the chosen column. */
static bool is_rival_score(const SheetColumn *chosen, const SheetColumn *other) {
    int rank = role_rank(ROLE_SCORE, chosen->name), other_rank = role_rank(ROLE_SCORE, other->name);
    if (rank == 0) /* the other may hold percentages */
        return chosen->fractions > 0 && other->numbers > 0 && other_rank > 0 &&
               !has_word(chosen->name, CONFIDENCE_WORDS);
    if (fit_as_score(other) < 2 || other->digest == chosen->digest)
        return false;
    if (names_a_whole(other->name) && (other_rank > 0 || rank < RANK_OWN) &&
        !names_a_whole(chosen->name))
        return true;
    if (rank == RANK_OWN || chosen->fractions == 0 || names_benign(other->name))
        return rank < RANK_OWN && chosen->fractions == 0;
    if (names_benign(chosen->name) ||
        (starts_with(chosen->name, "score") && starts_with(other->name, "score")))
        return true;
    return rank >= RANK_USUAL ? other_rank > 0
                              : place_in_list(other->name, malicious_words) >= 0 &&
                                    !has_word(chosen->name, malicious_words);
}

mint_status score_has_a_rival(Layout *layout) {
    const Sheet *sheet = layout->sheet;
    for (int k = 0; !layout->request.given[ROLE_SCORE] && k < sheet->columns; k++)
        if (is_free(&sheet->column[k]) &&
            is_rival_score(column_of(layout, ROLE_SCORE), &sheet->column[k]))
            return ask_which(layout, ROLE_SCORE, layout->column[ROLE_SCORE], k);
    return MINT_OK;
}

/* As in "ann,0,85". */
mint_status decimal_commas_split_the_scores(Layout *layout) {
    const Sheet *sheet = layout->sheet;
    for (int k = 2; !sheet->has_header && !layout->request.given[ROLE_SCORE] && k < sheet->columns;
         k++)
        if (column_of(layout, ROLE_SCORE)->fractions == 0 && sheet->column[k].numbers > 0)
            return SHEET_FAIL(sheet,
                              "there is no header to tell the score among %d columns; if commas "
                              "are both separators and decimal marks, quote the scores",
                              sheet->columns);
    return MINT_OK;
}

/* ---- A class beside the confidence in it, which is never below 0.5 ---- */

/* The likeliest free column of classes, other than the true ones; or -1. */
static int find_predicted_class(const Sheet *sheet) {
    Choice choice = NO_CHOICE;
    for (int k = 0; k < sheet->columns; k++) {
        const SheetColumn *column = &sheet->column[k];
        int merit = 4 * has_word(column->name, PREDICTED_WORDS) +
                    2 * has_word(column->name, "label,class") + (column->benign > 0);
        bool classes =
            column->fractions == 0 &&
            (column->distinct == 2 || (column->benign > 0 && holds_only_classes(column)));
        if (classes && is_free(column) && !has_word(column->name, "true,truth,actual,gold"))
            consider(&choice, k, merit);
    }
    return choice.best;
}

/* Whether no benign row scores above a malicious one, as when a threshold made the classes. */
static mint_status follows_threshold(const Layout *layout, int class, bool *follows) {
    mint_status status;
    Table row = table_ahead(&layout->sheet->table);
    double highest_benign = 0, lowest_malicious = INFINITY;
    while (table_next(&row, &status, layout->sheet->error)) {
        Number number;
        if (!number_parse(table_field(&row, layout->column[ROLE_SCORE]), &number))
            continue;
        Meaning meaning =
            column_meaning(layout->sheet->column[class].name, table_field(&row, class));
        if (meaning == MEANS_BENIGN || meaning == MEANS_OTHER)
            highest_benign = fmax(highest_benign, number.value);
        if (meaning == MEANS_MALICIOUS || meaning == MEANS_OTHER)
            lowest_malicious = fmin(lowest_malicious, number.value);
    }
    table_close(&row);
    *follows = highest_benign <= lowest_malicious && lowest_malicious <= 1;
    return status;
}

/* They are confidences if the file says so: by the columns' names, or by Transformers' LABEL_0 or
 * fastText's __label__. If they only look so, it asks. It just warns if they pass for
 * probabilities: cut by a threshold, or those of a few suspects. */
mint_status scores_may_be_confidences(Layout *layout) {
    const Sheet *sheet = layout->sheet;
    int class = layout->column[ROLE_PREDICTED] < 0 ? find_predicted_class(sheet) : -1;
    if (class < 0)
        return MINT_OK;
    const SheetColumn *score = column_of(layout, ROLE_SCORE), *classes = &sheet->column[class];
    if (score->low < 0.5 || score->probabilities < score->filled ||
        has_word(score->name, malicious_words))
        return MINT_OK;
    bool follows;
    RETURN_IF_FAILED(follows_threshold(layout, class, &follows));
    bool given = layout->request.given[ROLE_SCORE], named = has_word(score->name, CONFIDENCE_WORDS);
    bool predicted = has_word(classes->name, PREDICTED_WORDS);
    bool of_classes = predicted || !classes->name[0] ||
                      has_word(classes->name, "label,class,verdict") ||
                      has_word(classes->name, malicious_words);
    if (!given &&
        ((named && of_classes && !follows) || strncmp(classes->first.text, "LABEL_", 6) == 0 ||
         starts_with(classes->first.text, "__label__"))) {
        layout_take(layout, ROLE_PREDICTED, class);
        return MINT_OK;
    }
    predicted |= of_classes && !layout->request.default_score;
    Phrase doubt = phrase_of(
        "no score is below 0.5, so %s may be the confidence in %s, not the probability of "
        "being malicious. If so, give " SETTING("confidence-in") " %d",
        TITLE(sheet, layout->column[ROLE_SCORE]), TITLE(sheet, class), class + 1);
    if (!given && (named || (predicted && !follows)))
        return SHEET_FAIL(sheet, "%s; if not, " SETTING("score-column") " %d", doubt.text,
                          layout->column[ROLE_SCORE] + 1);
    SHEET_NOTE(sheet, 0, "warning: %s", doubt.text);
    return MINT_OK;
}
