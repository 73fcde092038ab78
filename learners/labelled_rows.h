/* The rows that a learner is fitted to. */
#ifndef MINT_LEARNERS_LABELLED_ROWS_H
#define MINT_LEARNERS_LABELLED_ROWS_H

#include "learners/matrix.h"

enum { FOLDS = 5 }; /* of every cross-validation */

/* Each array has x->rows entries. */
typedef struct {
    const Matrix *x;
    const bool *malicious;
    const double *weight; /* of mean 1; or NULL for all 1 */
    const int *original;  /* the row of which each is a copy (copies.h), or itself; or NULL */
} LabelledRows;

#endif
