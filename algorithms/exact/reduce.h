/* Shrinking a function before its search, by eliminating nodes and by fixing them with a flow. */
#ifndef MINT_ALGORITHMS_EXACT_REDUCE_H
#define MINT_ALGORITHMS_EXACT_REDUCE_H

#include "algorithms/exact/search.h"

/* As components_minimise, which it calls on what is left. */
bool reduce_and_minimise(const Quadratic *f, TreeSearch *search, int threads, bool *best,
                         double *gap);

#endif
