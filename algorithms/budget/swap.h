/* Decisions within a budget: local search by swaps. */
#ifndef MINT_ALGORITHMS_BUDGET_SWAP_H
#define MINT_ALGORITHMS_BUDGET_SWAP_H

#include "algorithms/effort.h"
#include "baselines/greedy.h"

/* The gain of the last of `count` steps, or 0: a guess at the price of that budget. */
double greedy_price(const GreedyStep *steps, int count);

/* For each k <= count, the change in f from removing the first k nodes of `order` and no others.
 * False when memory runs out. */
bool prefix_changes(const Quadratic *f, const int *order, int count, double *change);

/* Brings x within the budget, if it is not, and improves it until no pass of swaps helps or the
 * effort is spent. False when memory runs out. */
bool swap_search(const Quadratic *f, int max_removed, Effort *effort, bool *x);

#endif
