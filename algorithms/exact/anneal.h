/* Local search: simulated annealing, whose result is crossed with the best decision so far. */
#ifndef MINT_ALGORITHMS_EXACT_ANNEAL_H
#define MINT_ALGORITHMS_EXACT_ANNEAL_H

#include "algorithms/effort.h"
#include "core/quadratic.h"

/* Cools `trial` for `sweeps` sweeps, or until the effort is exhausted, and descends from there.
 * Then copies to `best` each connected piece of their difference that lowers f. `trial` is spoiled.
 * False when memory runs out. */
bool anneal_into(const Quadratic *f, int sweeps, Random *random, Effort *effort, bool *trial,
                 bool *best);

#endif
