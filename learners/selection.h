/* Davidson's choice of columns: those that survive an L1 penalty. */
#ifndef MINT_LEARNERS_SELECTION_H
#define MINT_LEARNERS_SELECTION_H

#include "learners/matrix.h"

/* Fits logistic regression with an L1 penalty at C = 0.01 and balanced classes, and marks in
 * keep[x->columns] the weights of size 1e-5 or more. Each of the classes 0 .. classes - 1 has a
 * row. With more than two, each is fitted against the rest and the sizes are summed. These
 * conventions are scikit-learn's. False when memory runs out. */
bool select_columns(const Matrix *x, const int *class_of_row, int classes, bool *keep);

#endif
