/* The pattern of a Cholesky factor: rows are eliminated by minimum degree while that is cheap, and
 * what remains, the *core*, is taken as dense. The first `squares` rows of the border come just
 * before the core, and the others stay last. */
#ifndef MINT_ALGORITHMS_LINALG_ORDERING_H
#define MINT_ALGORITHMS_LINALG_ORDERING_H

#include "core/arena.h"
#include "core/clock.h"
#include "core/error.h"

/* A view of a symmetric matrix with an empty diagonal. Row i has entry[k] in column[k] for
 * first[i] <= k < first[i + 1]. The last 2 `squares` + 1 rows are its *border*. Every other row has
 * an entry in each column of the border, whose rows are known from them, and are never read. */
typedef struct {
    int size;
    const int *first, *column;
    const double *entry;
    int squares; /* see cholesky.h */
} SparseMatrix;

static inline int inner_rows(const SparseMatrix *q) {
    return q->size - 2 * q->squares - 1;
}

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
