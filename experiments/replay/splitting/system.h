/* The linear algebra that splitting needs, for a linear program on a graph:
 *
 *     minimise    node_cost . x + edge_cost . z           x per node, z per edge
 *     subject to  0 <= x <= 1,   sum x <= node_limit,   sum z <= edge_limit,
 *                 and every EdgeRow on every edge
 *
 * It is written as  min c.v  with  A v <= b,  where v holds x and then z. The rows of A are the
 * lower bounds of x, its upper bounds, each EdgeRow on all edges, and the two sums. Every such
 * group is padded with rows of weight 0 to an even number of packs, which are SIMD vectors of four
 * doubles. Sums over a group run in eight lanes, a pair of packs at a time. */
#ifndef MINT_EXPERIMENTS_REPLAY_SPLITTING_SYSTEM_H
#define MINT_EXPERIMENTS_REPLAY_SPLITTING_SYSTEM_H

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
    int lane[LANES4];
} Index4;

typedef struct {
    const EdgeLp *lp;
    int nodes, edges, columns, rows; /* all counted in packs */
    Double4 *b, *c;

    /* Equilibration: the scaled matrix is W^(1/2) A C^(-1/2). W gives the rows of A length 1, and C
     * then does the same for the columns. */
    Double4 *row_weight, *column_weight;

    /* The matrix to invert is M = PROXIMAL C + A' W A. Without the sum of z, it couples z_e only to
     * its two ends. */
    double z_diagonal, z_to_u, z_to_v;
    Double4 *inverse;    /* of the nodes' Schur complement: dense, a pack of rows at a time */
    Double4 *correction; /* for the sum of z (Sherman and Morrison) */

    /* The graph. Pack i of the nodes has its edges' ends at incident[first[i] .. first[i + 1]). */
    Index4 *u, *v, *incident;
    int *first;
    Double4 *at_ends, *reduced; /* work space: a value for each edge's u, then for each v; for x */
} System;

/* SCS's default. v is free, so its proximal term is small. */
static const double PROXIMAL = 1e-3;

INLINED double packs_dot(int count, const Double4 *a, const Double4 *b) {
    return pack8_dot(count / 2, (const Double8 *)a, (const Double8 *)b);
}

/* y += factor x */
INLINED void packs_add(int count, double factor, const Double4 *x, Double4 *y) {
    pack8_add(count / 2, factor, (const Double8 *)x, (Double8 *)y);
}

INLINED double packs_sum(int count, const Double4 *x) {
    Double4 even = {0}, odd = {0};
    for (int k = 0; k < count; k += 2) {
        even += x[k];
        odd += x[k + 1];
    }
    even += odd;
    return pack4_sum(&even);
}

/* Its arrays go in the arena. False when memory runs out. */
bool system_init(System *system, const EdgeLp *lp, Arena *arena);

/* av = A v,  ay = A'y,  r = M^-1 r */
void system_multiply(const System *system, const Double4 *v, Double4 *av);
void system_multiply_transposed(const System *system, const Double4 *y, Double4 *ay);
void system_solve(const System *system, Double4 *r);

#endif
