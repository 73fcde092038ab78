/* Logistic regression. Each class needs at least two rows. */
#ifndef MINT_LEARNERS_LOGISTIC_H
#define MINT_LEARNERS_LOGISTIC_H

#include "learners/labelled_rows.h"

#include <stdint.h>

/* Minimises |w|^2 / 2 + C sum_i weight_i log(1 + exp(-y_i (w.x_i + b))), at the C with the least
 * 5-fold cross-validated log-loss, weighted alike; of very many weighted rows, a sample's. Returns
 * w[x->columns] followed by b, or NULL when memory runs out. */
double *logistic_fit(const LabelledRows *rows, uint64_t seed);

/* Fills p[x->rows]. */
void logistic_predict(const double *weight, const Matrix *x, double *p);

#endif
