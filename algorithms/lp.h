/* MINT-LP: the paper's Algorithm 3. */
#ifndef MINT_ALGORITHMS_LP_H
#define MINT_ALGORITHMS_LP_H

#include "algorithms/flow/roof.h"

typedef struct LpSolver LpSolver; /* lp/solver.h */

/* Solves the LP of solver->f into solver->relaxation. MINT_STOPPED when the deadline passes. */
typedef mint_status LpBackend(LpSolver *solver, mint_error *error);

LpBackend lp_flow; /* maximum flow */
LpBackend lp_glpk; /* the simplex method, on the LP as the paper states it */

typedef struct {
    LpBackend *backend;
    double epsilon;    /* the largest perturbation of alpha, in the 2-norm */
    int perturbations; /* tau */
    int roundings;     /* one is made even if this is 0 */
    uint64_t seed;
    Deadline deadline;
    int threads; /* 0 counts as 1; the answer is the same for any number */
} LpSettings;

#define LP_DEFAULTS                                                                                \
    ((LpSettings){.backend = &lp_flow, .epsilon = 0.02, .perturbations = 10, .roundings = 1000})

typedef enum { LP_INTEGRAL, LP_PERTURBED, LP_ROUNDED } LpEnding;

/* `bound` and `half_nodes` are those of the alpha that was asked for. */
typedef struct {
    double bound;
    int half_nodes;
    LpEnding ending; /* the step that gave the decision */
} LpResult;

/* Fills `removed`, one entry per node. Returns MINT_OK, MINT_NO_MEMORY, MINT_STOPPED, or
 * MINT_FAILED from the back end. */
mint_status lp_solve(const Instance *instance, const LpSettings *settings, bool *removed,
                     LpResult *result, mint_error *error);

/* An alpha drawn uniformly from the part of the simplex within `epsilon` of `alpha`. */
Alpha lp_perturb(Alpha alpha, double epsilon, Random *random);

#endif
