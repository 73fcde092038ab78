/* One problem, and the loss of a decision on it. */
#ifndef MINT_CORE_INSTANCE_H
#define MINT_CORE_INSTANCE_H

#include "core/alpha.h"
#include "core/graph.h"

typedef enum { NODE_FREE = MINT_FREE, NODE_KEPT = MINT_KEPT, NODE_REMOVED = MINT_REMOVED } Forced;

/* A view: it owns nothing. To change a field, copy it whole; never rebuild it field by field. */
typedef struct {
    const Graph *graph;
    const double *p; /* each node's probability of being malicious */
    Alpha alpha;
    const unsigned char *forced; /* a Forced per node, or NULL when all are free */
    const double *cost;          /* of losing each node if it is benign, or NULL for all 1 */
} Instance;

/* Shows `visit` all the data that make up an instance, as for a checksum. An array that is absent
 * is NULL, with 0 bytes. */
typedef void ArrayVisitor(void *context, const void *array, size_t bytes);
void instance_visit(const Instance *instance, ArrayVisitor *visit, void *context);

/* The same instance with no node forced. */
static inline Instance instance_unforced(Instance instance) {
    instance.forced = NULL;
    return instance;
}

static inline Forced forced_of(const Instance *instance, int node) {
    return instance->forced ? (Forced)instance->forced[node] : NODE_FREE;
}

/* How many nodes are forced that way, or are free. */
int count_forced(const Instance *instance, Forced way);

/* What removing a node adds to L1, if it is malicious with probability p: c (1 - p). */
static inline double node_cost_given(const Instance *instance, int node, double p) {
    return (instance->cost ? instance->cost[node] : 1) * (1 - p);
}

static inline double node_cost(const Instance *instance, int node) {
    return node_cost_given(instance, node, instance->p[node]);
}

/* The probabilities that neither end of an edge is malicious, that u alone is, and that v alone is.
 */
typedef struct {
    double neither, only_u, only_v;
} EndChances;

static inline EndChances independent_ends(double pu, double pv) {
    return (EndChances){(1 - pu) * (1 - pv), pu * (1 - pv), pv * (1 - pu)};
}

/* Whether all four joint probabilities of the two ends are >= 0, up to rounding. */
bool covariance_is_possible(double pu, double pv, double covariance);

/* A covariance that meets or passes a limit of its range counts as that limit, so no chance is
 * below 0, and none is mere rounding. */
__attribute__((const)) EndChances correlated_ends(double pu, double pv, double covariance);

/* What an edge is expected to be, times its weight. Neither is below 0. */
typedef struct {
    double benign;  /* B: both ends benign */
    double hostile; /* H: from a malicious end to a benign one */
} EdgeCost;

static inline EdgeCost edge_cost_given(const Graph *graph, int edge, EndChances ends) {
    double w = graph_weight(graph, edge);
    const Arcs *arcs = graph->arcs;
    return (EdgeCost){.benign = w * ends.neither,
                      .hostile = arcs ? arcs[edge].forward * ends.only_u +
                                            arcs[edge].backward * ends.only_v
                                      : w * (ends.only_u + ends.only_v)};
}

static inline EdgeCost edge_cost(const Graph *graph, const double *p, int edge) {
    double pu = p[graph->edge[edge].u], pv = p[graph->edge[edge].v];
    return edge_cost_given(graph, edge,
                           graph->covariance ? correlated_ends(pu, pv, graph->covariance[edge])
                                             : independent_ends(pu, pv));
}

typedef mint_loss Loss;

/* An edge's part of the loss: B [x_u != x_v] and H (1 - x_u)(1 - x_v). */
static inline void loss_add_edge(Loss *loss, EdgeCost cost, bool u_removed, bool v_removed) {
    loss->l2 += (u_removed != v_removed) * cost.benign;
    loss->l3 += !(u_removed | v_removed) * cost.hostile;
}

/* The change in that part if one end is decided the other way. */
static inline void loss_flip_edge(Loss *change, EdgeCost cost, bool removed, bool other_removed) {
    change->l2 += (removed == other_removed ? 1 : -1) * cost.benign;
    change->l3 += (removed ? 1 : -1) * !other_removed * cost.hostile;
}

static inline double loss_at(Loss loss, Alpha alpha) {
    return alpha.a1 * loss.l1 + alpha.a2 * loss.l2 + alpha.a3 * loss.l3;
}

/* The expected loss of a decision, straight from the definition. */
Loss instance_loss(const Instance *instance, const bool *removed);

/* The change in that loss and its parts if `node` alone were decided the other way. */
Loss instance_flip(const Instance *instance, const bool *removed, int node);

static inline double instance_flip_change(const Instance *instance, const bool *removed, int node) {
    return instance_flip(instance, removed, node).total;
}

/* Removes the nodes that must go, the first `count` of `order`, and no others. */
void decide_by_order(const Instance *instance, const int *order, int count, bool *removed);

/* So many percent of the nodes, rounded down; 0 unless `percent` is above 0. */
int percent_of_nodes(int nodes, double percent);

int count_removed(int nodes, const bool *removed);

#endif
