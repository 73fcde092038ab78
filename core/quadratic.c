#include "core/quadratic.h"

#include "core/memory.h"

#include <math.h>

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

static double capped(double cost, double cap) {
    return cost < cap ? cost : cap;
}

static void fold_node(Quadratic *f, int node, bool value, double penalty) {
    const Graph *graph = f->graph;
    for (int k = graph->first[node]; k < graph->first[node + 1]; k++) {
        f->linear[graph->neighbour[k]] += value * f->coupling[graph->incident[k]];
        f->coupling[graph->incident[k]] = 0;
    }
    f->constant += value * (f->linear[node] + penalty);
    f->linear[node] = value ? -penalty : penalty;
}

void quadratic_set_capped_loss(Quadratic *f, const Instance *instance, double cap) {
    const Graph *graph = f->graph;
    Alpha alpha = instance->alpha;
    double constant = 0;
    for (int i = 0; i < graph->nodes; i++)
        f->linear[i] = capped(alpha.a1 * (1 - instance->p[i]), cap);
    for (int e = 0; e < graph->edges; e++) {
        /* cut (x_u + x_v - 2 x_u x_v) + left (1 - x_u - x_v + x_u x_v) */
        EdgeCost cost = edge_cost(graph, instance->p, e);
        double cut = capped(alpha.a2 * cost.benign, cap),
               left = capped(alpha.a3 * cost.hostile, cap);
        constant += left;
        f->linear[graph->edge[e].u] += cut - left;
        f->linear[graph->edge[e].v] += cut - left;
        f->coupling[e] = left - 2 * cut;
    }
    f->constant = constant;
    for (int i = 0; instance->forced && i < graph->nodes; i++)
        if (instance->forced[i] != NODE_FREE)
            fold_node(f, i, instance->forced[i] == NODE_REMOVED, capped(1, cap));
}

void quadratic_set_loss(Quadratic *f, const Instance *instance) {
    quadratic_set_capped_loss(f, instance, INFINITY);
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
