/* Logistic regression with an L2 penalty, for all folds of a cross-validation at once. Fit f
 * minimises, over the rows outside fold f,
 *
 *     |w|^2 / 2 + C sum_i weight_i log(1 + exp(-y_i w.x_i))
 *
 * The fits lie side by side in memory, so one pass over the rows serves them all. */
#ifndef MINT_LEARNERS_RIDGE_H
#define MINT_LEARNERS_RIDGE_H

#include "learners/labelled_rows.h"
#include "learners/preconditioner.h"

/* One number for each fit, and lanes to spare. */
typedef Double8 PerFit;

typedef struct {
    const Matrix *x;
    const bool *malicious;
    const int *fold; /* [x->rows]; or NULL for just fit 0, on all rows */
    double c;        /* C */
    double constant; /* the value of one more column, which carries the intercept */
    /* The factor by which the gradient must shrink, from that at w = 0. With a preconditioner, the
     * share of the objective that may still be gained. */
    double tolerance;
    const double *weight; /* [x->rows]; or NULL for all 1 */
    Preconditioner
        *preconditioner; /* of x, which one solve leaves to the next; NULL for a diagonal one */
} Ridge;

/* Moves w[x->columns + 1], a warm start, to the optimum. False when memory runs out. */
bool ridge_solve(const Ridge *ridge, PerFit *w);

#endif
