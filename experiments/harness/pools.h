/* Pools as rows, which is how they are cached and stored. */
#ifndef MINT_EXPERIMENTS_HARNESS_POOLS_H
#define MINT_EXPERIMENTS_HARNESS_POOLS_H

#include "experiments/harness/experiment.h"
#include "formats/records.h"

/* One row of a pool. The split's thresholds are repeated on each. */
typedef struct {
    int split;
    double theta, theta_truth;
    int malicious;
    double estimate, truth;
} PoolRow;

extern const Schema pool_schema;

/* The pool of one split. MINT_UNAVAILABLE if it has no rows. */
mint_status pool_from_rows(const Records *rows, int split, Pool **pool, mint_error *error);

#endif
