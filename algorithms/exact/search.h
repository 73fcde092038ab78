/* Branch and bound for a quadratic function of binary variables. */
#ifndef MINT_ALGORITHMS_EXACT_SEARCH_H
#define MINT_ALGORITHMS_EXACT_SEARCH_H

#include "algorithms/effort.h"
#include "core/quadratic.h"

/* Searches share nothing, so each may run on a thread of its own. */
typedef struct {
    Effort effort;
    Random random;
    double tolerance;                 /* the gap that may remain, in the units of f */
    double factor_steps, spare_bytes; /* 0 for MAX_FACTOR_WORK and TREE_BYTES of tuning.h */
    long branchings;
} TreeSearch;

/* Minimises f, starting from the decision `best`. Leaves there one that is no worse, and in `gap`
 * how far that can be above the minimum: at most the tolerance, unless the effort ran out. x = 1/2
 * must be an optimum of f's LP, or the gap may be false. False when memory runs out. */
bool search_minimise(const Quadratic *f, TreeSearch *search, bool *best, double *gap);

/* The LP's objective at x = 1/2. */
double lp_at_halves(const Quadratic *f);

#endif
