/* Dual ascent on the cycle inequalities (Barahona and Mahjoub 1986), by greedy packing.
 *
 * An edge is violated when its ends go against the sign of its coupling, and then costs at least
 * its slack, the smaller of its two residuals. A cycle with an odd number of positive couplings is
 * frustrated: every decision violates one of its edges. So taking an amount from both residuals of
 * all its edges, and adding it to the network's constant, never raises the function:
 *
 *     min f  >=  (the LP's objective at x = 1/2) - (sum of all excess) / 2 + (sum of the amounts)
 *
 * Each round centres the flow, which spreads the slack over the edges, and then packs the shortest
 * frustrated cycle near each node. */
#include "algorithms/flow/cycles.h"

#include "algorithms/flow/network.h"
#include "core/tolerance.h"

#include <assert.h>

enum {
    BATCH = 256,        /* searches that run at once, before their cycles are packed in order */
    MAX_SEARCHERS = 16, /* threads; each has an array over the nodes */
    MAX_LENGTH = 32,    /* of a cycle */
    PREFETCH = 4,       /* vertices ahead, in a search */
    MAX_ROUNDS = 30,
    CENTRING_SWEEPS = 15 /* in a round; the first has three times as many */
};
static const double THRESHOLD = 0.5; /* the slack that a cycle's edges need, over the mean slack */
static const double FIRST_BARRIER = 2, LAST_BARRIER = 0.15; /* in a round, over the mean slack */
static const double REACH = 3; /* a search's nodes over sqrt(nodes), at which its branches meet */
static const double WORTH_A_ROUND = 0.03; /* the share of the packed sum that a round must add */
static const double STEPS_PER_VERTEX = 10, STEPS_PER_CENTRING = 3; /* prices for the effort */

/* A vertex of a breadth-first tree. */
typedef struct {
    int literal, parent, arc;
} Vertex;

/* One thread's work space. Node i is in the tree if tree[position[i]] is one of its literals. */
typedef struct {
    Vertex *tree;
    int *position;
} Searcher;

typedef struct {
    int length, edge[MAX_LENGTH];
    int visited; /* by the search for it */
} Cycle;

typedef struct {
    Roof *roof;
    Effort *effort;
    double threshold; /* the slack that an edge needs in this round */
    int *first, *end; /* per node: its arcs along such edges, */
    int *head, *edge; /* and per arc, as in the network */
    int reach, start; /* the size of a tree, and the node of the batch's first search */
    Searcher searcher[MAX_SEARCHERS];
    Cycle cycle[BATCH];
    double packed;  /* the sum of the amounts */
    double updates; /* of any residual, each of which rounds */
} Packing;

static double slack(const Roof *roof, int edge) {
    const double *residual = &roof->residual[2 * edge];
    return residual[0] < residual[1] ? residual[0] : residual[1];
}

static double mean_slack(const Roof *roof) {
    double sum = 0;
    for (int e = 0; e < roof->graph->edges; e++)
        sum += slack(roof, e);
    return sum / roof->graph->edges;
}

/* Lowers the barrier step by step. False if the effort ran out. */
static bool centre_flow(Packing *packing, int sweeps) {
    double mean = mean_slack(packing->roof);
    for (int k = 0; k < sweeps && mean > 0 && !effort_exhausted(packing->effort); k++) {
        double left = 1 - (double)k / (sweeps - 1);
        roof_centre(packing->roof, mean * (LAST_BARRIER + FIRST_BARRIER * left * left));
        effort_add_pass(packing->effort, packing->roof->graph, STEPS_PER_CENTRING);
    }
    return !effort_exhausted(packing->effort);
}

/* Lists the arcs of the edges that have enough slack. */
static void select_edges(Packing *packing) {
    const Roof *roof = packing->roof;
    const Graph *graph = roof->graph;
    packing->threshold = THRESHOLD * mean_slack(roof);
    for (int i = 0, arcs = 0; i < graph->nodes; i++) {
        packing->first[i] = arcs;
        for (int k = graph->first[i]; k < graph->first[i + 1]; k++) {
            packing->head[arcs] = head_at(roof, k);
            packing->edge[arcs] = graph->incident[k];
            arcs += slack(roof, graph->incident[k]) > packing->threshold;
        }
        packing->end[i] = arcs;
    }
}

/* The cycle that `arc` closes between two vertices of the tree, unless it is too long. */
static void close_cycle(const Packing *packing, const Vertex *tree, int a, int b, int arc,
                        Cycle *cycle) {
    int length = 0;
    cycle->edge[length++] = packing->edge[arc];
    while (a != b && length < MAX_LENGTH) {
        int *later = a > b ? &a : &b;
        cycle->edge[length++] = packing->edge[tree[*later].arc];
        *later = tree[*later].parent;
    }
    cycle->length = a == b ? length : 0;
}

