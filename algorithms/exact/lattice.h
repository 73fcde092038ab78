/* Rounding a bound up, where all coefficients are multiples of one step, as they are in an
 * independent-set problem. */
#ifndef MINT_ALGORITHMS_EXACT_LATTICE_H
#define MINT_ALGORITHMS_EXACT_LATTICE_H

#include "core/quadratic.h"

/* Every value of a function is within `drift` of `origin` plus a multiple of `step`. */
typedef struct {
    double origin, step, drift; /* a step of 0: nothing is known */
} Lattice;

Lattice lattice_of(const Quadratic *f);

/* Raises a lower bound on the function to the next value that it could take. */
double lattice_round_up(Lattice lattice, double bound);

#endif
