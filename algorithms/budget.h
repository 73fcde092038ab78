/* The best decision that removes at most so many nodes, with proof, or else the best found and a
 * valid bound. */
#ifndef MINT_ALGORITHMS_BUDGET_H
#define MINT_ALGORITHMS_BUDGET_H

#include "algorithms/exact.h"

/* What is known about one budget. */
typedef struct {
    int max_removed;
    bool *removed; /* the best decision found, */
    int removals;  /* how many it removes, */
    Loss loss;     /* and its loss */
    double bound;  /* no decision within the budget has a lower one */
} Incumbent;

/* MINT_BAD_INPUT if the forced removals alone are more than the budget. */
mint_status check_budget(const Instance *instance, int max_removed, mint_error *error);

/* As exact_solve, among the decisions that remove at most `max_removed` nodes, forced ones
 * included; those must fit. If the budget excludes any decision, then whatever the limits, the
 * result is no worse than either ranking, nor than removing the node of least marginal loss, one at
 * a time. */
mint_status budget_solve(const Instance *instance, int max_removed, const ExactSettings *settings,
                         bool *removed, ExactResult *result, mint_error *error);

#endif
