#include "core/instance.h"

#include <math.h>

int count_forced(const Instance *instance, Forced way) {
    int count = 0;
    for (int i = 0; i < instance->graph->nodes; i++)
        count += forced_of(instance, i) == way;
    return count;
}

bool covariance_is_possible(double pu, double pv, double covariance) {
    const double rounding = 1e-12;
    double lowest = -fmin(pu * pv, (1 - pu) * (1 - pv));
    double highest = fmin(pu * (1 - pv), pv * (1 - pu));
    return covariance >= lowest - rounding && covariance <= highest + rounding;
}

Loss instance_loss(const Instance *instance, const bool *removed) {
    const Graph *graph = instance->graph;
    Loss loss = {0};
    for (int i = 0; i < graph->nodes; i++)
        loss.l1 += removed[i] * (1 - instance->p[i]);
    for (int e = 0; e < graph->edges; e++) {
        EdgeCost cost = edge_cost(graph, instance->p, e);
        int ends_removed = removed[graph->edge[e].u] + removed[graph->edge[e].v];
        loss.l2 += (ends_removed == 1) * cost.benign;  /* B [x_u != x_v] */
        loss.l3 += (ends_removed == 0) * cost.hostile; /* H (1 - x_u)(1 - x_v) */
    }
    loss.total = loss_at(loss, instance->alpha);
    return loss;
}

double instance_flip_change(const Instance *instance, const bool *removed, int node) {
    const Graph *graph = instance->graph;
    Loss removal = {.l1 = 1 - instance->p[node]}; /* removed, less kept */
    for (int k = graph->first[node]; k < graph->first[node + 1]; k++) {
        EdgeCost cost = edge_cost(graph, instance->p, graph->incident[k]);
        if (removed[graph->neighbour[k]]) {
            removal.l2 -= cost.benign;
        } else {
            removal.l2 += cost.benign;
            removal.l3 -= cost.hostile;
        }
    }
    double change = loss_at(removal, instance->alpha);
    return removed[node] ? 0 - change : change; /* 0 - x: no -0 */
}

int count_removed(int nodes, const bool *removed) {
    int count = 0;
    for (int i = 0; i < nodes; i++)
        count += removed[i];
    return count;
}
