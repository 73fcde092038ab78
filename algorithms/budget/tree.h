/* Branch and bound for the least f with at most so many nodes removed. */
#ifndef MINT_ALGORITHMS_BUDGET_TREE_H
#define MINT_ALGORITHMS_BUDGET_TREE_H

#include "algorithms/effort.h"
#include "core/quadratic.h"

typedef struct {
    Effort effort;
    int threads;
    double spare_bytes; /* for open search nodes, before the search goes depth first */
    uint64_t seed;
    bool semidefinite; /* turn to that relaxation, once, if the tree is slow to close its gap ... */
    bool at_once;      /* ... or before the tree, from the bound and the price that are given */
    bool swaps;        /* improve the LP's decisions by local search */
    bool stop_if_slack; /* give up at the root if the budget does not bind its LP */
    double too_low;     /* give up on finding an f below this */
    double price;       /* a guess; then the root's */
    long branchings;
} BudgetSearch;

/* Raises `bound`, a bound on f over the decisions within the budget, until it meets `upper` or the
 * effort is spent. A decision with f below `upper` lowers that, and is written to `best`. False
 * when memory runs out. */
bool budget_search(const Quadratic *f, int max_removed, BudgetSearch *search, bool *best,
                   double *upper, double *bound);

#endif
