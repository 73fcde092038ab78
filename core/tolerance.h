/* The tolerances behind every verdict on a loss.
 *
 * Each is relative, so multiplying all costs by one factor changes no verdict. None has an absolute
 * floor, such as max(1, loss). The two cases that seem to need one are met otherwise:
 *
 * - A loss is a sum of terms >= 0. So 0 is always a lower bound, and a loss of 0 is optimal.
 * - The quadratic form cancels its terms against a constant that may be far above the loss. That
 *   never widens a tolerance: a solver caps its costs near the loss (core/quadratic.h), or takes
 *   rounding_error() off its bound and so proves less. */
#ifndef MINT_CORE_TOLERANCE_H
#define MINT_CORE_TOLERANCE_H

#include <float.h>
#include <math.h>
#include <stdbool.h>

#define OPTIMALITY_TOLERANCE 1e-9 /* the relative gap at which a decision is proved optimal */
#define SDP_TOLERANCE 1e-4        /* the relative gap at which the SDP is solved, by default */
#define EQUALITY_TOLERANCE 1e-9   /* two computed values this close count as equal */

/* The share of `loss` that a better decision could still save: at most 1, and NAN if the bound is.
 * Below 0 it means that the bound is above the loss. */
static inline double relative_gap(double loss, double bound) {
    if (isnan(bound))
        return NAN;
    return loss <= 0 ? 0 : (loss - fmax(bound, 0)) / loss;
}

/* Whether the bound meets the loss. One that is clearly above it is wrong, and proves nothing. */
static inline bool proves_optimal(double loss, double bound) {
    return fabs(relative_gap(loss, bound)) <= OPTIMALITY_TOLERANCE;
}

/* The invariant bound <= loss, up to the tolerance. It holds for a bound of NAN, which is none. */
static inline bool bound_is_consistent(double loss, double bound) {
    return !(bound - loss > OPTIMALITY_TOLERANCE * fabs(loss));
}

/* |a - b| / max(|a|, |b|), and 0 for two zeros. */
static inline double relative_difference(double a, double b) {
    return a == b ? 0 : fabs(a - b) / fmax(fabs(a), fabs(b));
}

static inline bool is_tie(double a, double b) {
    return relative_difference(a, b) <= EQUALITY_TOLERANCE;
}

/* A bound on the error of a sum of `terms` products whose absolute values add up to `magnitude`
 * (Higham, Accuracy and Stability of Numerical Algorithms, section 3.1, with a factor 2 to spare).
 */
static inline double rounding_error(double terms, double magnitude) {
    return terms * DBL_EPSILON * magnitude;
}

#endif
