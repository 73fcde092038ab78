/* From a quadratic function to its network, and from a maximal flow to the LP's optimum. */
#include "algorithms/flow/network.h"
#include "core/memory.h"

#include <math.h>

Roof *roof_new(const Graph *graph) {
    Roof *roof = NEW(Roof, 1);
    if (!roof)
        return NULL;
    int nodes = graph->nodes;
    *roof = (Roof){.graph = graph,
                   .head = NEW(int, 2 * graph->edges),
                   .apart = NEW(uint64_t, graph->edges / 64 + 1),
                   .room = NEW(double, 2 * graph->edges),
                   .node = NEW(RoofNode, nodes),
                   .depth = NEW(int, 2 * nodes),
                   .queue = NEW(int, 2 * nodes),
                   .orphans = NEW(int, nodes + 1),
                   .visit = NEW(Visit, 2 * nodes),
                   .scratch = NEW(double, nodes)};
    if (!roof->head || !roof->room || !roof->apart || !roof->node || !roof->depth || !roof->queue ||
        !roof->orphans || !roof->visit || !roof->scratch) {
        roof_free(roof);
        return NULL;
    }
    return roof;
}

void roof_free(Roof *roof) {
    if (!roof)
        return;
    free(roof->head);
    free(roof->room);
    free(roof->apart);
    free(roof->node);
    free(roof->depth);
    free(roof->queue);
    free(roof->orphans);
    free(roof->visit);
    free(roof->scratch);
    free(roof);
}

/* Builds the network from
 *
 *     q x y = q (x + y) / 2 + |q| / 2 [x != y]          for q < 0
 *     q x y = q (x + y - 1) / 2 + q / 2 [x == y]        for q > 0
 *
 * with no flow or, if `warm`, with each edge filled to the same share as before. `slope` receives
 * what x_i = 1 then costs more than x_i = 0. Returns the LP's objective at x = 1/2, which under
 * any flow is the network's constant plus half of all surplus. */
static double load_edges(Roof *roof, const Quadratic *f, bool warm, double *slope) {
    const Graph *graph = roof->graph;
    double twice = 0;
    for (int i = 0; i < graph->nodes; i++)
        twice += slope[i] = f->linear[i];
    uint64_t apart = 0;
    for (int e = graph->edges - 1; e >= 0; e--) {
        double half = f->coupling[e] / 2, capacity = fabs(half), *room = &roof->room[2 * e];
        double share = 0; /* of the capacity, flowing out of the lower node's literal 0 */
        if (warm && room[0] != room[1])
            share = (room[1] - room[0]) / (room[1] + room[0]);
        room[0] = capacity - share * capacity;
        room[1] = capacity + share * capacity;
        slope[graph->edge[e].u] += half - share * capacity;
        slope[graph->edge[e].v] += half - share * half;
        twice += half - capacity;
        roof->apart[e / 64] = apart = 2 * apart + (half > 0);
    }
    return f->constant + twice / 2;
}

/* The signs come from a bit set, which on a large graph stays in cache as the couplings do not. */
static void point_arcs(Roof *roof) {
    const Graph *graph = roof->graph;
    for (int k = 0, ends = 2 * graph->edges; k < ends; k++) {
        unsigned e = (unsigned)graph->incident[k];
        roof->head[k] = 2 * graph->neighbour[k] + (int)(roof->apart[e / 64] >> e % 64 & 1);
    }
}

static void plant_roots(Roof *roof, const double *slope) {
    for (int i = 0; i < roof->graph->nodes; i++) {
        roof->node[i] = (RoofNode){.surplus = fabs(slope[i])};
        roof->depth[2 * i] = slope[i] > 0 ? 0 : UNREACHED;
        roof->depth[2 * i + 1] = slope[i] < 0 ? 0 : UNREACHED;
    }
}

bool roof_solve(Roof *roof, const Quadratic *f, const Deadline *deadline, Relaxation *relaxation) {
    roof->has_flow = false;
    return roof_solve_near(roof, f, deadline, relaxation);
}

bool roof_solve_near(Roof *roof, const Quadratic *f, const Deadline *deadline,
                     Relaxation *relaxation) {
    double centre = load_edges(roof, f, roof->has_flow, roof->scratch), surplus = 0;
    roof->has_flow = true;
    point_arcs(roof);
    plant_roots(roof, roof->scratch);
    if (!roof_maximise_flow(roof, deadline))
        return false;
    for (int i = 0; i < roof->graph->nodes; i++) {
        surplus += roof->node[i].surplus;
        relaxation->value[i] = (unsigned char)(LP_HALF - (roof->depth[2 * i] != UNREACHED) +
                                               (roof->depth[2 * i + 1] != UNREACHED));
    }
    relaxation->bound = centre - surplus / 2;
    relaxation->half_nodes = roof_resolve_ties(roof, f, relaxation->value);
    return true;
}

/* If a is true, the excess of its opposite is paid; and so is each arc a -> b, or else b is true
 * and the excess of b's opposite is paid. */
void roof_reduced_costs(const Roof *roof, double *reduced_cost) {
    const Graph *graph = roof->graph;
    for (int a = 0; a < 2 * graph->nodes; a++) {
        double cost = roof->depth[a ^ 1] == 0 ? roof->node[a >> 1].surplus : 0;
        for (int k = graph->first[a >> 1]; k < graph->first[(a >> 1) + 1]; k++) {
            int b = roof->head[k] ^ (a & 1);
            if (roof->depth[b ^ 1] == 0)
                cost += fmin(roof->room[room_place(graph->incident[k], a, b)],
                             roof->node[b >> 1].surplus);
        }
        reduced_cost[a] = cost;
    }
}
