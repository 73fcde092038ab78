#include "experiments/labelled/design.h"

const char *const labelled_names[] = {"tolokers", "reddit", NULL};
const char *const labelled_titles[] = {"Tolokers", "Reddit"};
const SourceId labelled_sources[LABELLED_NETWORKS] = {SOURCE_TOLOKERS, SOURCE_REDDIT};

const char *const labelled_alpha_names[] = {"1-2-7", "7-2-1", "97-1-2", NULL};

Alpha labelled_alpha(int alpha) {
    return alpha == ALPHA_FOUND ? (Alpha){0.97, 0.01, 0.02}
                                : paper_alphas[alpha == 0 ? ALPHA_1_2_7 : ALPHA_7_2_1];
}

const int budget_percent[BUDGETS] = {1, 5, 10};

/* clang-format off */
const char *const labelled_rule_names[] = {
    "optimum", "threshold", "less", "nothing", "everything",
    "optimum-1", "score-1", "score-degree-1",
    "optimum-5", "score-5", "score-degree-5",
    "optimum-10", "score-10", "score-degree-10", NULL};
const char *const labelled_rule_titles[] = {
    "Optimum", "Tuned threshold", "LESS", "Nothing", "Everything",
    "1%: optimum", "1%: top scores", "1%: score × degree",
    "5%: optimum", "5%: top scores", "5%: score × degree",
    "10%: optimum", "10%: top scores", "10%: score × degree"};

#define ROW LabelledRow
const Schema labelled_schema = SCHEMA(
    INT_FIELD(split), WORD_FIELD(alpha, labelled_alpha_names), WORD_FIELD(rule, labelled_rule_names),
    INT_FIELD(removed), INT_FIELD(caught),
    REAL_FIELD(l1, 9), REAL_FIELD(l2, 9), REAL_FIELD(l3, 9), REAL_FIELD(loss, 9),
    REAL_FIELD(expected, 9), OPTIONAL_FIELD(gap, FIELD_FIXED, 6, NULL), REAL_FIELD(auc, 6));
#undef ROW
/* clang-format on */

void labelled_file(int network, char name[64]) {
    snprintf(name, 64, "labelled/%s.csv", labelled_names[network]);
}
