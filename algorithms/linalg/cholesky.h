/* Certified lower bounds on a quadratic form over signs or unit vectors.
 *
 * Let Q be symmetric with an empty diagonal, and call its last row the *pole*. If Q + diag(d) is
 * positive semidefinite, then for all unit vectors v_i, and so for all signs,
 *
 *     sum_{i<j} Q_ij v_i . v_j >= -(1/2) sum_i d_i.
 *
 * A Cholesky factorisation proves that it is. Below, M is Q + diag(d) without the pole, and h is
 * the pole's column of Q. The least d for the pole is h' M^-1 h.
 *
 * The form may also have dense terms of low rank. The 2 `squares` columns before the pole's then
 * have no sign of their own. Each such column c stands for |sum_i c_i v_i|^2 / 2, which is added
 * for the first `squares` of them, and subtracted for the others. */
#ifndef MINT_ALGORITHMS_LINALG_CHOLESKY_H
#define MINT_ALGORITHMS_LINALG_CHOLESKY_H

#include "algorithms/linalg/ordering.h"

/* The factor of one Q, which it borrows, for any d. */
typedef struct Cholesky Cholesky;

/* False when memory runs out. Leaves `*cholesky` NULL, without failing, if the factor would be too
 * large or take more than `max_work` steps (algorithms/effort.h), or if the deadline passes. */
bool cholesky_new(SparseMatrix q, double max_work, const Deadline *deadline, Cholesky **cholesky);
void cholesky_free(Cholesky *cholesky);

/* Factors M, given d for each row but the border. Returns the bound above, lowered by all that
 * rounding can have added; -INFINITY if a pivot is not positive or the deadline passes. */
double cholesky_bound(Cholesky *cholesky, const double *d, const Deadline *deadline);

/* The steps that the factor's functions have taken since the last call. */
double cholesky_take_work(Cholesky *cholesky);

/* The rest need a finite bound from the last factorisation, and a Q without squares. */

/* Writes -M^-1 h, the real vector at which the bound is attained. */
void cholesky_minimiser(Cholesky *cholesky, double *minimiser);

/* (M^-1)_ii, by a triangular solve. */
double cholesky_inverse_diagonal(Cholesky *cholesky, int i);

/* The square of L's diagonal entry for row i, which is at least 1 / (M^-1)_ii. */
double cholesky_pivot(const Cholesky *cholesky, int i);

#endif
