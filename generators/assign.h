/* Giving nodes their pool rows. */
#ifndef MINT_GENERATORS_ASSIGN_H
#define MINT_GENERATORS_ASSIGN_H

#include "learners/pool.h"

/* floor(nodes / 10) random nodes draw malicious rows and the rest benign ones, with replacement.
 * Fills `estimate` and `truth` per node. The rows drawn depend on the seed and the labels alone, so
 * two recipes on one split give a node the same row. */
mint_status assign_pool_rows(const Pool *pool, int nodes, uint64_t seed, double *estimate,
                             double *truth, mint_error *error);

#endif
