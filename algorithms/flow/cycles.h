/* A lower bound above the LP's, for functions far too large for a semidefinite one. */
#ifndef MINT_ALGORITHMS_FLOW_CYCLES_H
#define MINT_ALGORITHMS_FLOW_CYCLES_H

#include "algorithms/effort.h"
#include "core/quadratic.h"

/* Packs frustrated cycles of f until that stops paying or the effort is exhausted, and raises
 * `bound` to the lower bound on f that they give, rounding allowed for. It is the same for any
 * number of threads. False when memory runs out. */
bool pack_cycles(const Quadratic *f, int threads, Effort *effort, double *bound);

#endif
