/* Standardising that keeps a sparse matrix sparse.
 *
 * Every column is divided by its standard deviation, but only those that are mostly non-zero are
 * centred. The models come out the same, since an intercept absorbs a shift and a radial kernel
 * does not see one. */
#ifndef MINT_LEARNERS_SCALING_H
#define MINT_LEARNERS_SCALING_H

#include "learners/matrix.h"

/* z = (x / unit - centre) / deviation. The unit, the greatest |x|, keeps squares in range. */
typedef struct {
    int target; /* the column of z, or -1 when it is dropped */
    double unit, centre, deviation;
} ColumnScale;

typedef struct {
    int columns, kept;
    ColumnScale *column; /* [columns] */
    int centred_count;
    int *centred; /* the kept columns whose centre is not 0, ascending */
} Scaling;

/* Drops the columns that are constant or not in keep[sample->columns]. False: out of memory. */
bool scaling_fit(const Matrix *sample, const bool *keep, Scaling *scaling);

/* Fills the empty matrix `scaled`, which gets scaling->kept columns, from a sample no wider than
 * the first. False: out of memory. */
bool scaling_apply(const Scaling *scaling, const Matrix *sample, Matrix *scaled);

void scaling_clear(Scaling *scaling);

#endif
