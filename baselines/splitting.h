/* Linear programs on a graph, solved to modest accuracy by operator splitting, as SCS solves them.
 * What matters here is the error that this leaves in x; the exact solvers are also faster.
 *
 *     minimise    node_cost . x + edge_cost . z           x per node, z per edge
 *     subject to  0 <= x <= 1,   sum x <= node_limit,   sum z <= edge_limit,
 *                 and every EdgeRow on every edge
 */
#ifndef MINT_BASELINES_SPLITTING_H
#define MINT_BASELINES_SPLITTING_H

#include "core/error.h"
#include "core/quadratic.h"

/* u x_u + v x_v + z z_e <= bound */
typedef struct {
    double u, v, z, bound;
} EdgeRow;

/* It must be feasible and bounded. */
typedef struct {
    const Graph *graph;
    const double *node_cost, *edge_cost; /* the second may be NULL, for all 0 */
    const EdgeRow *row;
    int rows;
    double node_limit, edge_limit; /* INFINITY leaves the sum out */
} EdgeLp;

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

/* Fills x[nodes], which may stray a little outside its bounds. Time and memory grow with the square
 * of the nodes. Fails only for want of memory, or if the iterations end without any estimate. */
mint_status splitting_solve(const EdgeLp *lp, const SplittingSettings *settings, double *x,
                            SplittingResult *result, mint_error *error);

/* The LP of LESS with the forward cut, at one t: the greatest y.x with sum x <= t and
 * cut(x) <= rho. Edges must have no weights. The result's value is that maximum. */
mint_status less_by_splitting(const Graph *graph, const double *y, double t, double rho,
                              const SplittingSettings *settings, double *x, SplittingResult *result,
                              mint_error *error);

/* The LP of MINT-LP, which is the roof dual of f. The result's value includes f's constant. */
mint_status roof_by_splitting(const Quadratic *f, const SplittingSettings *settings, double *x,
                              SplittingResult *result, mint_error *error);

#endif
