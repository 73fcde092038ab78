#include "core/quadratic.h"

#include "core/memory.h"
#include "core/tolerance.h"

#include <math.h>

/* Once a cost exceeds CAP_TRIGGER times a known loss, all are capped at CAP times that loss. */
static const double CAP_TRIGGER = 64, CAP = 4;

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
    graph_free(f->own_graph);
    free(f->linear);
    free(f->coupling);
    free(f);
}

/* min(cost, cap), which also raises `largest` to it. */
static double capped(double cost, double cap, double *largest) {
    cost = cost < cap ? cost : cap;
    *largest = cost > *largest ? cost : *largest;
    return cost;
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

static void set_capped_loss(Quadratic *f, const Instance *instance, double cap) {
    const Graph *graph = f->graph;
    Alpha alpha = instance->alpha;
    double constant = 0, largest = 0;
    for (int i = 0; i < graph->nodes; i++)
        f->linear[i] = capped(alpha.a1 * node_cost(instance, i), cap, &largest);
    for (int e = 0; e < graph->edges; e++) {
        /* cut (x_u + x_v - 2 x_u x_v) + left (1 - x_u - x_v + x_u x_v) */
        EdgeCost cost = edge_cost(graph, instance->p, e);
        double cut = capped(alpha.a2 * cost.benign, cap, &largest);
        double left = capped(alpha.a3 * cost.hostile, cap, &largest);
        constant += left;
        f->linear[graph->edge[e].u] += cut - left;
        f->linear[graph->edge[e].v] += cut - left;
        f->coupling[e] = left - 2 * cut;
    }
    f->constant = constant;
    f->largest_cost = largest;
    for (int i = 0; instance->forced && i < graph->nodes; i++)
        if (instance->forced[i] != NODE_FREE)
            fold_node(f, i, instance->forced[i] == NODE_REMOVED, largest > 0 ? largest : 1);
}

void quadratic_set_loss(Quadratic *f, const Instance *instance) {
    set_capped_loss(f, instance, INFINITY);
}

bool quadratic_cap_costs(Quadratic *f, const Instance *instance, double loss) {
    if (!(loss > 0 && f->largest_cost > CAP_TRIGGER * loss))
        return false;
    set_capped_loss(f, instance, CAP * loss);
    return true;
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

void quadratic_slopes(const Quadratic *f, const bool *x, double *slope) {
    const Graph *graph = f->graph;
    for (int i = 0; i < graph->nodes; i++)
        slope[i] = f->linear[i];
    for (int e = 0; e < graph->edges; e++) {
        Edge edge = graph->edge[e];
        slope[edge.u] += x[edge.v] * f->coupling[e];
        slope[edge.v] += x[edge.u] * f->coupling[e];
    }
}

double quadratic_in_spins(const Quadratic *f, double scale, double *cost) {
    const Graph *graph = f->graph;
    double constant = 0, *field = cost + graph->edges;
    for (int i = 0; i < graph->nodes; i++) { /* x = (1 + s) / 2 */
        constant += f->linear[i] / 2;
        field[i] = f->linear[i] / 2 / scale;
    }
    for (int e = 0; e < graph->edges; e++) { /* x_u x_v = (1 + s_u + s_v + s_u s_v) / 4 */
        constant += f->coupling[e] / 4;
        cost[e] = f->coupling[e] / 4 / scale;
        field[graph->edge[e].u] += cost[e];
        field[graph->edge[e].v] += cost[e];
    }
    return f->constant + constant;
}

double quadratic_largest(const Quadratic *f) {
    double largest = 0;
    for (int k = 0; k < f->graph->nodes + f->graph->edges; k++)
        largest = fmax(largest, fabs(quadratic_coefficient(f, k)));
    return largest;
}

double quadratic_magnitude(const Quadratic *f) {
    double magnitude = fabs(f->constant);
    for (int k = 0; k < f->graph->nodes + f->graph->edges; k++)
        magnitude += fabs(quadratic_coefficient(f, k));
    return magnitude;
}

double quadratic_rounding_error(const Quadratic *f, double operations) {
    return rounding_error(1000.0 + f->graph->nodes + f->graph->edges + operations,
                          quadratic_magnitude(f));
}

double quadratic_strength(const Quadratic *f, int node) {
    double sum = 0;
    for (int k = f->graph->first[node]; k < f->graph->first[node + 1]; k++)
        sum += fabs(f->coupling[f->graph->incident[k]]);
    return sum;
}

static void substitute(const Quadratic *f, const unsigned char *value, const int *renamed,
                       Quadratic *part) {
    const Graph *graph = f->graph;
    part->constant = f->constant;
    for (int i = 0; i < graph->nodes; i++) {
        if (value[i] == LP_HALF)
            part->linear[renamed[i]] = f->linear[i];
        else if (value[i] == LP_ONE)
            part->constant += f->linear[i];
    }
    for (int e = 0, kept = 0; e < graph->edges; e++) {
        int u = graph->edge[e].u, v = graph->edge[e].v;
        if (value[u] == LP_ZERO || value[v] == LP_ZERO)
            continue;
        if (value[u] == LP_ONE && value[v] == LP_ONE)
            part->constant += f->coupling[e];
        else if (value[u] == LP_HALF && value[v] == LP_HALF)
            part->coupling[kept++] = f->coupling[e];
        else
            part->linear[renamed[value[u] == LP_HALF ? u : v]] += f->coupling[e];
    }
}

Quadratic *quadratic_restrict(const Quadratic *f, const unsigned char *value) {
    int nodes = f->graph->nodes;
    bool *undecided = NEW(bool, nodes);
    int *renamed = NEW(int, nodes);
    Graph *graph = NULL;
    if (undecided && renamed) {
        for (int i = 0, count = 0; i < nodes; i++) {
            undecided[i] = value[i] == LP_HALF;
            renamed[i] = undecided[i] ? count++ : -1;
        }
        Graph shape = graph_shape(f->graph);
        graph = graph_induced(&shape, undecided);
    }
    Quadratic *part = graph ? quadratic_new(graph) : NULL;
    if (part) {
        part->own_graph = graph;
        substitute(f, value, renamed, part);
    } else {
        graph_free(graph);
    }
    free(undecided);
    free(renamed);
    return part;
}

void decision_restrict(int nodes, const unsigned char *value, const bool *whole, bool *part) {
    for (int i = 0; i < nodes; i++)
        if (value[i] == LP_HALF)
            *part++ = whole[i];
}

void decision_scatter(int nodes, const unsigned char *value, const void *part, void *whole) {
    for (int i = 0, k = 0; i < nodes; i++)
        if (value[i] == LP_HALF)
            ((unsigned char *)whole)[i] = ((const unsigned char *)part)[k++];
}

void decision_extend(int nodes, const unsigned char *value, const bool *part, bool *whole) {
    for (int i = 0; i < nodes; i++)
        whole[i] = value[i] == LP_HALF ? *part++ : value[i] == LP_ONE;
}
