/* Branch and bound: what is done at each leaf of the tree. */
#ifndef MINT_ALGORITHMS_EXACT_SEARCH_H
#define MINT_ALGORITHMS_EXACT_SEARCH_H

#include "algorithms/exact/budget.h"
#include "algorithms/exact/tree.h"

typedef struct {
    Budget budget;
    Random random;
    double tolerance;    /* the gap allowed for each node */
    double factor_steps; /* a leaf whose Cholesky factor would take more is cut into blocks */
    double
        spare_bytes; /* for the tree, beyond a few times the root's size, before it saves memory */
    long branchings;
} Search;

/* Works until the budget is over or the root is settled, then closes it. False when memory runs
 * out. */
bool search_run(Search *search, Task *root);

#endif
