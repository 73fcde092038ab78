/* The primal-dual method of Chambolle and Pock (2011), with the diagonal preconditioning of Pock
 * and Chambolle (2011), on
 *
 *     L(v, y) = sum over pairs of cost * product(v) - sum over cuts of y * slack(v).
 *
 * A step moves each multiplier to max(0, y - step * slack), with the slack extrapolated one step
 * ahead. It then moves each vector in turn to the unit vector that minimises L plus a proximal
 * term, inertia * |v - v_old|^2 / 2. Without that term, vectors and multipliers oscillate.
 *
 * Where the relaxation is nearly exact the vectors close in on +-pole, the slacks vanish, and the
 * multipliers all but stop. So L gains a term margin * weight_i * spin_i^2 / 2, which holds the
 * vectors off the pole until the multipliers are better than they need be. That also lets probing
 * fix more nodes. The margin fades over the rounds, and certificates never include it. Under
 * a budget there is no probing, and the bound rises sooner without it. */
#include "algorithms/exact/triangle_sdp.h"

#include <string.h>

typedef struct {
    const Graph *graph;
    TriangleSdp *sdp;
    double *cost;      /* per pair */
    float *lagrangian; /* per pair: the cost, less the multipliers of the cuts on it */
    float *weight;     /* per pair: the size that its multipliers are expected to have */
    float *product;    /* per pair */
    float *term;       /* per term: its value, extrapolated by one step */
    float *load;       /* per term: the sum of the multipliers on it */
    float *inertia;    /* per node */
    float balance;     /* scales the cuts' steps, and the inertia with them */
    float margin;      /* this round's */
    float *proximal;   /* per node: this round's inertia */
    RowSums sums[MAX_BUDGET_ROWS];
    float (*row_value[MAX_BUDGET_ROWS])[2]; /* beside each row's multipliers */
} PrimalDual;

static void set_weights(PrimalDual *method) {
    const Graph *graph = method->graph;
    for (int e = 0; e < graph->edges; e++) {
        method->weight[e] = (float)fabs(method->cost[e]) + 1e-12F; /* never 0 */
        method->weight[graph->edges + graph->edge[e].u] += method->weight[e];
        method->weight[graph->edges + graph->edge[e].v] += method->weight[e];
        float share = is_cross_edge(method->sdp, graph, e) ? CROSS_INERTIA : INERTIA;
        method->inertia[graph->edge[e].u] += share * method->weight[e];
        method->inertia[graph->edge[e].v] += share * method->weight[e];
    }
}

/* 1 / step = the sum, over the cut's pairs, of (the cuts on that pair) / weight. */
static void set_steps(PrimalDual *method) {
    TriangleSdp *sdp = method->sdp;
    float *demand = method->load;
    memset(demand, 0, (size_t)pair_count(method->graph) * sizeof *demand);
    for (size_t c = 0; c < sdp->cuts; c++)
        for (int k = 0; k < 3; k++)
            demand[sdp->cut[c].term[k] / 2] += 1 / method->weight[sdp->cut[c].term[k] / 2];
    for (size_t c = 0; c < sdp->cuts; c++) {
        const int *t = sdp->cut[c].term;
        sdp->cut[c].step =
            method->balance / (demand[t[0] / 2] + demand[t[1] / 2] + demand[t[2] / 2]);
    }
}

INLINED void set_product(PrimalDual *method, int pair, float product, float lead) {
    float ahead = product + lead * (product - method->product[pair]);
    method->product[pair] = product;
    method->term[2 * pair] = ahead;
    method->term[2 * pair + 1] = -ahead;
}

/* `lead` is the number of steps to extrapolate by. */
VECTORISED static void update_products(PrimalDual *method, float lead) {
    const Graph *graph = method->graph;
    const TriangleSdp *sdp = method->sdp;
    for (int e = 0; e < graph->edges; e++) {
        const Vector *u = &sdp->vector[graph->edge[e].u], *v = &sdp->vector[graph->edge[e].v];
        set_product(method, e, is_cross_edge(sdp, graph, e) ? sdp->cross[e] : vector_dot(u, v),
                    lead);
    }
    for (int i = 0; i < graph->nodes; i++)
        set_product(method, graph->edges + i, vector_spin(&sdp->vector[i]), lead);
}

VECTORISED static void move_multipliers(PrimalDual *method) {
    int pairs = pair_count(method->graph);
    const float *term = method->term;
    float *load = memset(method->load, 0, 2 * (size_t)pairs * sizeof *load);
    for (Cut *cut = method->sdp->cut, *end = cut + method->sdp->cuts; cut < end; cut++) {
        int a = cut->term[0], b = cut->term[1], c = cut->term[2];
        float moved = cut->multiplier - cut->step * (1 + term[a] + term[b] + term[c]);
        moved = (moved + fabsf(moved)) / 2; /* max(0, moved), without a branch */
        cut->multiplier = moved;
        load[a] += moved;
        load[b] += moved;
        load[c] += moved;
    }
    for (int p = 0; p < pairs; p++)
        method->lagrangian[p] = (float)method->cost[p] - load[2 * p] + load[2 * p + 1];
}

