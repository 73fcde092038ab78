/* A simple undirected graph, fixed once built. */
#ifndef MINT_CORE_GRAPH_H
#define MINT_CORE_GRAPH_H

#include <stdbool.h>

/* Small enough that the doubled flow network still has int indices. */
enum { GRAPH_MAX_NODES = 100000000, GRAPH_MAX_EDGES = 500000000 };

typedef struct {
    int u, v;
} Edge;

typedef struct {
    int nodes, edges;
    Edge *edge;         /* u < v */
    double *weight;     /* per edge, or NULL for all 1 */
    double *covariance; /* per edge, or NULL for all 0 */
    /* Node i has neighbour[k], through edge incident[k], for first[i] <= k < first[i + 1]. */
    int *first, *neighbour, *incident;
} Graph;

/* Copies the edges, keeping their order. They must be distinct, in range and not loops; `weight`
 * and `covariance` may be NULL. Returns NULL when memory runs out. */
Graph *graph_new(int nodes, int edges, const Edge *edge, const double *weight,
                 const double *covariance);
void graph_free(Graph *graph);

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
