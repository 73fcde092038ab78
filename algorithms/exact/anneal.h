/* Local search: simulated annealing, whose result is crossed with the best decision so far. */
#ifndef MINT_ALGORITHMS_EXACT_ANNEAL_H
#define MINT_ALGORITHMS_EXACT_ANNEAL_H

#include "algorithms/effort.h"
#include "core/quadratic.h"

/* Cools a copy of `start` for `sweeps` sweeps, or until the effort is exhausted, and descends from
 * there. Then copies to `best`, which may be `start`, each connected piece of their difference that
 * lowers f. False when memory runs out. */
bool anneal_into(const Quadratic *f, int sweeps, Random *random, Effort *effort, const bool *start,
                 bool *best);

#endif
