/* A simple graph, fixed once built. */
#ifndef MINT_CORE_GRAPH_H
#define MINT_CORE_GRAPH_H

#include "core/arena.h"
#include "core/parallel.h"

/* Small enough that the doubled flow network still has int indices. */
enum { GRAPH_MAX_NODES = 100000000, GRAPH_MAX_EDGES = 500000000 };

/* The largest weight of an edge, and cost of a node. */
#define MAX_WEIGHT 1e15

/* From so many edges on, a graph outgrows the processor's caches, and other methods win. */
enum { LARGE_GRAPH_EDGES = 200000 };

typedef struct {
    int u, v;
} Edge;

/* For qsort: by u, then by v. */
int compare_edges(const void *left, const void *right);

/* The weights of an edge's two directions. */
typedef struct {
    double forward, backward; /* u to v, and v to u */
} Arcs;

/* What an edge may have beside its ends. Whatever copies or hashes edges goes through this list. */
#define EDGE_VALUES(ROW)                                                                           \
    ROW(double, weight)     /* NULL for all 1 */                                                   \
    ROW(double, covariance) /* NULL for all 0 */                                                   \
    ROW(Arcs, arcs)         /* whose mean is the weight; NULL if both always equal it */

#define DECLARE_ARRAY(type, name) type *name;

typedef struct {
    int nodes, edges;
    Edge *edge; /* u < v */
    EDGE_VALUES(DECLARE_ARRAY)
    /* Node i has neighbour[k], through edge incident[k], for first[i] <= k < first[i + 1]. */
    int *first, *neighbour, *incident;
    int *tile; /* where each tile of edges begins (see graph_new_tiled), or NULL */
    Arena arena;
} Graph;

/* Copies the edges, keeping their order. They must be distinct, in range and not loops; `weight`
 * and `covariance` may be NULL. Returns NULL when memory runs out. */
Graph *graph_new(int nodes, int edges, const Edge *edge, const double *weight,
                 const double *covariance);
void graph_free(Graph *graph);

/* The same, but the edges of a large graph are sorted into tiles. The nodes are cut into ranges,
 * and a tile holds the edges between two of them, so a pass over the edges finds its nodes in the
 * cache. The graph is the same for any number of threads. */
Graph *graph_new_tiled(int nodes, int edges, const Edge *edge, const double *weight,
                       const double *covariance, int threads);

/* The same from a Graph that has only its counts, its edges and their values. */
Graph *graph_link(const Graph *edges, int threads);

/* The graph without the values of its edges. It borrows all. */
Graph graph_shape(const Graph *graph);

/* Runs `body` on ranges that cover the edges. Ranges that run at once share no node, and each node
 * meets its edges in order, so the result is that of one pass. Only tiled graphs use threads. */
void graph_for_edges(const Graph *graph, int threads, RangeBody body, void *context);

/* The subgraph on the nodes where `chosen` is true, with nodes and edges in their old order, or
 * NULL when memory runs out. */
Graph *graph_induced(const Graph *graph, const bool *chosen);

/* Breadth-first search from `start` through the nodes that share its label. Lists them in `queue`,
 * gives them the label `fresh`, which must differ from the old one, and returns their number. */
int graph_search(const Graph *graph, int start, int *label, int fresh, int *queue);

/* Numbers the connected components by their least node, and returns how many there are. `order`
 * receives the nodes, one component after another. */
int graph_components(const Graph *graph, int *component, int *order);

static inline int graph_degree(const Graph *graph, int node) {
    return graph->first[node + 1] - graph->first[node];
}

static inline double graph_weight(const Graph *graph, int edge) {
    return graph->weight ? graph->weight[edge] : 1;
}

static inline double graph_covariance(const Graph *graph, int edge) {
    return graph->covariance ? graph->covariance[edge] : 0;
}

#endif
