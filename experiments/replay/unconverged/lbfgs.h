/* L-BFGS-B 3.0 (Byrd, Lu, Nocedal, Zhu 1995) on a problem without bounds, with the settings of
 * scikit-learn: 10 pairs, factr = 1e7, pgtol = 1e-4. The caller evaluates the function:
 *
 *     lbfgs_start(solver, iterations);
 *     do  solver->f = ..., solver->g[...] = ...  at solver->x;
 *     while (lbfgs_advance(solver));
 */
#ifndef MINT_EXPERIMENTS_REPLAY_UNCONVERGED_LBFGS_H
#define MINT_EXPERIMENTS_REPLAY_UNCONVERGED_LBFGS_H

#include <stdbool.h>

typedef struct {
    double *x, *g; /* [variables]; x starts as 0 */
    double f;
    int iterations; /* since the start */
} Lbfgs;

/* NULL when memory runs out, and in a build without the L-BFGS-B library. */
Lbfgs *lbfgs_new(int variables);
void lbfgs_free(Lbfgs *solver);

/* Begins a minimisation from the current x, remembering nothing of earlier ones. */
void lbfgs_start(Lbfgs *solver, int most_iterations);

/* Takes f and g at x. Returns true with the next x to evaluate, or false with the answer in x. */
bool lbfgs_advance(Lbfgs *solver);

#endif
