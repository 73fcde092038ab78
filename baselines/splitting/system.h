/* The linear algebra that splitting needs, for a linear program on a graph:
 *
 *     minimise    node_cost . x + edge_cost . z           x per node, z per edge
 *     subject to  0 <= x <= 1,   sum x <= node_limit,   sum z <= edge_limit,
 *                 and every EdgeRow on every edge
 *
 * It is written as  min c.v  with  A v <= b,  where v holds x and then z. The rows of A are the
 * lower bounds of x, its upper bounds, each EdgeRow on all edges, and the two sums. Every such
 * group is padded with rows of weight 0 to whole packs, which are SIMD vectors of eight doubles. */
#ifndef MINT_BASELINES_SPLITTING_SYSTEM_H
#define MINT_BASELINES_SPLITTING_SYSTEM_H

#include "core/arena.h"
#include "core/graph.h"
#include "core/simd.h"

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

/* A pack's worth of places in an array of doubles. */
typedef struct {
    int lane[LANES8];
} Index8;

typedef struct {
    const EdgeLp *lp;
    int nodes, edges, columns, rows; /* all counted in packs */
    Double8 *b, *c;

    /* Equilibration: the scaled matrix is W^(1/2) A C^(-1/2). W gives the rows of A length 1, and C
     * then does the same for the columns. */
    Double8 *row_weight, *column_weight;

    /* The matrix to invert is M = PROXIMAL C + A' W A. Without the sum of z, it couples z_e only to
     * its two ends. */
    double z_diagonal, z_to_u, z_to_v;
    Double8 *inverse;    /* of the nodes' Schur complement: dense, a pack of rows at a time */
    Double8 *correction; /* for the sum of z (Sherman and Morrison) */

    /* The graph. Pack i of the nodes has its edges' ends at incident[first[i] .. first[i + 1]). */
    Index8 *u, *v, *incident;
    int *first;
    Double8 *at_ends, *reduced; /* work space: a value for each edge's u, then for each v; for x */
} System;

/* SCS's default. v is free, so its proximal term is small. */
static const double PROXIMAL = 1e-3;

/* Its arrays go in the arena. False when memory runs out. */
bool system_init(System *system, const EdgeLp *lp, Arena *arena);

/* av = A v,  ay = A'y,  r = M^-1 r */
void system_multiply(const System *system, const Double8 *v, Double8 *av);
void system_multiply_transposed(const System *system, const Double8 *y, Double8 *ay);
void system_solve(const System *system, Double8 *r);

#endif
