/* One LP, with the nodes that need no flow taken out first. */
#ifndef MINT_ALGORITHMS_FLOW_PRESOLVE_H
#define MINT_ALGORITHMS_FLOW_PRESOLVE_H

#include "algorithms/flow/roof.h"
#include "core/error.h"

/* Gives what roof_solve gives, from a work space of its own. Returns MINT_OK, MINT_NO_MEMORY, or
 * MINT_STOPPED where roof_solve returns false. Threads change no answer. The one difference: a
 * tie may stay at 1/2 beside a fixed node whose far heavier edge has rounded its cost. */
mint_status roof_solve_once(const Quadratic *f, int threads, const Deadline *deadline,
                            Relaxation *relaxation);

#endif
