/* What is left of a function once some nodes are decided. An array `value` holds an LpValue for
 * each node, LP_HALF meaning free. */
#ifndef MINT_ALGORITHMS_EXACT_SUBPROBLEM_H
#define MINT_ALGORITHMS_EXACT_SUBPROBLEM_H

#include "algorithms/flow/roof.h"

/* f as a function of the free nodes, on a graph of its own that keeps the order of nodes and
 * edges. NULL when memory runs out. */
Quadratic *subproblem_new(const Quadratic *f, const unsigned char *value);
void subproblem_free(Quadratic *part);

/* Copies the free nodes' entries of `whole`, which has `nodes` entries, to `part`. */
void subproblem_project(int nodes, const unsigned char *value, const bool *whole, bool *part);

/* The reverse. Decided nodes get their values. */
void subproblem_extend(int nodes, const unsigned char *value, const bool *part, bool *whole);

/* Lists the nodes in breadth-first order, one component after another, starting at `start`.
 * `rank` is the inverse of `order`. Returns a place in the list, as near its middle as any, where a
 * component begins: 0 for a connected graph. Edges between different blocks do not count, unless
 * `block` is NULL. */
int breadth_first_order(const Graph *graph, const int *block, int start, int *order, int *rank);

/* The sum of the sizes of a node's couplings. */
double coupling_strength(const Quadratic *f, int node);

/* The LP's objective where every node is at 1/2. */
double value_at_halves(const Quadratic *f);

/* Every value of a function is within `drift` of `origin` plus a multiple of `step`. */
typedef struct {
    double origin, step, drift; /* a step of 0: nothing is known */
} Lattice;

Lattice lattice_of(const Quadratic *f);

/* Raises a lower bound on the function to the next value that it could take. */
double lattice_round_up(Lattice lattice, double bound);

#endif
