/* The optimum, with proof, or else the best decision found and a valid bound. */
#ifndef MINT_ALGORITHMS_EXACT_H
#define MINT_ALGORITHMS_EXACT_H

#include "algorithms/effort.h"
#include "core/quadratic.h"

typedef struct {
    uint64_t seed;
    Deadline deadline;
    double work_limit; /* a repeatable limit, in units of about a second's work; 0 for none */
    int threads;       /* 0 counts as 1; the answer is the same for any number */
} ExactSettings;

static inline Effort effort_allowed(const ExactSettings *settings) {
    return (Effort){.deadline = settings->deadline, .limit = 1e9 * settings->work_limit};
}

typedef struct {
    double bound;    /* no decision has a lower loss */
    bool optimal;    /* the bound proves the decision best: see core/tolerance.h */
    long branchings; /* how often the search had to try both values of a node */
} ExactResult;

/* The bound on the loss that a search of f gives, which ended with `gap` between a decision and its
 * bound. Taking only the gap from f keeps the rounding of f's constant out of a proof. A gap that
 * is open may be a difference of numbers far above the optimum, so their rounding widens it. */
double bound_from_gap(const Quadratic *f, double loss, double gap);

/* Fills `removed`, and returns MINT_OK or MINT_NO_MEMORY. Reaching a limit is no failure: the
 * result then has optimal == false. The first flow stops only for the deadline, and after it the
 * loss is at most twice the LP's bound. On graphs below LARGE_GRAPH_EDGES, the decision is also at
 * least as good as lp_solve's with LP_DEFAULTS and this seed, unless the deadline stops that. */
mint_status exact_solve(const Instance *instance, const ExactSettings *settings, bool *removed,
                        ExactResult *result, mint_error *error);

#endif
