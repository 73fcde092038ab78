/* Lower bounds on the SDP from its dual, on the scale of the loss and safe from rounding. */
#ifndef MINT_ALGORITHMS_SDP_CERTIFICATE_H
#define MINT_ALGORITHMS_SDP_CERTIFICATE_H

#include "algorithms/linalg/cholesky.h"
#include "algorithms/sdp/problem.h"

static inline SparseMatrix sdp_matrix(const SdpProblem *problem) {
    return (SparseMatrix){problem->size, problem->first, problem->column, problem->entry};
}

/* The bound that the diagonal `d` proves, by a factor made for sdp_matrix(); or -INFINITY. */
static inline double sdp_dual_bound(const SdpProblem *problem, Cholesky *cholesky, const double *d,
                                    const Deadline *deadline) {
    double depth = -problem->unit * cholesky_bound(cholesky, d, deadline);
    return isinf(depth) ? -INFINITY
                        : problem->offset - depth - sdp_rounding_allowance(problem, depth);
}

/* A weaker bound in linear time and memory, from a sum of semidefinite 2 x 2 blocks. It improves
 * until the deadline at most, and is finite even if that has passed. */
mint_status pairwise_bound(const SdpProblem *problem, const SdpSettings *settings, double *bound,
                           mint_error *error);

#endif
