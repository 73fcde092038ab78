/* The paper's real networks. The caller frees each graph. */
#ifndef MINT_GENERATORS_NETWORKS_H
#define MINT_GENERATORS_NETWORKS_H

#include "core/graph.h"
#include "datasets/sources.h"

#include <stdint.h>

/* The largest component of SOURCE_EMAIL, SOURCE_FACEBOOK or SOURCE_WIKI, undirected and without
 * loops. Nodes are in the order of their numbers and edges are sorted, so every file with the
 * pinned content gives the same graph. MINT_UNAVAILABLE when the file cannot be had. */
mint_status network_load(const Sources *sources, SourceId network, Graph **graph,
                         mint_error *error);

/* The same for any edge list whose ids are whole numbers, without a checksum. Of equally large
 * components, that with the least id is kept. */
mint_status network_load_file(const char *path, Graph **graph, mint_error *error);

/* The subgraph induced by `nodes` nodes chosen uniformly. MINT_BAD_INPUT if there are too few. */
mint_status network_sample(const Graph *graph, int nodes, uint64_t seed, Graph **sample,
                           mint_error *error);

#endif