/* Breadth-first search, until some node is reached at both its literals. */
static void find_cycle(void *context, int index, int thread) {
    Packing *packing = context;
    Cycle *cycle = &packing->cycle[index];
    Vertex *tree = packing->searcher[thread].tree;
    int *position = packing->searcher[thread].position, size = 1;
    tree[0].literal = 2 * (packing->start + index);
    position[packing->start + index] = cycle->length = 0;
    for (int a = 0; a < size && size < packing->reach && cycle->length == 0; a++) {
        int i = tree[a].literal >> 1, side = tree[a].literal & 1;
        if (a + PREFETCH < size)
            __builtin_prefetch(&packing->head[packing->first[tree[a + PREFETCH].literal >> 1]]);
        for (int k = packing->first[i], end = packing->end[i]; k < end && size < packing->reach;
             k++) {
            int head = packing->head[k] ^ side, b = position[head >> 1];
            if (b >= size || tree[b].literal >> 1 != head >> 1) {
                tree[position[head >> 1] = size++] = (Vertex){head, a, k};
            } else if (tree[b].literal != head) {
                close_cycle(packing, tree, a, b, k, cycle);
                break;
            }
        }
    }
    cycle->visited = size;
}

static void drop_arc(Packing *packing, int node, int edge) {
    for (int k = packing->first[node]; k < packing->end[node]; k++)
        if (packing->edge[k] == edge) {
            int last = --packing->end[node];
            packing->head[k] = packing->head[last];
            packing->edge[k] = packing->edge[last];
        }
}

static void pack(Packing *packing, const Cycle *cycle) {
    Roof *roof = packing->roof;
    double amount = INFINITY;
    int positive = 0;
    for (int k = 0; k < cycle->length; k++) {
        amount = fmin(amount, slack(roof, cycle->edge[k]));
        positive += is_positive(roof, cycle->edge[k]);
    }
    assert(positive % 2 == 1 && amount >= 0);
    (void)positive;
    for (const int *e = cycle->edge; e < cycle->edge + cycle->length; e++) {
        roof->residual[2 * *e] -= amount;
        roof->residual[2 * *e + 1] -= amount;
        if (slack(roof, *e) <= packing->threshold) {
            drop_arc(packing, roof->graph->edge[*e].u, *e);
            drop_arc(packing, roof->graph->edge[*e].v, *e);
        }
    }
    packing->packed += amount;
    packing->updates += cycle->length;
}

static void pack_near_every_node(Packing *packing) {
    int nodes = packing->roof->graph->nodes;
    select_edges(packing);
    for (packing->start = 0; packing->start < nodes && !effort_exhausted(packing->effort);
         packing->start += BATCH) {
        int searches = nodes - packing->start < BATCH ? nodes - packing->start : BATCH;
        parallel_for(packing->roof->threads, searches, find_cycle, packing);
        for (const Cycle *cycle = packing->cycle; cycle < packing->cycle + searches; cycle++) {
            if (cycle->length > 0)
                pack(packing, cycle);
            packing->effort->spent += STEPS_PER_VERTEX * cycle->visited;
        }
    }
}

static void ascend(Packing *packing, const Quadratic *f, double *bound) {
    Roof *roof = packing->roof;
    double at_halves = roof_load(roof, f, &packing->effort->deadline);
    roof_balance(roof);
    for (int round = 0;
         round < MAX_ROUNDS && centre_flow(packing, (round ? 1 : 3) * CENTRING_SWEEPS); round++) {
        double before = packing->packed;
        pack_near_every_node(packing);
        assert(roof_conserves_flow(roof, f));
        *bound = fmax(*bound, at_halves - roof_total_excess(roof) / 2 + packing->packed -
                                  quadratic_rounding_error(f, packing->updates));
        if (packing->packed - before <= WORTH_A_ROUND * packing->packed)
            return;
    }
}

bool pack_cycles(const Quadratic *f, int threads, Effort *effort, double *bound) {
    int nodes = f->graph->nodes, arcs = 2 * f->graph->edges;
    if (arcs == 0 || effort_exhausted(effort))
        return true;
    threads = threads < 1 ? 1 : threads < MAX_SEARCHERS ? threads : MAX_SEARCHERS;
    Arena arena = {0};
    Packing packing = {.roof = roof_new(f->graph, threads),
                       .effort = effort,
                       .first = NEW_IN(&arena, int, nodes),
                       .end = NEW_IN(&arena, int, nodes),
                       .head = NEW_IN(&arena, int, arcs),
                       .edge = NEW_IN(&arena, int, arcs),
                       .reach = MAX_LENGTH + (int)(REACH * sqrt(nodes))};
    for (int k = 0; k < threads; k++)
        packing.searcher[k] =
            (Searcher){NEW_IN(&arena, Vertex, packing.reach), NEW_IN(&arena, int, nodes)};
    bool ok = packing.roof && !arena.failed;
    if (ok)
        ascend(&packing, f, bound);
    roof_free(packing.roof);
    arena_free(&arena);
    return ok;
}
