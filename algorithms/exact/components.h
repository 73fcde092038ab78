/* Minimising over the nodes that the LP leaves undecided, whose components are independent. */
#ifndef MINT_ALGORITHMS_EXACT_COMPONENTS_H
#define MINT_ALGORITHMS_EXACT_COMPONENTS_H

#include "algorithms/exact/search.h"

/* As search_minimise, but groups of components are searched on separate threads, and a large one
 * first gets the cheaper bound of cycles.h. `gap` may be infinite if the deadline passes early.
 * Unless a deadline intervenes, the result is the same for any number of threads. */
bool components_minimise(const Quadratic *f, TreeSearch *search, int threads, bool *best,
                         double *gap);

#endif
