/* The nodes of a decision, ordered by what flipping each would change in a quadratic function:
 *
 *     slope_i = linear_i + sum_j coupling_ij x_j        a flip changes f by (1 - 2 x_i) slope_i
 *
 * A node that has been flipped is locked until the next pass. */
#ifndef MINT_CORE_FLIPS_H
#define MINT_CORE_FLIPS_H

#include "core/quadratic.h"

typedef struct {
    double change; /* in f, if the node were flipped */
    int node;
} Flip;

/* The cheaper flip comes first; of two that tie, the lower node. */
static inline bool flip_precedes(Flip a, Flip b) {
    return a.change < b.change || (a.change == b.change && a.node < b.node);
}

/* A binary heap. */
typedef struct {
    Flip *flip;
    int size;
} FlipHeap;

typedef struct {
    const Quadratic *f;
    bool *x;
    int removed;      /* how many of x are 1 */
    FlipHeap heap[2]; /* the unlocked nodes at 0, and at 1; the second comes first in their array */
    double *slope;    /* per node, at the start of the pass */
    int *place;       /* per node: in its heap, unless it is locked */
} Flips;

/* Borrows f and x. Test the arena for failure. */
Flips flips_new(Arena *arena, const Quadratic *f, bool *x);

/* Starts a pass from x as it is, with no node locked. */
void flips_begin(Flips *flips);

/* Makes the cheapest flip of an unlocked node that is at `side`. There must be one. */
Flip flip_cheapest(Flips *flips, bool side);

#endif
