/* Turning any iterate of the lift into proven bounds. */
#ifndef MINT_ALGORITHMS_EXACT_CERTIFY_H
#define MINT_ALGORITHMS_EXACT_CERTIFY_H

#include "algorithms/exact/lift.h"

typedef struct {
    double bound;       /* on f; -INFINITY if the effort runs out first */
    double (*given)[2]; /* the caller's array: a bound on f for each node and each of its values */
} Certificate;

/* `given` improves on `bound` only where it had a chance of reaching `target`. False when memory
 * runs out. */
bool certify(Lift *lift, const Quadratic *f, double target, Effort *effort,
             Certificate *certificate);

#endif
