/* The semidefinite relaxation under a budget. It sees what the LP cannot: that a dense group larger
 * than the budget has to be split, and cannot lose a fraction of every member instead. */
#ifndef MINT_ALGORITHMS_BUDGET_SEMIDEFINITE_H
#define MINT_ALGORITHMS_BUDGET_SEMIDEFINITE_H

#include "algorithms/budget/node.h"

typedef struct {
    /* In and out: the decisions to be bounded, their bound, and the LP's price. */
    SearchNode node;
    uint64_t seed;
    double upper; /* in and out: the least f known, lowered if `x` has less */
    bool *x;      /* the caller's array */
} SemidefiniteSearch;

/* Solves, rounds and certifies the relaxation, until that stops paying or the effort is spent.
 * False when memory runs out. */
bool semidefinite_search(const Quadratic *f, int max_removed, Effort *effort,
                         SemidefiniteSearch *search);

#endif
