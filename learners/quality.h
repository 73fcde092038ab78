/* How good a model's probabilities are. */
#ifndef MINT_LEARNERS_QUALITY_H
#define MINT_LEARNERS_QUALITY_H

#include "core/error.h"

#include <stdbool.h>

typedef struct {
    double auc; /* ties count half */
    double log_loss;
    double brier;
} Quality;

/* Both classes must be present. Fails only for want of memory. */
mint_status quality_measure(int rows, const bool *malicious, const double *p, Quality *quality,
                            mint_error *error);

#endif
