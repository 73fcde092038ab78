/* What one budget and the whole trade-off share: the loss over the free nodes, and the way from a
 * first decision to a proven one. */
#ifndef MINT_ALGORITHMS_BUDGET_PROBLEM_H
#define MINT_ALGORITHMS_BUDGET_PROBLEM_H

#include "algorithms/budget/tree.h"
#include "algorithms/exact.h"

typedef struct {
    const Instance *instance;
    Quadratic *whole;     /* the loss */
    Quadratic *f;         /* the loss over the free nodes: `whole` itself if all are */
    unsigned char *value; /* an LpValue per node: LP_HALF if it is free */
    int forced_removals;
} FreeProblem;

BudgetSearch budget_search_for(const ExactSettings *settings);

/* False when memory runs out. Close it in any case. */
bool free_problem_open(FreeProblem *problem, const Instance *instance);
void free_problem_close(FreeProblem *problem);

/* Replaces `removed` by `x`, a decision on the free nodes, if that lowers the true loss. Returns
 * the lower loss. `scratch` has a place per node. */
double free_problem_offer(const FreeProblem *problem, const bool *x, bool *scratch, bool *removed);

/* Improves `removed`, which obeys the budget and the forced nodes, and raises `bound` on the loss
 * of all that do. False when memory runs out. */
bool free_problem_solve(FreeProblem *problem, int max_removed, BudgetSearch *search, bool *removed,
                        double *bound);

#endif
