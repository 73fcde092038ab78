/* Branch and bound: what is done at each leaf of the tree. */
#ifndef MINT_ALGORITHMS_EXACT_SEARCH_H
#define MINT_ALGORITHMS_EXACT_SEARCH_H

#include "algorithms/effort.h"
#include "algorithms/exact/tree.h"

typedef struct {
    Effort effort;
    Random random;
    double tolerance;    /* the gap that may remain, in the units of f */
    double factor_steps; /* a leaf whose Cholesky factor would take more is cut into blocks */
    double
        spare_bytes; /* for the tree, beyond a few times the root's size, before it saves memory */
    long branchings;
} TreeSearch;

/* Works until the effort is exhausted or the root is settled, then closes it. False when memory
 * runs out. */
bool search_run(TreeSearch *search, Task *root);

/* Minimises f, whose LP must be 1/2 at every node, starting from the decision `best`. Leaves there
 * one that is no worse, and in `gap` how far that can be above the minimum: at most the tolerance,
 * unless the effort ran out. Searches share nothing, so they may run on several threads. False when
 * memory runs out. */
bool search_minimise(const Quadratic *f, TreeSearch *search, bool *best, double *gap);

#endif
