/* An EdgeLp as  min c.v  with  A v <= b,  and the linear algebra that splitting needs.
 *
 * v holds x and then z. The rows of A are -x <= 0, x <= 1, each EdgeRow on all edges, and the two
 * sums. Every such group is padded to whole vectors, with rows of weight 0. */
#ifndef MINT_BASELINES_SPLITTING_SYSTEM_H
#define MINT_BASELINES_SPLITTING_SYSTEM_H

#include "baselines/splitting.h"
#include "core/simd.h"

typedef struct {
    const EdgeLp *lp;
    int nodes, edges, columns, rows; /* all counted in vectors */
    Double8 *b, *c;

    /* Equilibration: the scaled matrix is W^(1/2) A C^(-1/2). W gives the rows of A length 1, and C
     * then does the same for the columns. */
    Double8 *row_weight, *column_weight;
    double proximal; /* the system to solve is (proximal C + A' W A) v = r */

    /* Without the sum of z, that matrix couples z_e only to its two ends. */
    double z_diagonal, z_to_u, z_to_v;
    Double8 *inverse;               /* of the nodes' Schur complement; dense */
    Double8 *correction;            /* for the sum of z (Sherman, Morrison) */
    Double8 *at_u, *at_v, *reduced; /* work space */
} System;

/* False when memory runs out. Close the system either way. */
bool system_open(System *system, const EdgeLp *lp, double proximal);
void system_close(System *system);

void system_multiply(const System *system, const Double8 *v, Double8 *av);
void system_multiply_transposed(const System *system, const Double8 *y, Double8 *ay);

/* Replaces r by v. */
void system_solve(const System *system, Double8 *r);

#endif
