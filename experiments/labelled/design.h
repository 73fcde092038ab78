/* The study with real labels: its networks, alphas, rules and stored rows. */
#ifndef MINT_EXPERIMENTS_LABELLED_DESIGN_H
#define MINT_EXPERIMENTS_LABELLED_DESIGN_H

#include "experiments/harness/plan.h"

enum { LABELLED_NETWORKS = 2, LABELLED_SPLITS = 3 };

extern const char *const labelled_names[], *const labelled_titles[];
extern const SourceId labelled_sources[LABELLED_NETWORKS];

/* The paper's two in which nodes or malicious links weigh most, and one that was found by trying
 * alphas on Tolokers. */
enum { ALPHA_FOUND = 2, LABELLED_ALPHAS };
extern const char *const labelled_alpha_names[];
Alpha labelled_alpha(int alpha);

/* A rule is a way to decide. Those from RULE_BUDGETED on come in threes, one for each budget. */
enum { RULE_OPTIMUM, RULE_THRESHOLD, RULE_LESS, RULE_NOTHING, RULE_EVERYTHING, RULE_BUDGETED };
enum { WITHIN_OPTIMUM, WITHIN_SCORE, WITHIN_SCORE_TIMES_DEGREE, PER_BUDGET };
enum { BUDGETS = 3, RULES = RULE_BUDGETED + BUDGETS * PER_BUDGET };
extern const char *const labelled_rule_names[], *const labelled_rule_titles[];
extern const int budget_percent[BUDGETS];

static inline int budgeted_rule(int budget, int within) {
    return RULE_BUDGETED + budget * PER_BUDGET + within;
}

static inline bool is_optimum(int rule) {
    return rule < RULE_BUDGETED ? rule == RULE_OPTIMUM
                                : (rule - RULE_BUDGETED) % PER_BUDGET == WITHIN_OPTIMUM;
}

/* One decision. Its terms and loss are under the true labels. */
typedef struct {
    int split, alpha, rule;
    int removed, caught; /* nodes, and the malicious ones among them */
    double l1, l2, l3, loss;
    double expected; /* the loss under the scores */
    double gap;      /* from `expected` to the solver's bound, relative; NAN without a solver */
    double auc;      /* of the split's scores */
} LabelledRow;

extern const Schema labelled_schema;

/* "labelled/tolokers.csv" */
void labelled_file(int network, char name[64]);

void labelled_plan(Plan *plan);

#endif
