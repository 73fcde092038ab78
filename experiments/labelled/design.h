/* The study with real labels: its networks, scores, alphas, rules and stored rows. */
#ifndef MINT_EXPERIMENTS_LABELLED_DESIGN_H
#define MINT_EXPERIMENTS_LABELLED_DESIGN_H

#include "experiments/harness/plan.h"

enum { LABELLED_NETWORKS = 4, LABELLED_SPLITS = 5 };

typedef struct {
    const char *name, *title;
    SourceId source, labels; /* the same, where one file has both */
    bool shaped_recipe;      /* the recipe of `mint score --graph` was chosen on it */
    double seconds;          /* roughly, of one split */
} StudiedNetwork;

extern const StudiedNetwork studied_networks[LABELLED_NETWORKS];

/* The paper's learner on the features of `mint score --graph`; that command; and that command with
 * --trust-labels. */
enum { SCORES_PLAIN, SCORES_GRAPH, SCORES_TRUSTED, SCORINGS };
extern const char *const scoring_names[];

/* The paper's two in which nodes or malicious links weigh most, and one that was found by trying
 * alphas on Tolokers. */
enum { ALPHA_FOUND = 2, LABELLED_ALPHAS };
extern const char *const labelled_alpha_names[];
Alpha labelled_alpha(int alpha);

/* Budget 0 is none. The others are percentages of the hidden nodes. */
enum { BUDGETS = 4 };
extern const int budget_percent[BUDGETS];

/* A rule is a way to decide, and a budget. The ways from WAY_TOP_SCORES on ignore alpha. */
typedef enum {
    WAY_SOLVER,
    WAY_GREEDY,
    WAY_THRESHOLD,
    WAY_TOP_SCORES,
    WAY_SCORE_TIMES_DEGREE,
    WAY_LESS,
    WAY_NOTHING,
    WAY_EVERYTHING,
    WAYS
} Way;

typedef struct {
    Way way;
    int budget;
} Rule;

enum { RULES = 18 };
extern const Rule labelled_rules[RULES]; /* by budget, the solver first */
extern const char *const labelled_rule_names[];

/* The rule's number, or -1 if there is none. */
int rule_of(Way way, int budget);

/* A decision of the solver with a greater gap is not called the optimum. */
#define OPTIMUM_GAP 0.01

/* One decision. Its counts are of hidden nodes, and its terms and loss are under the true labels.
 */
typedef struct {
    int split, alpha;
    int rule;            /* or RULES + the budget, where the solver's gap exceeds OPTIMUM_GAP */
    int removed, caught; /* nodes, and the malicious ones among them */
    double l1, l2, l3, loss;
    double expected; /* the loss under the scores */
    double gap;      /* from `expected` to the solver's bound, relative; NAN without a solver */

    /* The scores, and their quality on the hidden nodes (learners/quality.h). */
    int scores;
    double auc, degree_log_loss, calibration_error, hub_score, hub_rate;
} LabelledRow;

/* The fields of a decision, those of the scores, and all. */
extern const Schema labelled_schema, labelled_scores_schema, labelled_job_schema;

/* After "labelled/NETWORK": the files with the decisions from each kind of scores. */
extern const char *const labelled_endings[SCORINGS];
#define LABELLED_SCORES_ENDING ".scores.csv"

void labelled_plan(Plan *plan);

#endif
