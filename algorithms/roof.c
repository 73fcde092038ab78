/* From a quadratic function to its network, and from a maximal flow to the LP's optimum. */
#include "algorithms/roof_network.h"
#include "core/memory.h"

#include <math.h>

/* The graph lists each node's edges in the order of their numbers. */
static void pair_arcs(Roof *roof) {
    const Graph *graph = roof->graph;
    int *next = roof->queue;
    for (int i = 0; i < graph->nodes; i++)
        next[i] = graph->first[i];
    for (int e = 0; e < graph->edges; e++) {
        int at_u = next[graph->edge[e].u]++, at_v = next[graph->edge[e].v]++;
        roof->arc[at_u].mate = at_v;
        roof->arc[at_v].mate = at_u;
    }
}

Roof *roof_new(const Graph *graph) {
    Roof *roof = NEW(Roof, 1);
    if (!roof)
        return NULL;
    int nodes = graph->nodes;
    *roof = (Roof){.graph = graph,
                   .arc = NEW(Arc, 2 * graph->edges),
                   .node = NEW(RoofNode, nodes),
                   .depth = NEW(int, 2 * nodes),
                   .queue = NEW(int, 2 * nodes),
                   .orphans = NEW(int, nodes + 1),
                   .visit = NEW(Visit, 2 * nodes),
                   .size = NEW(double, nodes)};
    if (!roof->arc || !roof->node || !roof->depth || !roof->queue || !roof->orphans ||
        !roof->visit || !roof->size) {
        roof_free(roof);
        return NULL;
    }
    pair_arcs(roof);
    return roof;
}

void roof_free(Roof *roof) {
    if (!roof)
        return;
    free(roof->arc);
    free(roof->node);
    free(roof->depth);
    free(roof->queue);
    free(roof->orphans);
    free(roof->visit);
    free(roof->size);
    free(roof);
}

/* Builds the network with no flow, from
 *
 *     q x y = q (x + y) / 2 + |q| / 2 [x != y]          for q < 0
 *     q x y = q (x + y - 1) / 2 + q / 2 [x == y]        for q > 0
 *
 * Returns the LP's objective at x = 1/2, which is the constant plus half of all surplus. */
static double load_function(Roof *roof, const Quadratic *f) {
    const Graph *graph = roof->graph;
    double centre = f->constant;
    for (int i = 0; i < graph->nodes; i++) {
        double sum = 0, magnitude = 0;
        for (int k = graph->first[i]; k < graph->first[i + 1]; k++) {
            double half = f->coupling[graph->incident[k]] / 2;
            Arc *arc = &roof->arc[k];
            arc->room[0] = arc->room[1] = fabs(half);
            arc->head = 2 * graph->neighbour[k] + (half > 0);
            sum += half;
            magnitude += fabs(half);
        }
        double slope = f->linear[i] + sum;
        roof->node[i] = (RoofNode){.surplus = fabs(slope)};
        roof->depth[2 * i] = slope > 0 ? 0 : UNREACHED;
        roof->depth[2 * i + 1] = slope < 0 ? 0 : UNREACHED;
        roof->size[i] = fabs(f->linear[i]) + 2 * magnitude;
        centre += f->linear[i] / 2 + (sum - magnitude) / 4;
    }
    return centre;
}

bool roof_solve(Roof *roof, const Quadratic *f, const Deadline *deadline, Relaxation *relaxation) {
    double centre = load_function(roof, f), surplus = 0;
    if (!roof_maximise_flow(roof, deadline))
        return false;
    for (int i = 0; i < roof->graph->nodes; i++) {
        surplus += roof->node[i].surplus;
        relaxation->value[i] = (unsigned char)(LP_HALF - (roof->depth[2 * i] != UNREACHED) +
                                               (roof->depth[2 * i + 1] != UNREACHED));
    }
    relaxation->bound = centre - surplus / 2;
    relaxation->half_nodes = roof_resolve_ties(roof, relaxation->value);
    return true;
}
