/* What the stored rows of the study with real labels say. */
#ifndef MINT_EXPERIMENTS_LABELLED_REPORT_ANALYSIS_H
#define MINT_EXPERIMENTS_LABELLED_REPORT_ANALYSIS_H

#include "experiments/labelled/design.h"
#include "experiments/labelled/report/labelled.h"

/* The rows of one network. */
typedef struct {
    int splits; /* 0 if the results do not have it */
    LabelledRow row[LABELLED_SPLITS][LABELLED_ALPHAS][RULES];
} Outcomes;

struct Labelled {
    Outcomes network[LABELLED_NETWORKS];
};

/* Means over the splits. */
typedef struct {
    double loss;
    double removed;   /* a share of the nodes */
    double precision; /* the share of the removed nodes that is malicious; NAN if there are none */
} Summary;

Summary outcomes_summary(const Outcomes *outcomes, int alpha, int rule);

/* An optimum against the best of its simple rivals: removing nothing, and the rules of its group.
 */
typedef struct {
    int rival;
    double gain; /* the share of the rival's mean loss that the optimum saves */
    enum { VERDICT_WORSE, VERDICT_LEVEL, VERDICT_BETTER, VERDICTS } verdict;
} Contest;

/* A verdict needs a gain or a loss of this share, and a 95% interval of the paired differences
 * that leaves out 0. */
#define LEAST_GAIN 0.01

Contest outcomes_contest(const Outcomes *outcomes, int alpha, int optimum);

/* picture.c */
mint_status labelled_draw(const Labelled *labelled, const char *prefix, mint_error *error);

#endif
