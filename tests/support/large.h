/* Instances of at least LARGE_GRAPH_EDGES edges, on which the solvers change their methods. */
#ifndef MINT_TESTS_SUPPORT_LARGE_H
#define MINT_TESTS_SUPPORT_LARGE_H

#include "tests/support/check.h"

/* Distinct random edges, `degree` from each node to later ones. The caller frees them. */
Edge *random_edges(uint64_t seed, int nodes, int degree);

/* A tiled graph of such edges, and scores that are mostly low. Alpha is left to the caller. */
Instance random_instance(uint64_t seed, int nodes, int degree);

/* Disjoint copies of an instance, on a tiled graph. Node i of copy c is c + copies i. */
Instance repeated_instance(const Instance *part, int copies);

/* Frees what either of them made. */
void large_free(Instance *instance);

#endif
