/* A whole Hessian of logistic regression, as the preconditioner of its conjugate gradients:
 *
 *     M = I + C X' diag(h) X = U'U
 *
 * A column and its hinges are nearly parallel, so under a diagonal M a step takes hundreds of
 * passes over the rows; under this one it takes one or two. X' diag(h) X costs many passes itself,
 * so one serves all folds, and several values of C. */
#ifndef MINT_LEARNERS_PRECONDITIONER_H
#define MINT_LEARNERS_PRECONDITIONER_H

#include "core/arena.h"
#include "core/simd.h"
#include "learners/matrix.h"

typedef struct {
    int width, packs; /* the columns with the constant one, and the packs that hold a row of them */
    Double8 *gram, *u; /* [width x packs]: the upper triangles of X' diag(h) X and of U */
    Double8 *row;      /* [packs]: work space */
    int credit;        /* how many more needless passes it may cost before it is measured again */
} Preconditioner;

/* NULL where x is too wide or too sparse for it to pay, and when the arena has failed. */
Preconditioner *preconditioner_new(const Matrix *x, Arena *arena);

/* Takes h[i] as `share` times the sum of the lanes of curvature[i]. */
void preconditioner_measure(Preconditioner *m, const Matrix *x, const Double8 *curvature,
                            double share);

/* Finds U for this C, and this value of the constant column. */
void preconditioner_factor(Preconditioner *m, double c, double constant);

/* In each lane of vectors of m->width packs: z = M^-1 r, and sum = a'Mb. */
void preconditioner_solve(const Preconditioner *m, const Double8 *r, Double8 *z);
void preconditioner_dot(const Preconditioner *m, const Double8 *a, const Double8 *b, Double8 *sum);

#endif
