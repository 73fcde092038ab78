/* The least loss against the number of nodes removed: many budgets in one run. */
#ifndef MINT_ALGORITHMS_TRADEOFF_H
#define MINT_ALGORITHMS_TRADEOFF_H

#include "algorithms/budget/rules.h"
#include "algorithms/solve.h"

typedef struct {
    int rows;
    Incumbent *row;         /* budgets rise; neither losses nor bounds do */
    Rules rules;            /* what the simple rules do at those budgets */
    int optimum_removes;    /* how many the best decision found without a budget removes, */
    bool optimum_is_proved; /* and whether it is the optimum */
} Tradeoff;

/* A work limit of this much for each second to the deadline lets a run end well before it, as a
 * rule. Such a run gives the same rows every time. */
#define TRADEOFF_WORK_PER_SECOND 0.9

/* The budgets run from the forced removals to `last`. If that is NO_BUDGET, they end at the optimum
 * without a budget, or at a tenth of the free nodes if that removes none of them. They are round
 * numbers: at most `steps` even steps, the first of which is divided at 1, 2, 5, 10 and so on.
 * Returns MINT_OK, MINT_NO_MEMORY, or MINT_BAD_INPUT if the forced removals exceed `last`. Free the
 * result in any case. */
mint_status tradeoff_solve(const Instance *instance, int last, int steps,
                           const ExactSettings *settings, Tradeoff *tradeoff, mint_error *error);
void tradeoff_free(Tradeoff *tradeoff);

/* The least of 1, 2, 5, 10, 20, 50 ... times a power of ten that is at least `x`, for x > 0. */
double round_number_from(double x);

#endif
