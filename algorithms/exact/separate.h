/* Finding the triangle inequalities that the vectors violate. */
#ifndef MINT_ALGORITHMS_EXACT_SEPARATE_H
#define MINT_ALGORITHMS_EXACT_SEPARATE_H

#include "algorithms/exact/lift.h"

/* Drops the idle cuts, and adds for each edge the worst violated cut with the fixed spin and the
 * worst with a common neighbour. `product` holds each pair's product. False when memory runs
 * out. */
bool separate(Lift *lift, const Graph *graph, const float *product, Effort *effort);

#endif
