/* LESS, the Lovasz extended scan statistic (Sharpnack, Krishnamurthy, Singh 2013):
 *
 *     max over t = 1 .. n of  max { y.x : 0 <= x <= 1, sum x <= t, cut(x) <= rho } / sqrt(t)
 */
#ifndef MINT_BASELINES_LESS_H
#define MINT_BASELINES_LESS_H

#include "core/clock.h"
#include "core/error.h"
#include "core/graph.h"
#include "core/tolerance.h"

typedef enum {
    LESS_FORWARD,   /* sum of w max(0, x_v - x_u) over edges u < v: depends on the nodes' order */
    LESS_UNDIRECTED /* sum of w |x_v - x_u| */
} LessCut;

typedef struct {
    double rho;
    LessCut cut;
    Deadline deadline;
    int *best_size; /* unless NULL, receives the best t; 0 if y is all 0 */
} LessSettings;

#define LESS_DEFAULTS ((LessSettings){.rho = 20, .cut = LESS_UNDIRECTED})

#define LESS_SUPPORT 1e-5 /* a node is removed when its x exceeds this */

/* Marks the nodes with x > LESS_SUPPORT at the best t, the lowest if several tie. Where the LP at
 * that t has several optima, x is one whose support holds that of every other. If y is all 0,
 * nobody is marked. Needs y >= 0 and rho >= 0; rho may be infinite.
 * Returns MINT_STOPPED when the deadline passes. */
mint_status less_solve(const Graph *graph, const double *y, const LessSettings *settings,
                       bool *removed, double *statistic, mint_error *error);

/* The same by one LP for every t, warm-started in GLPK: the definition, and slow. Among several
 * optima, x is the vertex that GLPK stops at. */
mint_status less_solve_glpk(const Graph *graph, const double *y, const LessSettings *settings,
                            bool *removed, double *statistic, mint_error *error);

#endif
