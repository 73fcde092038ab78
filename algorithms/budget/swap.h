/* Decisions within a budget: greedy removal, and local search by swaps. */
#ifndef MINT_ALGORITHMS_BUDGET_SWAP_H
#define MINT_ALGORITHMS_BUDGET_SWAP_H

#include "algorithms/effort.h"
#include "core/quadratic.h"

typedef struct {
    int node;
    double change; /* in f, from this removal and all before it */
} GreedyStep;

/* Removes the node of least marginal loss, the first of any that tie, `count` times, even where
 * that raises f. The caller frees the steps. NULL when memory runs out. */
GreedyStep *greedy_steps(const Quadratic *f, int count);

/* Makes x the best decision that the first `count` steps pass through. */
void greedy_decide(const GreedyStep *steps, int count, int nodes, bool *x);

/* The gain of the last of `count` steps, or 0: a guess at the price of that budget. */
double greedy_price(const GreedyStep *steps, int count);

/* Brings x within the budget, if it is not, and improves it until no pass of swaps helps or the
 * effort is spent. False when memory runs out. */
bool swap_search(const Quadratic *f, int max_removed, Effort *effort, bool *x);

#endif
