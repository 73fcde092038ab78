/* Simulated annealing (Kirkpatrick, Gelatt, Vecchi 1983) by single flips, with Metropolis's rule:
 * a flip that raises f by d is taken with probability about 2^(-d / temperature). The result is
 * merged into the best decision by partition crossover (Tinos, Whitley, Chicano 2015). */
#include "algorithms/exact/anneal.h"

#include "core/arena.h"

#include <math.h>
#include <string.h>

enum { MAX_DESCENT_SWEEPS = 50 };
static const double HOTTEST = 0.125;      /* the first temperature, over the mean |slope| */
static const double COOLING_SHARE = 0.85; /* of the time to a deadline, at most */
/* Prices for the effort. A flip also costs a step for each neighbour. */
static const double STEPS_PER_FLIP = 15, STEPS_PER_TRY = 3, STEPS_PER_SLOPE = 2;

typedef struct {
    const Quadratic *f;
    bool *x;
    double *slope; /* per node: f with the node at 1, less f with it at 0 */
    Random *random;
    Effort *effort;
} Walk;

static void start_at(Walk *walk, bool *x) {
    walk->x = x;
    quadratic_slopes(walk->f, walk->x, walk->slope);
    effort_add_pass(walk->effort, walk->f->graph, STEPS_PER_SLOPE);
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
    walk->effort->spent += STEPS_PER_FLIP + graph_degree(graph, node);
}

/* Roughly -log2 of a uniform number, without the mathematics library's rounding. */
static double random_exponential(Random *random) {
    uint64_t bits = random_bits(random);
    return __builtin_ctzll(bits | 1U << 30) + (double)(bits >> 32) * 0x1p-32;
}

/* Returns whether any node flipped. */
static bool sweep(Walk *walk, double temperature) {
    bool moved = false;
    for (int i = 0; i < walk->f->graph->nodes; i++)
        if (flip_change(walk, i) < temperature * random_exponential(walk->random)) {
            flip(walk, i);
            moved = true;
        }
    walk->effort->spent += STEPS_PER_TRY * walk->f->graph->nodes;
    return moved;
}

static double mean_slope(const Walk *walk) {
    double sum = 0;
    for (int i = 0; i < walk->f->graph->nodes; i++)
        sum += fabs(walk->slope[i]);
    return sum / walk->f->graph->nodes;
}

static void descend(Walk *walk) {
    for (int k = 0; k < MAX_DESCENT_SWEEPS; k++)
        if (!sweep(walk, 0) || effort_exhausted(walk->effort))
            return;
}

/* The temperature falls with the square of the share of sweeps that is left. If they would overrun
 * the deadline, the clock takes over: a walk that is cut off while hot is of no use. */
static void cool(Walk *walk, int sweeps) {
    double hottest = HOTTEST * mean_slope(walk), start = wall_seconds();
    double end = deadline_share(walk->effort->deadline, COOLING_SHARE).at;
    for (int k = sweeps; k > 0 && !effort_exhausted(walk->effort); k--) {
        double left = (double)k / sweeps;
        if (end > start)
            left = fmin(left, 2 * (end - wall_seconds()) / (end - start));
        if (left <= 0)
            return;
        sweep(walk, hottest * left * left);
    }
}

/* No edge joins two components of the difference, so each is taken or left on its own merit. */
static void cross_over(Walk *walk, const bool *other, int *differs, int *component) {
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

bool anneal_into(const Quadratic *f, int sweeps, Random *random, Effort *effort, const bool *start,
                 bool *best) {
    size_t nodes = (size_t)f->graph->nodes;
    Arena arena = {0};
    Walk walk = {f, .slope = NEW_IN(&arena, double, nodes), .random = random, .effort = effort};
    bool *trial = NEW_IN(&arena, bool, nodes);
    int *differs = NEW_IN(&arena, int, nodes), *component = NEW_IN(&arena, int, nodes);
    if (!arena.failed) {
        start_at(&walk, memcpy(trial, start, nodes));
        descend(&walk);
        cool(&walk, sweeps);
        descend(&walk);
        start_at(&walk, best);
        cross_over(&walk, trial, differs, component);
    }
    return arena_free(&arena);
}
