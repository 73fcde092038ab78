/* The relaxation in SDPA's sparse format, which CSDP, SDPA and most other solvers read:
 *
 *     maximise -(sum of costs)   over X semidefinite with X_ii = 1
 *
 * Rows count from 0 here and from 1 in the file. The last is the pole. Write errors are left in the
 * stream. */
#ifndef MINT_ALGORITHMS_SDP_SDPA_H
#define MINT_ALGORITHMS_SDP_SDPA_H

#include <stdio.h>

/* Writes all but the costs. A `budget` that is not negative adds the constraint
 * sum_i (1 + X_i,pole) / 2 <= budget over the other rows, with its slack in a second block. */
void sdpa_begin(FILE *stream, int rows, int budget);

/* Adds the cost `value` X_ij, for i <= j. Give each pair at most once. */
void sdpa_cost(FILE *stream, int i, int j, double value);

#endif
