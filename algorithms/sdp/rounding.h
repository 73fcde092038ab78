/* From a point of the SDP to a decision. */
#ifndef MINT_ALGORITHMS_SDP_ROUNDING_H
#define MINT_ALGORITHMS_SDP_ROUNDING_H

#include "algorithms/sdp/problem.h"

/* Writes the best of `settings->roundings` samples into `removed`, for the nodes that have a row.
 * Past the deadline it keeps the best of the samples so far, and at least one. */
mint_status sdp_round(const SdpProblem *problem, const SdpPoint *point, const SdpSettings *settings,
                      bool *removed, mint_error *error);

/* The mean loss of one sample: offset + unit * (2 / pi) sum_{i<j} Q_ij arcsin X_ij. */
double sdp_expected_loss(const SdpProblem *problem, const SdpPoint *point);

#endif
