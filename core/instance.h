/* One problem, and the loss of a decision on it. */
#ifndef MINT_CORE_INSTANCE_H
#define MINT_CORE_INSTANCE_H

#include "core/alpha.h"
#include "core/graph.h"

typedef enum { NODE_FREE = 0, NODE_KEPT, NODE_REMOVED } Forced;

/* A view: it owns nothing, so copy it freely to change alpha or p. */
typedef struct {
    const Graph *graph;
    const double *p; /* each node's probability of being malicious */
    Alpha alpha;
    const unsigned char *forced; /* a Forced per node, or NULL when all are free */
} Instance;

static inline Forced forced_of(const Instance *instance, int node) {
    return instance->forced ? (Forced)instance->forced[node] : NODE_FREE;
}

/* How many nodes are forced that way, or are free. */
int count_forced(const Instance *instance, Forced way);

/* What an edge is expected to be, times its weight. */
typedef struct {
    double benign;  /* B: both ends benign */
    double hostile; /* H: exactly one end malicious */
} EdgeCost;

static inline EdgeCost edge_cost(const Graph *graph, const double *p, int edge) {
    double pu = p[graph->edge[edge].u], pv = p[graph->edge[edge].v];
    double w = graph_weight(graph, edge), c = graph_covariance(graph, edge);
    return (EdgeCost){.benign = w * ((1 - pu) * (1 - pv) + c),
                      .hostile = w * (pu * (1 - pv) + pv * (1 - pu) - 2 * c)};
}

/* Whether all four joint probabilities of the two ends are >= 0, up to rounding. */
bool covariance_is_possible(double pu, double pv, double covariance);

typedef struct {
    double l1, l2, l3; /* benign nodes lost, benign links cut, malicious links left */
    double total;      /* a1 l1 + a2 l2 + a3 l3 */
} Loss;

static inline double loss_at(Loss loss, Alpha alpha) {
    return alpha.a1 * loss.l1 + alpha.a2 * loss.l2 + alpha.a3 * loss.l3;
}

/* The expected loss of a decision, straight from the definition. */
Loss instance_loss(const Instance *instance, const bool *removed);

/* The change in that loss if `node` alone were decided the other way. */
double instance_flip_change(const Instance *instance, const bool *removed, int node);

int count_removed(int nodes, const bool *removed);

#endif
