/* Lower bounds on the SDP from its dual: if Q + diag(d) is positive semidefinite, then every
 * feasible X has
 *
 *     sum_{i<j} Q_ij X_ij >= -(1/2) sum_i d_i.
 *
 * Bounds are on the scale of the loss, less an allowance for rounding. */
#ifndef MINT_ALGORITHMS_SDP_CERTIFICATE_H
#define MINT_ALGORITHMS_SDP_CERTIFICATE_H

#include "algorithms/sdp/problem.h"

/* Work space for Cholesky factorisations of one problem, which it borrows. */
typedef struct Cholesky Cholesky;

/* Leaves `*cholesky` NULL, without failing, if the factor would be too large to keep or the
 * deadline passes. */
mint_status cholesky_new(const SdpProblem *problem, const Deadline *deadline, Cholesky **cholesky,
                         mint_error *error);
void cholesky_free(Cholesky *cholesky);

/* The bound that `d` proves, one value per row but the pole, whose own is made as small as it can
 * be. -INFINITY if a pivot is not positive or the deadline passes. */
double cholesky_bound(Cholesky *cholesky, const double *d, const Deadline *deadline);

/* A weaker bound in linear time and memory, from a sum of semidefinite 2 x 2 blocks. It improves
 * until the deadline at most, and is finite even if that has passed. */
mint_status pairwise_bound(const SdpProblem *problem, const SdpSettings *settings, double *bound,
                           mint_error *error);

#endif
