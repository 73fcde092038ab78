/* The stages of the trade-off (algorithms/tradeoff.c). Each returns false when memory runs out. */
#ifndef MINT_ALGORITHMS_TRADEOFF_SOLVER_H
#define MINT_ALGORITHMS_TRADEOFF_SOLVER_H

#include "algorithms/budget/dual.h"
#include "algorithms/budget/problem.h"

typedef struct {
    FreeProblem problem;
    const ExactSettings *settings;
    Incumbent *row;
    int rows, nodes;
    const GreedyStep *greedy;
    BudgetDual dual;
    /* Per row: an LpValue per node, which all its better decisions obey; or NULL. */
    unsigned char **decided;
    bool *x; /* per free node: work space */
    Arena arena;
} TradeoffSolver;

/* bounds.c: opens the dual, and maximises it at each budget while `deadline` allows. */
bool tradeoff_share_dual(TradeoffSolver *solver, Deadline deadline);

/* searches.c: gives each row that is still unproved a search of its own, as far as `effort` goes.
 */
bool tradeoff_search_rows(TradeoffSolver *solver, Effort effort);

static inline Bracket row_bracket(const TradeoffSolver *solver, const Incumbent *row) {
    return dual_bracket(&solver->dual, spare_budget(&solver->problem, row));
}

static inline bool row_is_open(const TradeoffSolver *solver, const Incumbent *row) {
    return !incumbent_is_proved(row) && !deadline_passed(&solver->settings->deadline);
}

/* Local search from solver->x. */
static inline bool row_swap(TradeoffSolver *solver, Incumbent *row) {
    Effort effort = {.deadline = solver->settings->deadline};
    return incumbent_swap(row, &solver->problem, solver->x, &effort);
}

#endif
