/* The pattern of a Cholesky factor: rows are eliminated by minimum degree while that is cheap, and
 * what remains, the *core*, is taken as dense. The last row stays last. */
#ifndef MINT_ALGORITHMS_LINALG_ORDERING_H
#define MINT_ALGORITHMS_LINALG_ORDERING_H

#include "core/arena.h"
#include "core/clock.h"
#include "core/error.h"

/* A view of a symmetric matrix with an empty diagonal. Row i has entry[k] in column[k] for
 * first[i] <= k < first[i + 1]. Every other row has an entry in the last column, so the last row is
 * known from them, and is never read. */
typedef struct {
    int size;
    const int *first, *column;
    const double *entry;
} SparseMatrix;

/* With these, ordering takes at most 130 MB and the factor 470 MB. */
enum { ORDERING_MAX_SIZE = 32768, ORDERING_MAX_CORE = 8192, ORDERING_MAX_ENTRIES = 1 << 24 };

typedef struct {
    int *place; /* per row: its turn to be eliminated */
    int sparse; /* how many come before the core */
    /* Column j < sparse has places below[k], ascending from j itself, for first[j] <= k <
     * first[j + 1]. */
    int *first, *below;
    double work, factor_work; /* the steps that ordering took, and that a factorisation takes */
} Ordering;

/* MINT_OK, MINT_NO_MEMORY, MINT_UNAVAILABLE past these limits or `max_work`, or MINT_STOPPED at the
 * deadline. Whatever this returns, free `below`, which grows; the other arrays go in the arena. */
mint_status ordering_init(Ordering *ordering, Arena *arena, SparseMatrix q, double max_work,
                          const Deadline *deadline);

#endif
