/* The optimum, with proof, or else the best decision found and a valid bound. */
#ifndef MINT_ALGORITHMS_EXACT_H
#define MINT_ALGORITHMS_EXACT_H

#include "core/clock.h"
#include "core/instance.h"

typedef struct {
    uint64_t seed;
    Deadline deadline;
    double work_limit;  /* a repeatable limit, in units of about a second's work; 0 for none */
    int threads;        /* 0 counts as 1; the answer is the same for any number */
    const Notes *notes; /* for progress, or NULL */
} ExactSettings;

typedef struct {
    double bound;    /* no decision has a lower loss */
    bool optimal;    /* the decision's loss is within 1e-9 loss of the bound */
    long branchings; /* how often the search had to try both values of a node */
} ExactResult;

/* Fills `removed`, and returns MINT_OK or MINT_NO_MEMORY. Reaching a limit is no failure: the
 * result then has optimal == false. The first flow, and lp_solve with LP_DEFAULTS and this seed,
 * stop only for the deadline; unless they do, the decision is at least as good as theirs. */
mint_status exact_solve(const Instance *instance, const ExactSettings *settings, bool *removed,
                        ExactResult *result, mint_error *error);

#endif
