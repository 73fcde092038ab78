/* The steps of Algorithm 3, for those who solve one network at many alphas. */
#ifndef MINT_ALGORITHMS_LP_SOLVER_H
#define MINT_ALGORITHMS_LP_SOLVER_H

#include "algorithms/lp.h"

/* Set `instance` and `settings`, zero the rest, and open it. Alpha and the seed may then change
 * between calls. */
typedef struct {
    Instance instance;
    LpSettings settings;
    void *backend;
    Quadratic *f;
    Relaxation relaxation; /* of the last LP solved */
    Loss loss;             /* of the last lp_relax, halves counted as the LP counts them */
} LpSolver;

/* Close it even after a failure. */
mint_status lp_solver_open(LpSolver *solver, mint_error *error);
void lp_solver_close(LpSolver *solver);

/* Solves the LP at the instance's alpha. Fills `result`, and `removed` with the LP's ones. */
mint_status lp_relax(LpSolver *solver, bool *removed, LpResult *result, mint_error *error);

/* After a fractional lp_relax: perturbs alpha and, failing that, rounds. */
mint_status lp_decide(LpSolver *solver, bool *removed, LpResult *result, mint_error *error);

/* The best under f of `roundings` decisions (at least one) that toss a coin for each LP_HALF. */
mint_status lp_round(const Quadratic *f, const Relaxation *relaxation, int roundings, uint64_t seed,
                     const Deadline *deadline, bool *removed, mint_error *error);

#define LP_STOPPED(error) FAIL((error), MINT_STOPPED, "MINT-LP was stopped before it had an answer")

#endif
