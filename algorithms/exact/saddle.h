/* Solving the lift: primal-dual steps toward a saddle point of its Lagrangian. */
#ifndef MINT_ALGORITHMS_EXACT_SADDLE_H
#define MINT_ALGORITHMS_EXACT_SADDLE_H

#include "algorithms/exact/lift.h"

/* Runs `rounds` rounds, each a separation and a run of steps, or until the effort is exhausted.
 * False when memory runs out. */
bool saddle_approach(Lift *lift, const Quadratic *f, int rounds, Effort *effort);

/* The pull on a node's vector: minus the gradient of the sum of `cost` times each pair's product.
 */
static inline Vector saddle_pull(const Graph *graph, const float *cost, const Vector *vector,
                                 int node) {
    Vector pull = {{{-cost[graph->edges + node]}}};
    for (int k = graph->first[node]; k < graph->first[node + 1]; k++)
        vector_add(&pull, -cost[graph->incident[k]], &vector[graph->neighbour[k]]);
    return pull;
}

#endif
