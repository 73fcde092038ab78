/* A method that ignores alpha has one L1, L2 and L3, which three rows of a table determine. */
#ifndef MINT_EXPERIMENTS_REPLAY_REPORT_IMPLIED_H
#define MINT_EXPERIMENTS_REPLAY_REPORT_IMPLIED_H

#include "experiments/harness/experiment.h"

typedef struct {
    double l1, l2, l3;
    double check; /* the row `equal`, less what these predict for it */
} Implied;

/* From the losses at the paper's four alphas. */
Implied implied_parts(const double loss[PAPER_ALPHAS]);

#endif
