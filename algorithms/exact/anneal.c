#include "algorithms/exact/anneal.h"

#include "core/memory.h"

#include <math.h>

enum { MAX_DESCENT_SWEEPS = 50 };

typedef struct {
    const Quadratic *f;
    bool *x;
    double *slope; /* per node: f with the node at 1, less f with it at 0 */
    Effort *effort;
} Walk;

static void find_slopes(Walk *walk) {
    const Graph *graph = walk->f->graph;
    for (int i = 0; i < graph->nodes; i++)
        walk->slope[i] = walk->f->linear[i];
    for (int e = 0; e < graph->edges; e++) {
        Edge edge = graph->edge[e];
        walk->slope[edge.u] += walk->x[edge.v] * walk->f->coupling[e];
        walk->slope[edge.v] += walk->x[edge.u] * walk->f->coupling[e];
    }
    effort_add_pass(walk->effort, graph, 2);
}

static double flip_change(const Walk *walk, int node) {
    return (1 - 2 * walk->x[node]) * walk->slope[node];
}

static void flip(Walk *walk, int node) {
    const Graph *graph = walk->f->graph;
    double sign = 1 - 2 * walk->x[node];
    walk->x[node] = !walk->x[node];
    for (int k = graph->first[node]; k < graph->first[node + 1]; k++)
        walk->slope[graph->neighbour[k]] += sign * walk->f->coupling[graph->incident[k]];
    walk->effort->spent += 15 + graph_degree(graph, node);
}

/* Roughly -log2 of a uniform number, without the mathematics library's rounding. */
static double random_exponential(Random *random) {
    uint64_t bits = random_bits(random);
    return __builtin_ctzll(bits | 1U << 30) + (double)(bits >> 32) * 0x1p-32;
}

/* Metropolis's rule. Returns whether any node flipped. */
static bool sweep(Walk *walk, double temperature, Random *random) {
    bool moved = false;
    for (int i = 0; i < walk->f->graph->nodes; i++)
        if (flip_change(walk, i) < temperature * random_exponential(random)) {
            flip(walk, i);
            moved = true;
        }
    walk->effort->spent += 3.0 * walk->f->graph->nodes;
    return moved;
}

/* The mean cost of a flip sets the scale of temperatures. */
static double mean_slope(const Walk *walk) {
    double sum = 0;
    for (int i = 0; i < walk->f->graph->nodes; i++)
        sum += fabs(walk->slope[i]);
    return sum / walk->f->graph->nodes;
}

static void descend(Walk *walk, Random *random) {
    for (int k = 0; k < MAX_DESCENT_SWEEPS; k++)
        if (!sweep(walk, 0, random) || effort_exhausted(walk->effort))
            return;
}

static void cool(Walk *walk, int sweeps, Random *random) {
    double hottest = 0.125 * mean_slope(walk);
    for (int k = sweeps; k > 0 && !effort_exhausted(walk->effort); k--) {
        double left = (double)k / sweeps;
        sweep(walk, hottest * left * left, random);
    }
}

/* No edge joins two components of the difference, so each is taken or left on its own merit. */
static void cross(Walk *walk, const bool *other, int *differs, int *component) {
    const Graph *graph = walk->f->graph;
    for (int i = 0; i < graph->nodes; i++)
        differs[i] = walk->x[i] != other[i];
    for (int start = 0; start < graph->nodes; start++) {
        int size = differs[start] ? graph_search(graph, start, differs, false, component) : 0;
        double change = 0;
        for (int k = 0; k < size; k++) {
            change += flip_change(walk, component[k]);
            flip(walk, component[k]);
        }
        for (int k = 0; k < size && change > 0; k++)
            flip(walk, component[k]);
    }
}

bool anneal_into(const Quadratic *f, int sweeps, Random *random, Effort *effort, bool *trial,
                 bool *best) {
    Walk walk = {.f = f, .x = trial, .slope = NEW(double, f->graph->nodes), .effort = effort};
    int *differs = NEW(int, f->graph->nodes), *component = NEW(int, f->graph->nodes);
    bool allocated = walk.slope && differs && component;
    if (allocated) {
        find_slopes(&walk);
        descend(&walk, random);
        cool(&walk, sweeps, random);
        descend(&walk, random);
        walk.x = best;
        find_slopes(&walk);
        cross(&walk, trial, differs, component);
    }
    free(walk.slope);
    free(differs);
    free(component);
    return allocated;
}
