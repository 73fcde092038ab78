/* When to stop. Work is counted in steps of about a nanosecond, by formula and never by a clock. */
#ifndef MINT_ALGORITHMS_EXACT_BUDGET_H
#define MINT_ALGORITHMS_EXACT_BUDGET_H

#include "core/clock.h"
#include "core/graph.h"

typedef struct {
    Deadline deadline;
    double spent, limit; /* a limit of 0 is none */
} Budget;

static inline bool budget_is_over(const Budget *budget) {
    return (budget->limit > 0 && budget->spent >= budget->limit) ||
           deadline_passed(&budget->deadline);
}

/* Pays for a pass over `graph` that takes `steps` for each node and edge. */
static inline void budget_pay_pass(Budget *budget, const Graph *graph, double steps) {
    budget->spent += steps * ((double)graph->nodes + graph->edges);
}

#endif
