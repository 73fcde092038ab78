#include "core/quadratic.h"

#include "core/memory.h"

Quadratic *quadratic_new(const Graph *graph) {
    Quadratic *f = NEW(Quadratic, 1);
    if (!f)
        return NULL;
    *f = (Quadratic){
        .graph = graph, .linear = NEW(double, graph->nodes), .coupling = NEW(double, graph->edges)};
    if (f->linear && f->coupling)
        return f;
    quadratic_free(f);
    return NULL;
}

void quadratic_free(Quadratic *f) {
    if (!f)
        return;
    free(f->linear);
    free(f->coupling);
    free(f);
}

static void fold_node(Quadratic *f, int node, bool value) {
    const Graph *graph = f->graph;
    for (int k = graph->first[node]; k < graph->first[node + 1]; k++) {
        f->linear[graph->neighbour[k]] += value * f->coupling[graph->incident[k]];
        f->coupling[graph->incident[k]] = 0;
    }
    f->constant += value * (f->linear[node] + 1);
    f->linear[node] = value ? -1 : 1;
}

void quadratic_set_loss(Quadratic *f, const Instance *instance) {
    const Graph *graph = f->graph;
    Alpha alpha = instance->alpha;
    double constant = 0;
    for (int i = 0; i < graph->nodes; i++)
        f->linear[i] = alpha.a1 * (1 - instance->p[i]);
    for (int e = 0; e < graph->edges; e++) {
        /* cut (x_u + x_v - 2 x_u x_v) + left (1 - x_u - x_v + x_u x_v) */
        EdgeCost cost = edge_cost(graph, instance->p, e);
        double cut = alpha.a2 * cost.benign, left = alpha.a3 * cost.hostile;
        constant += left;
        f->linear[graph->edge[e].u] += cut - left;
        f->linear[graph->edge[e].v] += cut - left;
        f->coupling[e] = left - 2 * cut;
    }
    f->constant = constant;
    for (int i = 0; instance->forced && i < graph->nodes; i++)
        if (instance->forced[i] != NODE_FREE)
            fold_node(f, i, instance->forced[i] == NODE_REMOVED);
}

double quadratic_value(const Quadratic *f, const bool *x) {
    const Graph *graph = f->graph;
    double value = f->constant;
    for (int i = 0; i < graph->nodes; i++)
        value += x[i] * f->linear[i];
    for (int e = 0; e < graph->edges; e++)
        value += (x[graph->edge[e].u] & x[graph->edge[e].v]) * f->coupling[e];
    return value;
}
