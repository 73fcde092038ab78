/* libsvm's support vector machine with a radial kernel, and Platt scaling for probabilities. */
#ifndef MINT_LEARNERS_KERNEL_MACHINE_H
#define MINT_LEARNERS_KERNEL_MACHINE_H

#include "learners/labelled_rows.h"

#include <stdint.h>

typedef struct KernelMachine KernelMachine;

/* Trains at C = 1 and gamma = 1 / x->columns, which suit standardised columns. `x` needs a column
 * and both classes, and is copied. Weights do not count. NULL when memory runs out. */
KernelMachine *kernel_machine_fit(const LabelledRows *rows, uint64_t seed);
void kernel_machine_free(KernelMachine *machine);

/* Fills p[x->rows]. False when memory runs out. */
bool kernel_machine_predict(const KernelMachine *machine, const Matrix *x, double *p);

#endif
