/* What one budget and the whole trade-off share: the loss over the free nodes, and the way from a
 * first decision to a proven one. Each function that returns bool is false when memory runs out. */
#ifndef MINT_ALGORITHMS_BUDGET_PROBLEM_H
#define MINT_ALGORITHMS_BUDGET_PROBLEM_H

#include "algorithms/budget.h"
#include "algorithms/budget/swap.h"
#include "algorithms/budget/tree.h"

typedef struct {
    const Instance *instance;
    Quadratic *whole;     /* the loss */
    Quadratic *f;         /* the loss over the free nodes: `whole` itself if all are */
    unsigned char *value; /* an LpValue per node: LP_HALF if it is free */
    int forced_removals;
} FreeProblem;

/* `value`, unless it is NULL, decides the forced nodes and any others. Close it in any case. */
bool free_problem_open(FreeProblem *problem, const Instance *instance, const unsigned char *value);
void free_problem_close(FreeProblem *problem);

/* What the forced removals leave of the budget. */
static inline int spare_budget(const FreeProblem *problem, const Incumbent *incumbent) {
    return incumbent->max_removed - problem->forced_removals;
}

BudgetSearch budget_search_for(const ExactSettings *settings);

/* Runs the local search from `x`, a decision on the free nodes that need not fit the budget, and
 * takes the result if it is better. */
bool incumbent_swap(Incumbent *incumbent, const FreeProblem *problem, bool *x, Effort *effort);

/* Improves the decision and the bound by branch and bound. It may cap the problem's costs. */
bool incumbent_search(Incumbent *incumbent, FreeProblem *problem, BudgetSearch *search);

bool incumbent_is_proved(const Incumbent *incumbent);

#endif
