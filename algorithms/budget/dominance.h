/* Nodes that some best decision within the budget keeps, found without a flow. */
#ifndef MINT_ALGORITHMS_BUDGET_DOMINANCE_H
#define MINT_ALGORITHMS_BUDGET_DOMINANCE_H

#include "algorithms/effort.h"
#include "core/quadratic.h"

/* Sets undecided nodes in `value` to LP_ZERO without changing the least f over the decisions that
 * remove at most `spare` more. False when memory runs out. */
bool keep_dominated(const Quadratic *f, int spare, unsigned char *value, Effort *effort);

#endif
