/* The steps of Algorithm 3, for those who solve one network at many alphas. */
#ifndef MINT_ALGORITHMS_LP_SOLVER_H
#define MINT_ALGORITHMS_LP_SOLVER_H

#include "algorithms/lp.h"

/* Set `instance` and `settings`, zero the rest, and open it. Alpha and the seed may then change
 * between calls. */
struct LpSolver {
    Instance instance;
    LpSettings settings;
    Roof *roof; /* lp_flow makes it, and starts each flow from the last */
    Quadratic *f;
    Relaxation relaxation; /* of the last LP solved */
    Loss loss;             /* of the last lp_relax, halves counted as the LP counts them */
};

/* Close it even after a failure. */
mint_status lp_solver_open(LpSolver *solver, mint_error *error);
void lp_solver_close(LpSolver *solver);

/* Solves the LP at the instance's alpha. Fills `result`, and `removed` with the LP's ones. */
mint_status lp_relax(LpSolver *solver, bool *removed, LpResult *result, mint_error *error);

/* After a fractional lp_relax: perturbs alpha and, failing that, rounds. */
mint_status lp_decide(LpSolver *solver, bool *removed, LpResult *result, mint_error *error);

/* The last step of lp_decide: the best under solver->f of the settings' roundings, which toss a
 * coin for each LP_HALF. */
mint_status lp_round(const LpSolver *solver, bool *removed, mint_error *error);

#endif
