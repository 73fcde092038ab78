/* Platt's (1999) scaling of a decision value v to the probability sigmoid(slope v + offset). */
#ifndef MINT_LEARNERS_PLATT_H
#define MINT_LEARNERS_PLATT_H

#include <stdbool.h>

typedef struct {
    double slope, offset;
} Platt;

Platt platt_fit(int rows, const double *value, const bool *malicious);

/* Never nearer than 1e-7 to 0 or 1. */
double platt_probability(Platt platt, double value);

#endif
