/* Columns max(x - q, 0), with which a linear model can bend at the knot q. The knots of a column
 * are its quantiles 25, 50, 75 and 95%; where 60 or more columns could bend, its median alone. */
#ifndef MINT_LEARNERS_HINGES_H
#define MINT_LEARNERS_HINGES_H

#include "learners/matrix.h"

typedef struct {
    int column;
    double knot, deviation; /* the hinge is divided by its standard deviation */
} Hinge;

/* Zeroed, there are none. The caller frees `hinge`. */
typedef struct {
    int count;
    Hinge *hinge; /* their columns ascend */
} Hinges;

/* For the standardised columns of `x` from `first` on. A knot at a column's least or greatest value
 * would add nothing, so an indicator gets none. False: out of memory. */
bool hinges_fit(const Matrix *x, int first, Hinges *hinges);

/* Adds the hinges to `x` as its last columns. False, with `x` unchanged, when memory runs out. */
bool hinges_apply(const Hinges *hinges, Matrix *x);

#endif
