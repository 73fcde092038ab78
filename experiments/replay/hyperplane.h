/* MINT-SDP's rounding as the authors' code does it: by one hyperplane, whatever the graph. */
#ifndef MINT_EXPERIMENTS_REPLAY_HYPERPLANE_H
#define MINT_EXPERIMENTS_REPLAY_HYPERPLANE_H

#include <stdbool.h>

/* With X = V V' = L D L', fills side[size] with L sqrt(D) z. V is size x rank, row by row, and is
 * overwritten. False when memory runs out. */
bool hyperplane_sides(int size, int rank, double *v, const double *z, double *side);

#endif
