/* The Lagrangian dual of a budget K: a price for each removed node.
 *
 *     min { f(x) : sum x <= K }  >=  LP(f + price sum x) - price K        for every price >= 0
 *
 * One maximum flow solves the LP at one price, and bounds every budget at once. */
#ifndef MINT_ALGORITHMS_BUDGET_DUAL_H
#define MINT_ALGORITHMS_BUDGET_DUAL_H

#include "algorithms/effort.h"
#include "algorithms/flow/roof.h"
#include "core/arena.h"

/* A vertex of the LP. */
typedef struct {
    unsigned char *value; /* an LpValue per node */
    double loss, removed; /* the LP's objective without the price, and sum x */
    double price;         /* at which it is optimal; NAN for "none" and "all", which may never be */
} LpVertex;

typedef struct {
    const Quadratic *f; /* borrowed */
    Quadratic priced;
    int threads;
    bool contracts; /* set it where budgets are many: one near its known price is quicker without */
    Roof *roof; /* holds the flow at the last vertex's price, unless the deadline cut one short */
    LpVertex *vertex; /* all that have been met, for any budget */
    size_t vertices, capacity;
    Arena arena; /* has the arrays that are per node */
} BudgetDual;

/* The dual at one budget. The pointers last until the next flow. */
typedef struct {
    double bound, price;          /* the best so far; -INFINITY and NAN before any flow */
    const LpVertex *under, *over; /* the nearest within the budget, and beyond it */
} Bracket;

/* False when memory runs out. Close it in any case. */
bool dual_open(BudgetDual *dual, const Quadratic *f, int threads);
void dual_close(BudgetDual *dual);

Bracket dual_bracket(const BudgetDual *dual, int max_removed);

/* Tries prices until the bound is at its greatest or reaches `cutoff`, or the effort is spent,
 * beginning with `guess`. A dual's first flow stops only for the deadline. Returns MINT_OK,
 * MINT_NO_MEMORY, or MINT_STOPPED if the deadline cut a flow short; the vertices met before stay
 * valid. */
mint_status dual_maximise(BudgetDual *dual, int max_removed, double guess, double cutoff,
                          Effort *effort);

static inline double vertex_bound(const LpVertex *vertex, int max_removed) {
    return vertex->loss + vertex->price * (vertex->removed - max_removed);
}

/* A weaker bound that needs no flow. */
double bound_without_flow(const Quadratic *f, int max_removed, double price);

#endif
