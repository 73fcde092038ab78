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

/* Pays for a pass over `graph` that takes `steps` for each node and edge, and up to three
 * times that where the graph outgrows the processor's caches. */
static inline void budget_pay_pass(Budget *budget, const Graph *graph, double steps) {
    double size = (double)graph->nodes + graph->edges;
    budget->spent += steps * size * (size < 1e6 ? 1 + size / 5e5 : 3);
}

#endif
