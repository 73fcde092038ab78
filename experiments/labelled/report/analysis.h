/* What the stored rows of the study with real labels say. */
#ifndef MINT_EXPERIMENTS_LABELLED_REPORT_ANALYSIS_H
#define MINT_EXPERIMENTS_LABELLED_REPORT_ANALYSIS_H

#include "experiments/labelled/design.h"
#include "experiments/labelled/report/labelled.h"

/* The rows of one network. */
typedef struct {
    int splits; /* 0 if the results do not have it */
    /* Its rows are of results format 2, where all nodes were judged. They have one kind of scores,
     * which stands in the place of SCORES_TRUSTED, and no greedy removal. */
    bool judges_all;
    LabelledRow row[SCORINGS][LABELLED_SPLITS][LABELLED_ALPHAS][RULES];
    LabelledRow quality[SCORINGS][LABELLED_SPLITS];
} Outcomes;

struct Labelled {
    Outcomes network[LABELLED_NETWORKS];
};

/* A setting is an alpha and a budget. */
enum { SETTINGS = LABELLED_ALPHAS * BUDGETS };

static inline int first_scoring(const Outcomes *outcomes) {
    return outcomes->judges_all ? SCORES_TRUSTED : 0;
}

static inline bool has_rule(const Outcomes *outcomes, int rule) {
    return !outcomes->judges_all || labelled_rules[rule].way != WAY_GREEDY;
}

/* Means over the splits. */
typedef struct {
    double loss;
    double removed;   /* a share of the nodes that are judged */
    double precision; /* the share of the removed nodes that is malicious; NAN if there are none */
    double gap;       /* the largest; 0 without a solver */
} Summary;

Summary outcomes_summary(const Outcomes *outcomes, int scores, int alpha, int rule);

/* Who decides: the solver, greedy removal, or in each setting the simple rule of least mean loss.
 * The simple rules are removing nothing, and the other rules of that budget. */
typedef enum { BY_SIMPLE_RULE, BY_GREEDY, BY_SOLVER, DECIDERS } Decider;

typedef struct {
    int scores;
    Decider decider;
} Contender;

static inline bool has_contender(const Outcomes *outcomes, Contender contender) {
    return outcomes->splits > 0 && contender.scores >= first_scoring(outcomes) &&
           (contender.decider != BY_GREEDY || !outcomes->judges_all);
}

/* The share of the loss of `from` that `to` saves: one less the ratio of their geometric means over
 * the splits and the settings. */
typedef struct {
    double share;
    enum { VERDICT_WORSE, VERDICT_LEVEL, VERDICT_BETTER, VERDICTS } verdict;
} Saving;

/* A verdict needs a saving or a rise of this share, and a 95% interval over the splits that leaves
 * out 0. */
#define LEAST_GAIN 0.01

Saving outcomes_saving(const Outcomes *outcomes, Contender from, Contender to);

/* The same in one setting. */
Saving outcomes_saving_at(const Outcomes *outcomes, Contender from, Contender to, int alpha,
                          int budget);

/* The loss of a contender, where the best simple rule on the first kind of scores loses 100. */
double outcomes_index(const Outcomes *outcomes, Contender contender);

/* picture.c */
mint_status labelled_draw(const Labelled *labelled, const char *prefix, mint_error *error);

#endif
