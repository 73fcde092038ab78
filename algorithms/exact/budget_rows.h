/* A budget in the semidefinite relaxation. For any set T of nodes, a decision within the budget K
 * obeys the *row*  K - sum over T of x_j >= 0,  and so also its products with x_i and with 1 - x_i
 * (Lovasz and Schrijver 1991). With the pole e and the vectors v, these read
 *
 *     slack . (e + v_i) >= 0,    slack . (e - v_i) >= 0,    slack = (2 K - |T|) e - sum_T v_j.
 *
 * Their multipliers add one product of two sums to the Lagrangian, which thus stays sparse but for
 * a term of rank 2:
 *
 *     - slack . force,    force = price e + sum_i tilt_i v_i,
 *
 * where tilt_i is the difference of node i's two multipliers, and price the sum of them all. */
#ifndef MINT_ALGORITHMS_EXACT_BUDGET_ROWS_H
#define MINT_ALGORITHMS_EXACT_BUDGET_ROWS_H

#include "algorithms/exact/vector.h"

#include <stdbool.h>

enum { MAX_BUDGET_ROWS = 8 };

typedef struct {
    bool *member;           /* per node: whether it is in T */
    int room;               /* 2 K - |T| */
    float (*multiplier)[2]; /* per node: of the products with 1 - x_i, and with x_i */
} BudgetRow;

typedef struct {
    Vector slack, force;
} RowSums;

INLINED float row_tilt(const BudgetRow *row, int node) {
    return row->multiplier[node][1] - row->multiplier[node][0];
}

/* Adds minus the row's gradient in `v`, the node's vector. Its product with itself is constant. */
INLINED void row_descent(const BudgetRow *row, const RowSums *sums, int node, const Vector *v,
                         Vector *direction) {
    vector_add(direction, row_tilt(row, node), &sums->slack);
    if (row->member[node]) {
        vector_add(direction, -1, &sums->force);
        vector_add(direction, 2 * row_tilt(row, node), v);
    }
}

/* Keeps the sums up to date as a node's vector changes by `change`. */
INLINED void row_follow(const BudgetRow *row, RowSums *sums, int node, const Vector *change) {
    vector_add(&sums->slack, -(float)row->member[node], change);
    vector_add(&sums->force, row_tilt(row, node), change);
}

double row_price(const BudgetRow *row, int nodes);
void row_sums(const BudgetRow *row, int nodes, const Vector *vector, RowSums *sums);

/* One step of the primal-dual method on the row's multipliers. `last` has a place for each of them,
 * with the value of its inequality, which is extrapolated by `lead` steps. `inertia` is each
 * vector's proximal weight. Leaves the sums for the new multipliers. */
void row_move_multipliers(BudgetRow *row, int nodes, const Vector *vector, const float *inertia,
                          float lead, float (*last)[2], RowSums *sums);

#endif
