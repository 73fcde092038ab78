#include "core/instance.h"

#include <math.h>
#include <string.h>

int count_forced(const Instance *instance, Forced way) {
    int count = 0;
    for (int i = 0; i < instance->graph->nodes; i++)
        count += forced_of(instance, i) == way;
    return count;
}

void instance_visit(const Instance *instance, ArrayVisitor *visit, void *context) {
    _Static_assert(sizeof(Instance) == sizeof(Alpha) + 4 * sizeof(void *), "visit the new field");
    const Graph *graph = instance->graph;
#define VISIT(array, count) visit(context, array, (array) ? (size_t)(count) * sizeof *(array) : 0);
#define VISIT_VALUES(type, name) VISIT(graph->name, graph->edges)
    visit(context, &graph->nodes, sizeof graph->nodes);
    visit(context, &instance->alpha, sizeof instance->alpha);
    VISIT(graph->edge, graph->edges)
    EDGE_VALUES(VISIT_VALUES)
    VISIT(instance->p, graph->nodes)
    VISIT(instance->forced, graph->nodes)
    VISIT(instance->cost, graph->nodes)
}

static const double COVARIANCE_ROUNDING = 1e-12;

static double lowest_covariance(double pu, double pv) {
    return -fmin(pu * pv, (1 - pu) * (1 - pv));
}

static double highest_covariance(double pu, double pv) {
    return fmin(pu * (1 - pv), pv * (1 - pu));
}

bool covariance_is_possible(double pu, double pv, double covariance) {
    return covariance >= lowest_covariance(pu, pv) - COVARIANCE_ROUNDING &&
           covariance <= highest_covariance(pu, pv) + COVARIANCE_ROUNDING;
}

static double remainder_of(double chance, double taken) {
    return chance - taken > COVARIANCE_ROUNDING * taken ? chance - taken : 0;
}

EndChances correlated_ends(double pu, double pv, double covariance) {
    double c = fmin(fmax(covariance, lowest_covariance(pu, pv)), highest_covariance(pu, pv));
    EndChances ends = independent_ends(pu, pv);
    return (EndChances){remainder_of(ends.neither, -c), remainder_of(ends.only_u, c),
                        remainder_of(ends.only_v, c)};
}

__attribute__((always_inline)) static inline Loss edge_losses(Graph graph, const double *p,
                                                              const bool *removed) {
    Loss loss = {0};
    for (int e = 0; e < graph.edges; e++)
        loss_add_edge(&loss, edge_cost(&graph, p, e), removed[graph.edge[e].u],
                      removed[graph.edge[e].v]);
    return loss;
}

Loss instance_loss(const Instance *instance, const bool *removed) {
    const Graph *graph = instance->graph;
    Loss loss = {0};
    /* The usual graph gets a loop of its own, without the tests for what it lacks. */
    Graph plain = *graph;
    plain.covariance = NULL;
    plain.arcs = NULL;
    if (memchr(removed, false, (size_t)graph->nodes)) /* or no edge costs anything */
        loss = graph->covariance || graph->arcs ? edge_losses(*graph, instance->p, removed)
                                                : edge_losses(plain, instance->p, removed);
    for (int i = 0; i < graph->nodes; i++)
        loss.l1 += removed[i] * node_cost(instance, i);
    loss.total = loss_at(loss, instance->alpha);
    return loss;
}

Loss instance_flip(const Instance *instance, const bool *removed, int node) {
    const Graph *graph = instance->graph;
    Loss change = {0};
    change.l1 += (removed[node] ? -1 : 1) * node_cost(instance, node); /* 0 + x: no -0 */
    for (int k = graph->first[node]; k < graph->first[node + 1]; k++)
        loss_flip_edge(&change, edge_cost(graph, instance->p, graph->incident[k]), removed[node],
                       removed[graph->neighbour[k]]);
    change.total = 0 + loss_at(change, instance->alpha);
    return change;
}

void decide_by_order(const Instance *instance, const int *order, int count, bool *removed) {
    for (int i = 0; i < instance->graph->nodes; i++)
        removed[i] = forced_of(instance, i) == NODE_REMOVED;
    for (int k = 0; k < count; k++)
        removed[order[k]] = true;
}

int percent_of_nodes(int nodes, double percent) {
    /* 4.1% of 3000 is 123, but comes to 122.99999999999999. */
    return percent > 0 ? (int)fmin(nodes, floor(percent * nodes / 100 * (1 + 1e-14))) : 0;
}

int count_removed(int nodes, const bool *removed) {
    int count = 0;
    for (int i = 0; i < nodes; i++)
        count += removed[i];
    return count;
}
