/* How good a model's probabilities are. */
#ifndef MINT_LEARNERS_QUALITY_H
#define MINT_LEARNERS_QUALITY_H

#include "core/error.h"

#include <stdbool.h>

typedef struct {
    double auc;      /* ties count half */
    double log_loss; /* in nats; a probability below 1e-15 counts as that */
    double brier;
} Quality;

/* Both classes must be present. Fails only for want of memory. */
mint_status quality_measure(int rows, const bool *malicious, const double *p, Quality *quality,
                            mint_error *error);

/* The theta for which calling p > theta malicious minimises 0.5 FPR + 0.5 FNR: midway between two
 * neighbouring values of p, the highest among equals. The same conditions hold. */
mint_status best_threshold(int rows, const bool *malicious, const double *p, double *theta,
                           mint_error *error);

/* How many of the rows are malicious. */
int count_malicious(int rows, const bool *malicious);

#endif
