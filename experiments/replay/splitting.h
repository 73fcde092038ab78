/* Two linear programs on a graph, solved to modest accuracy by operator splitting, as SCS solves
 * them. What matters here is the error that this leaves in x; the exact solvers are also faster.
 *
 * Both fill x[nodes], which may stray a little outside [0, 1]. Time and memory grow with the square
 * of the nodes. They fail only for want of memory, or if the iterations end without any estimate.
 */
#ifndef MINT_EXPERIMENTS_REPLAY_SPLITTING_H
#define MINT_EXPERIMENTS_REPLAY_SPLITTING_H

#include "core/error.h"
#include "core/quadratic.h"

typedef struct {
    double tolerance; /* on the relative residuals and gap */
    int iterations;   /* at most */
} SplittingSettings;

#define SPLITTING_DEFAULTS ((SplittingSettings){.tolerance = 1e-4, .iterations = 5000})

typedef struct {
    double value; /* of the objective */
    int iterations;
    bool converged; /* false: the iterations ran out, and x is the last iterate */
} SplittingResult;

/* The LP of LESS with the forward cut, at one t: the greatest y.x with sum x <= t and
 * cut(x) <= rho. Edges must have no weights. The result's value is that maximum. */
mint_status less_by_splitting(const Graph *graph, const double *y, double t, double rho,
                              const SplittingSettings *settings, double *x, SplittingResult *result,
                              mint_error *error);

/* The LP of MINT-LP, which is the roof dual of f. The result's value includes f's constant. */
mint_status roof_by_splitting(const Quadratic *f, const SplittingSettings *settings, double *x,
                              SplittingResult *result, mint_error *error);

#endif
