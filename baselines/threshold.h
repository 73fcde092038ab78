/* The baseline that ignores the network. */
#ifndef MINT_BASELINES_THRESHOLD_H
#define MINT_BASELINES_THRESHOLD_H

#include <stdbool.h>

/* Marks the nodes with p > theta. */
void threshold_decide(int nodes, const double *p, double theta, bool *removed);

#endif
