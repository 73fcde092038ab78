/* The steps are those of Chambolle and Pock with diagonal preconditioning, except that the vectors
 * move one at a time and stay on the sphere. */
#include "algorithms/exact/saddle.h"

#include "algorithms/exact/separate.h"
#include "core/memory.h"

#include <string.h>

enum { STEPS_PER_ROUND = 20 };

/* Cuts and products chase each other in circles unless the products resist. A vector's inertia is a
 * share of its edges' weights: a small one where the edge ties it to another vector anyway. */
static const float TIED_INERTIA = 0.15F, LOOSE_INERTIA = 1, LOOSE_STEP = 0.3F;

typedef struct {
    const Graph *graph;
    Lift *lift;
    double *cost;      /* per pair */
    float *lagrangian; /* per pair: the cost, less the multipliers of the cuts on it */
    float *weight;     /* per pair: the size that its multipliers are expected to have */
    float *product;    /* per pair */
    float *term;       /* per term: its value, extrapolated by one step */
    float *load;       /* per term: the sum of the multipliers on it */
    float *inertia;    /* per node */
} Saddle;

static void set_weights(Saddle *saddle) {
    const Graph *graph = saddle->graph;
    for (int e = 0; e < graph->edges; e++) {
        saddle->weight[e] = (float)fabs(saddle->cost[e]) + 1e-12F;
        saddle->weight[graph->edges + graph->edge[e].u] += saddle->weight[e];
        saddle->weight[graph->edges + graph->edge[e].v] += saddle->weight[e];
        float share = is_loose(saddle->lift, graph, e) ? LOOSE_INERTIA : TIED_INERTIA;
        saddle->inertia[graph->edge[e].u] += share * saddle->weight[e];
        saddle->inertia[graph->edge[e].v] += share * saddle->weight[e];
    }
}

/* A cut's step is short where its pairs are light or are shared with many others. */
static void set_steps(Saddle *saddle) {
    Lift *lift = saddle->lift;
    float *crowding = saddle->load;
    memset(crowding, 0, (size_t)pair_count(saddle->graph) * sizeof *crowding);
    for (size_t c = 0; c < lift->cuts; c++)
        for (int k = 0; k < 3; k++)
            crowding[lift->cut[c].term[k] / 2] += 1 / saddle->weight[lift->cut[c].term[k] / 2];
    for (size_t c = 0; c < lift->cuts; c++) {
        const int *t = lift->cut[c].term;
        lift->cut[c].step = 1 / (crowding[t[0] / 2] + crowding[t[1] / 2] + crowding[t[2] / 2]);
    }
}

static inline void set_product(Saddle *saddle, int pair, float product, float lead) {
    float ahead = product + lead * (product - saddle->product[pair]);
    saddle->product[pair] = product;
    saddle->term[2 * pair] = ahead;
    saddle->term[2 * pair + 1] = -ahead;
}

static void measure_terms(Saddle *saddle, float lead) {
    const Graph *graph = saddle->graph;
    const Lift *lift = saddle->lift;
    for (int e = 0; e < graph->edges; e++) {
        const Vector *u = &lift->vector[graph->edge[e].u], *v = &lift->vector[graph->edge[e].v];
        set_product(saddle, e, is_loose(lift, graph, e) ? lift->loose[e] : vector_dot(u, v), lead);
    }
    for (int i = 0; i < graph->nodes; i++)
        set_product(saddle, graph->edges + i, vector_lean(&lift->vector[i]), lead);
}

static void move_multipliers(Saddle *saddle) {
    int pairs = pair_count(saddle->graph);
    const float *term = saddle->term;
    float *load = memset(saddle->load, 0, 2 * (size_t)pairs * sizeof *load);
    for (Cut *cut = saddle->lift->cut, *end = cut + saddle->lift->cuts; cut < end; cut++) {
        int a = cut->term[0], b = cut->term[1], c = cut->term[2];
        float moved = cut->multiplier - cut->step * (1 + term[a] + term[b] + term[c]);
        moved = (moved + fabsf(moved)) / 2; /* max(0, moved), without a branch */
        cut->multiplier = moved;
        load[a] += moved;
        load[b] += moved;
        load[c] += moved;
    }
    for (int p = 0; p < pairs; p++)
        saddle->lagrangian[p] = (float)saddle->cost[p] - load[2 * p] + load[2 * p + 1];
}

/* A loose edge's cost moves its own product, and so must not pull on the vectors. */
static void move_loose_edges(Saddle *saddle) {
    Lift *lift = saddle->lift;
    for (int e = 0; lift->block && e < saddle->graph->edges; e++)
        if (is_loose(lift, saddle->graph, e)) {
            float moved = lift->loose[e] - LOOSE_STEP * saddle->lagrangian[e] / saddle->weight[e];
            lift->loose[e] = moved > 1 ? 1 : moved < -1 ? -1 : moved;
            saddle->lagrangian[e] = 0;
        }
}

static void move_vectors(Saddle *saddle) {
    const Graph *graph = saddle->graph;
    Vector *vector = saddle->lift->vector;
    for (int i = 0; i < graph->nodes; i++) {
        Vector pull = saddle_pull(graph, saddle->lagrangian, vector, i);
        vector_add(&pull, saddle->inertia[i], &vector[i]);
        vector_point(&vector[i], &pull);
    }
}

static bool run_round(Saddle *saddle, Effort *effort) {
    measure_terms(saddle, 0);
    if (!separate(saddle->lift, saddle->graph, saddle->product, effort))
        return false;
    set_steps(saddle);
    for (int step = 0; step < STEPS_PER_ROUND && !effort_exhausted(effort); step++) {
        move_multipliers(saddle);
        move_loose_edges(saddle);
        move_vectors(saddle);
        measure_terms(saddle, 1);
        effort_add_pass(effort, saddle->graph, 10);
        effort->spent += 4 * (double)saddle->lift->cuts;
    }
    return true;
}

bool saddle_approach(Lift *lift, const Quadratic *f, int rounds, Effort *effort) {
    size_t pairs = (size_t)pair_count(f->graph);
    double *cost = NEW(double, pairs);
    float *space = NEW(float, 8 * pairs);
    bool ok = cost && space;
    if (ok) {
        Saddle saddle = {.graph = f->graph,
                         .lift = lift,
                         .cost = cost,
                         .lagrangian = space,
                         .weight = space + pairs,
                         .product = space + 2 * pairs,
                         .term = space + 3 * pairs,
                         .load = space + 5 * pairs,
                         .inertia = space + 7 * pairs};
        pair_costs(f, lift->scale, cost);
        set_weights(&saddle);
        for (int round = 0; ok && round < rounds && !effort_exhausted(effort); round++)
            ok = run_round(&saddle, effort);
    }
    free(cost);
    free(space);
    return ok;
}
