#include "experiments/labelled/design.h"

const StudiedNetwork studied_networks[LABELLED_NETWORKS] = {
    {"tolokers", "Tolokers", SOURCE_TOLOKERS, SOURCE_TOLOKERS, true, 3},
    {"weibo", "Weibo", SOURCE_WEIBO, SOURCE_WEIBO_LABELS, true, 0.7},
    {"reddit", "Reddit", SOURCE_REDDIT, SOURCE_REDDIT, true, 2},
    {"books", "Books", SOURCE_BOOKS, SOURCE_BOOKS, false, 0.2}};

const char *const scoring_names[] = {"plain", "graph", "trusted", NULL};
const char *const labelled_endings[SCORINGS] = {".plain.csv", ".graph.csv", ".csv"};

const char *const labelled_alpha_names[] = {"1-2-7", "7-2-1", "97-1-2", NULL};

Alpha labelled_alpha(int alpha) {
    return alpha == ALPHA_FOUND ? (Alpha){0.97, 0.01, 0.02}
                                : paper_alphas[alpha == 0 ? ALPHA_1_2_7 : ALPHA_7_2_1];
}

const int budget_percent[BUDGETS] = {100, 1, 5, 10};

/* clang-format off */
const Rule labelled_rules[RULES] = {
    {WAY_SOLVER, 0}, {WAY_GREEDY, 0}, {WAY_THRESHOLD, 0}, {WAY_LESS, 0}, {WAY_NOTHING, 0}, {WAY_EVERYTHING, 0},
    {WAY_SOLVER, 1}, {WAY_GREEDY, 1}, {WAY_TOP_SCORES, 1}, {WAY_SCORE_TIMES_DEGREE, 1},
    {WAY_SOLVER, 2}, {WAY_GREEDY, 2}, {WAY_TOP_SCORES, 2}, {WAY_SCORE_TIMES_DEGREE, 2},
    {WAY_SOLVER, 3}, {WAY_GREEDY, 3}, {WAY_TOP_SCORES, 3}, {WAY_SCORE_TIMES_DEGREE, 3}};

const char *const labelled_rule_names[] = {
    "optimum", "greedy", "threshold", "less", "nothing", "everything",
    "optimum-1", "greedy-1", "score-1", "score-degree-1",
    "optimum-5", "greedy-5", "score-5", "score-degree-5",
    "optimum-10", "greedy-10", "score-10", "score-degree-10",
    "best-found", "best-found-1", "best-found-5", "best-found-10", NULL};

#define ROW LabelledRow
#define DECISION_FIELDS \
    WORD_FIELD(alpha, labelled_alpha_names), WORD_FIELD(rule, labelled_rule_names), \
    INT_FIELD(removed), INT_FIELD(caught), \
    REAL_FIELD(l1, 9), REAL_FIELD(l2, 9), REAL_FIELD(l3, 9), REAL_FIELD(loss, 9), \
    REAL_FIELD(expected, 9), OPTIONAL_FIELD(gap, FIELD_FIXED, 6, NULL)
#define SCORES_FIELDS \
    WORD_FIELD(scores, scoring_names), REAL_FIELD(auc, 6), REAL_FIELD(degree_log_loss, 6), \
    REAL_FIELD(calibration_error, 6), REAL_FIELD(hub_score, 6), REAL_FIELD(hub_rate, 6)

const Schema labelled_schema = SCHEMA(INT_FIELD(split), DECISION_FIELDS, REAL_FIELD(auc, 6));
const Schema labelled_scores_schema = SCHEMA(INT_FIELD(split), SCORES_FIELDS);
const Schema labelled_job_schema = SCHEMA(INT_FIELD(split), DECISION_FIELDS, SCORES_FIELDS);
#undef ROW
/* clang-format on */

int rule_of(Way way, int budget) {
    for (int rule = 0; rule < RULES; rule++)
        if (labelled_rules[rule].way == way && labelled_rules[rule].budget == budget)
            return rule;
    return -1;
}
