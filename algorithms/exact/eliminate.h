/* Eliminating nodes of degree 2 or less, which is exact: the least that such a node can add to f is
 * a quadratic function of its neighbours. */
#ifndef MINT_ALGORITHMS_EXACT_ELIMINATE_H
#define MINT_ALGORITHMS_EXACT_ELIMINATE_H

#include "core/quadratic.h"

/* Marks such nodes, no two of them neighbours, with LP_ZERO in `value`, and all others with
 * LP_HALF. Returns how many there are. */
int choose_eliminated(const Graph *graph, unsigned char *value);

/* The function of the other nodes that is the least f over the marked ones. It has a graph of its
 * own. NULL when memory runs out. */
Quadratic *eliminate_nodes(const Quadratic *f, const unsigned char *value);

/* Gives each marked node of x its best value. */
void decide_eliminated(const Quadratic *f, const unsigned char *value, bool *x);

#endif
