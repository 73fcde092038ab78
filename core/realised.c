/* The true loss is the expected one under probabilities of 0 and 1. */
#include "core/realised.h"

#include <math.h>

static double share(int part, int whole) {
    return whole > 0 ? (double)part / whole : NAN;
}

static EdgeCost true_edge_cost(const Graph *graph, const signed char *label, int edge) {
    Edge ends = graph->edge[edge];
    return edge_cost_given(graph, edge, independent_ends(label[ends.u], label[ends.v]));
}

/* Counts a labelled node among the removed, or with a `sign` of -1 takes it out again. */
static void count_removal(const Instance *instance, int node, int label, int sign,
                          Realised *realised) {
    realised->removed += sign;
    realised->caught += sign * label;
    realised->loss.l1 += sign * node_cost_given(instance, node, label);
    realised->expected.l1 += sign * node_cost(instance, node);
}

static void derive_totals(Realised *realised, Alpha alpha) {
    realised->loss.total = loss_at(realised->loss, alpha);
    realised->expected.total = loss_at(realised->expected, alpha);
    realised->precision = share(realised->caught, realised->removed);
    realised->recall = share(realised->caught, realised->malicious);
}

Realised realised_loss(const Instance *instance, const signed char *label, const bool *removed) {
    const Graph *graph = instance->graph;
    Realised realised = {0};
    for (int i = 0; i < graph->nodes; i++) {
        if (label[i] < 0)
            continue;
        realised.nodes++;
        realised.malicious += label[i];
        count_removal(instance, i, label[i], removed[i], &realised);
    }
    for (int e = 0; e < graph->edges; e++) {
        int u = graph->edge[e].u, v = graph->edge[e].v;
        if (label[u] < 0 || label[v] < 0)
            continue;
        realised.edges++;
        loss_add_edge(&realised.loss, true_edge_cost(graph, label, e), removed[u], removed[v]);
        loss_add_edge(&realised.expected, edge_cost(graph, instance->p, e), removed[u], removed[v]);
    }
    derive_totals(&realised, instance->alpha);
    return realised;
}

void realised_flip(const Instance *instance, const signed char *label, const bool *removed,
                   int node, Realised *realised) {
    const Graph *graph = instance->graph;
    if (label[node] < 0)
        return;
    count_removal(instance, node, label[node], removed[node] ? -1 : 1, realised);
    for (int k = graph->first[node]; k < graph->first[node + 1]; k++) {
        int e = graph->incident[k], other = graph->neighbour[k];
        if (label[other] < 0)
            continue;
        loss_flip_edge(&realised->loss, true_edge_cost(graph, label, e), removed[node],
                       removed[other]);
        loss_flip_edge(&realised->expected, edge_cost(graph, instance->p, e), removed[node],
                       removed[other]);
    }
    derive_totals(realised, instance->alpha);
}