/* A cross edge's cost moves its own product, and so must not act on the vectors. */
static void move_cross_edges(PrimalDual *method) {
    TriangleSdp *sdp = method->sdp;
    for (int e = 0; sdp->block && e < method->graph->edges; e++)
        if (is_cross_edge(sdp, method->graph, e)) {
            float moved = sdp->cross[e] -
                          CROSS_STEP / method->balance * method->lagrangian[e] / method->weight[e];
            sdp->cross[e] = moved > 1 ? 1 : moved < -1 ? -1 : moved;
            method->lagrangian[e] = 0;
        }
}

VECTORISED static void move_vectors(PrimalDual *method) {
    const Graph *graph = method->graph;
    Vector *vector = method->sdp->vector;
    for (int i = 0; i < graph->nodes; i++) {
        Vector direction;
        descent_direction(graph, method->lagrangian, vector, i, &direction);
        direction.axis[0] -=
            method->margin * method->weight[graph->edges + i] * vector_spin(&vector[i]);
        vector_add(&direction, method->proximal[i], &vector[i]);
        add_row_descent(method->sdp, method->sums, i, &vector[i], &direction);
        turn_vector(method->sdp, method->sums, i, &vector[i], &direction);
    }
}

/* A row pushes even a node without edges, so its price counts as one more of each node's costs. */
static void set_proximal_weights(PrimalDual *method) {
    const TriangleSdp *sdp = method->sdp;
    float push = 0;
    for (int r = 0; r < sdp->rows; r++) {
        row_sums(&sdp->row[r], method->graph->nodes, sdp->vector, &method->sums[r]);
        const Vector *force = &method->sums[r].force;
        push += ROW_INERTIA * sqrtf(vector_dot(force, force)) + 1e-6F; /* never 0 */
    }
    for (int i = 0; i < method->graph->nodes; i++)
        method->proximal[i] = method->balance * (method->inertia[i] + push);
}

static void move_rows(PrimalDual *method, float lead, Effort *effort) {
    TriangleSdp *sdp = method->sdp;
    for (int r = 0; r < sdp->rows; r++)
        row_move_multipliers(&sdp->row[r], method->graph->nodes, sdp->vector, method->proximal,
                             lead, method->row_value[r], &method->sums[r]);
    effort->spent += WORK_OF_ROW_STEP * sdp->rows * method->graph->nodes;
}

static bool run_round(PrimalDual *method, Effort *effort) {
    double start = effort->spent;
    float decay = 1 / (1 + DECAY * (float)method->sdp->rounds++);
    method->balance = fmaxf(decay, MIN_DECAY);
    method->margin = method->sdp->rows > 0 ? 0 : decay * MARGIN;
    update_products(method, 0);
    if (!triangle_sdp_separate(method->sdp, method->graph, method->product, effort))
        return false;
    set_steps(method);
    set_proximal_weights(method);
    double end = effort->spent + STEPPING_RATIO * (effort->spent - start);
    for (int step = 0; (step < MIN_STEPS || effort->spent < end) && !effort_exhausted(effort);
         step++) {
        move_multipliers(method);
        move_rows(method, step > 0 ? 1 : 0, effort);
        move_cross_edges(method);
        move_vectors(method);
        update_products(method, 1);
        effort_add_pass(effort, method->graph, WORK_OF_STEP);
        effort->spent += WORK_OF_CUT_STEP * (double)method->sdp->cuts;
    }
    return true;
}

bool triangle_sdp_improve(TriangleSdp *sdp, const Quadratic *f, int rounds, Effort *effort) {
    size_t pairs = (size_t)pair_count(f->graph);
    Arena arena = {0};
    PrimalDual method = {.graph = f->graph,
                         .sdp = sdp,
                         .cost = NEW_IN(&arena, double, pairs),
                         .lagrangian = NEW_IN(&arena, float, pairs),
                         .weight = NEW_IN(&arena, float, pairs),
                         .product = NEW_IN(&arena, float, pairs),
                         .term = NEW_IN(&arena, float, 2 * pairs),
                         .load = NEW_IN(&arena, float, 2 * pairs),
                         .inertia = NEW_IN(&arena, float, f->graph->nodes),
                         .proximal = NEW_IN(&arena, float, f->graph->nodes)};
    for (int r = 0; r < sdp->rows; r++)
        method.row_value[r] = arena_allocate(&arena, (size_t)f->graph->nodes, sizeof(float[2]));
    bool ok = !arena.failed;
    if (ok) {
        quadratic_in_spins(f, sdp->scale, method.cost);
        set_weights(&method);
    }
    for (int round = 0; ok && round < rounds && !effort_exhausted(effort); round++)
        ok = run_round(&method, effort);
    return arena_free(&arena) && ok;
}
