/* Roof duality (Hammer, Hansen, Simeone 1984): from a quadratic function to its network, and from
 * a flow to the LP's optimum. Under any flow
 *
 *     min f  >=  LP  >=  (the LP's objective at x = 1/2) - (sum of all excess) / 2
 *
 * and a maximal flow makes the second an equality. */
#include "algorithms/flow/network.h"
#include "core/tolerance.h"

#include <assert.h>
#include <math.h>

Roof *roof_new(const Graph *graph, int threads) {
    Roof *roof = NEW(Roof, 1);
    if (!roof)
        return NULL;
    int nodes = graph->nodes;
    Arena *arena = &roof->arena;
    roof->graph = graph;
    roof->threads = threads;
    roof->residual = NEW_IN(arena, double, 2 * graph->edges);
    roof->positive = NEW_IN(arena, uint64_t, graph->edges / 64 + 1);
    roof->head = NEW_IN(arena, int, 2 * graph->edges);
    roof->slope = NEW_IN(arena, double, nodes);
    roof->node = NEW_IN(arena, RoofNode, nodes);
    roof->depth = NEW_IN(arena, int, 2 * nodes);
    roof->queue = NEW_IN(arena, int, 2 * nodes);
    roof->orphans = NEW_IN(arena, int, nodes + 1);
    roof->size = NEW_IN(arena, double, nodes);
    roof->reached = NEW_IN(arena, bool, 2 * nodes);
    roof->entry = NEW_IN(arena, TarjanEntry, 2 * nodes);
    if (!arena->failed)
        return roof;
    roof_free(roof);
    return NULL;
}

void roof_free(Roof *roof) {
    if (roof)
        arena_free(&roof->arena);
    free(roof);
}

double roof_total_excess(const Roof *roof) {
    double excess = 0;
    for (int i = 0; i < roof->graph->nodes; i++)
        excess += fabs(roof->slope[i]);
    return excess;
}

/* Uses
 *
 *     q x y = q (x + y) / 2 + |q| / 2 [x != y]          for q < 0
 *     q x y = q (x + y - 1) / 2 + q / 2 [x == y]        for q > 0 */
double roof_load(Roof *roof, const Quadratic *f, const Deadline *deadline) {
    const Graph *graph = roof->graph;
    double *slope = roof->slope;
    double twice = 0;
    for (int i = 0; i < graph->nodes; i++)
        twice += slope[i] = f->linear[i];
    uint64_t positive = 0;
    for (int e = graph->edges - 1; e >= 0; e--) {
        double half = f->coupling[e] / 2, capacity = fabs(half), *residual = &roof->residual[2 * e];
        double share = 0; /* of the capacity, flowing out of the lower node's literal 0 */
        if (roof->has_flow && residual[0] != residual[1])
            share = (residual[1] - residual[0]) / (residual[1] + residual[0]);
        residual[0] = capacity - share * capacity;
        residual[1] = capacity + share * capacity;
        slope[graph->edge[e].u] += half - share * capacity;
        slope[graph->edge[e].v] += half - share * half;
        twice += half - capacity;
        roof->positive[e / 64] = positive = 2 * positive + (half > 0);
    }
    roof->has_flow = true;
    roof->deadline = deadline;
    roof->stopped = false;
    return f->constant + twice / 2;
}

bool roof_conserves_flow(const Roof *roof, const Quadratic *f) {
    const Graph *graph = roof->graph;
    double error = 0;
    for (int i = 0; i < graph->nodes; i++) {
        double slope = f->linear[i];
        for (int k = graph->first[i]; k < graph->first[i + 1]; k++) {
            int e = graph->incident[k], arc = arc_index(e, 2 * i, head_at(roof, k));
            slope += (f->coupling[e] + roof->residual[arc] - roof->residual[arc ^ 1]) / 2;
        }
        error += fabs(slope - roof->slope[i]);
    }
    return error <= EQUALITY_TOLERANCE * quadratic_magnitude(f) + DBL_MIN;
}

void roof_label_excess(Roof *roof) {
    for (int i = 0; i < roof->graph->nodes; i++) {
        roof->depth[2 * i] = roof->slope[i] > 0 ? 0 : UNREACHED;
        roof->depth[2 * i + 1] = roof->slope[i] < 0 ? 0 : UNREACHED;
    }
}

bool roof_solve(Roof *roof, const Quadratic *f, const Deadline *deadline, Relaxation *relaxation) {
    roof->has_flow = false;
    return roof_solve_near(roof, f, deadline, relaxation);
}

bool roof_solve_near(Roof *roof, const Quadratic *f, const Deadline *deadline,
                     Relaxation *relaxation) {
    const Graph *graph = roof->graph;
    double at_halves = roof_load(roof, f, deadline);
    bool maximal = graph->edges >= LARGE_GRAPH_EDGES && roof_balance(roof);
    if (maximal || roof_poll(roof))
        roof_label_excess(roof);
    else
        roof_maximise_flow(roof);
    assert(roof_conserves_flow(roof, f));
    relaxation->bound = at_halves - roof_total_excess(roof) / 2;
    if (roof->stopped)
        return false;
    for (int i = 0; i < graph->nodes; i++)
        relaxation->value[i] = (unsigned char)(LP_HALF - (roof->depth[2 * i] != UNREACHED) +
                                               (roof->depth[2 * i + 1] != UNREACHED));
    relaxation->half_nodes = roof_resolve_ties(roof, f, relaxation->value);
    return !roof->stopped;
}

/* If a is true, the excess of its opposite is paid; and so is each arc a -> b, or else b is true
 * and the excess of b's opposite is paid. */
void roof_reduced_costs(const Roof *roof, double *reduced_cost) {
    const Graph *graph = roof->graph;
    for (int a = 0; a < 2 * graph->nodes; a++) {
        double cost = roof->depth[a ^ 1] == 0 ? fabs(roof->slope[a >> 1]) : 0;
        for (int k = graph->first[a >> 1]; k < graph->first[(a >> 1) + 1]; k++) {
            int b = head_at(roof, k) ^ (a & 1);
            if (roof->depth[b ^ 1] == 0)
                cost += fmin(roof->residual[arc_index(graph->incident[k], a, b)],
                             fabs(roof->slope[b >> 1]));
        }
        reduced_cost[a] = cost;
    }
}
