/* The shape of a Cholesky factor of Q + diag(d): rows are eliminated by least degree while that is
 * cheap, and what remains, the *core*, is taken as dense. The pole comes last. */
#ifndef MINT_ALGORITHMS_SDP_ORDERING_H
#define MINT_ALGORITHMS_SDP_ORDERING_H

#include "algorithms/sdp/problem.h"

/* With these, ordering takes at most 130 MB and the factor 470 MB. */
enum { ORDERING_MAX_SIZE = 32768, ORDERING_MAX_CORE = 8192, ORDERING_MAX_ENTRIES = 1 << 24 };

typedef struct {
    int *place; /* per row of Q: its turn to be eliminated */
    int sparse; /* how many come before the core */
    /* Column j < sparse has places below[k], ascending from j itself, for first[j] <= k <
     * first[j + 1]. */
    int *first, *below;
} Ordering;

/* MINT_OK, MINT_NO_MEMORY, MINT_UNAVAILABLE past the limits, or MINT_STOPPED at the deadline. Free
 * the ordering whatever this returns. */
mint_status ordering_init(Ordering *ordering, const SdpProblem *problem, const Deadline *deadline);
void ordering_free(Ordering *ordering);

#endif
