#include "core/realised.h"

#include <math.h>

static double share(int part, int whole) {
    return whole > 0 ? (double)part / whole : NAN;
}

Realised realised_loss(const Instance *instance, const signed char *label, const bool *removed) {
    const Graph *graph = instance->graph;
    Realised realised = {0};
    for (int i = 0; i < graph->nodes; i++) {
        if (label[i] < 0)
            continue;
        realised.nodes++;
        realised.malicious += label[i];
        realised.removed += removed[i];
        realised.caught += removed[i] * label[i];
        realised.expected.l1 += removed[i] * (1 - instance->p[i]);
    }
    realised.loss.l1 = realised.removed - realised.caught;
    for (int e = 0; e < graph->edges; e++) {
        int u = graph->edge[e].u, v = graph->edge[e].v;
        if (label[u] < 0 || label[v] < 0)
            continue;
        realised.edges++;
        EdgeCost cost = edge_cost(graph, instance->p, e);
        if (removed[u] != removed[v]) {
            realised.loss.l2 += graph_weight(graph, e) * (label[u] + label[v] == 0);
            realised.expected.l2 += cost.benign;
        } else if (!removed[u]) {
            realised.loss.l3 += graph_weight(graph, e) * (label[u] != label[v]);
            realised.expected.l3 += cost.hostile;
        }
    }
    realised.loss.total = loss_at(realised.loss, instance->alpha);
    realised.expected.total = loss_at(realised.expected, instance->alpha);
    realised.precision = share(realised.caught, realised.removed);
    realised.recall = share(realised.caught, realised.malicious);
    return realised;
}
