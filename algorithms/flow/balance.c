/* A nearly maximal flow by coordinate descent, as a start for augmenting paths on a large graph.
 *
 * A flow is maximal when it minimises sum |slope_i|, and the one that minimises sum slope_i^2 does
 * so too (the minimum-norm point: Fujishige 1980). That sum is smooth, so it can be minimised an
 * edge at a time. With sign = +-1 that of the edge's coupling, the step is
 *
 *     amount = (slope_u + sign slope_v) / 2,    as far as the residuals allow
 *     slope_u -= amount,    slope_v -= sign amount
 *
 * A sweep reads the edges in order, where a search for paths waits for memory at every step. */
#include "algorithms/flow/network.h"

#include <math.h>
#include <stdatomic.h>

/* Sweeps go on while each WINDOW of them shrinks the change by SHRINKING. On a graph of large
 * diameter they soon fail to, and paths do better. */
enum { WINDOW = 8, SHRINKING = 5 };
enum { PREFETCH = 32 };                    /* edges ahead */
static const double OVER_RELAXATION = 1.6; /* the factor on each step, in (0, 2) */
static const double CONVERGED = 1e-7; /* the share of the first excess that a sweep must cancel */
static const double HEADROOM = 30;    /* for roof_gather_excess, after the sweeps */

/* Sends up to `amount` out of the lower node's literal 0; if negative, out of its literal 1. */
static inline void push(Roof *roof, int e, double sign, double amount) {
    double *residual = &roof->residual[2 * e];
    amount = amount < residual[0] ? amount : residual[0];
    amount = amount > -residual[1] ? amount : -residual[1];
    residual[0] -= amount;
    residual[1] += amount;
    roof->slope[roof->graph->edge[e].u] -= amount;
    roof->slope[roof->graph->edge[e].v] -= sign * amount;
}

static inline double sign_of(const Roof *roof, int edge) {
    return 2 * is_positive(roof, edge) - 1;
}

/* slope_u + sign slope_v, in a pass over the edges up to `end`. */
static inline double imbalance(const Roof *roof, int e, double sign, int end) {
    const Edge *edge = roof->graph->edge;
    if (e + PREFETCH < end) {
        __builtin_prefetch(&roof->slope[edge[e + PREFETCH].u]);
        __builtin_prefetch(&roof->slope[edge[e + PREFETCH].v]);
    }
    return roof->slope[edge[e].u] + sign * roof->slope[edge[e].v];
}

static void sweep(void *context, int begin, int end) {
    Roof *roof = context;
    for (int e = begin; e < end; e++) {
        double sign = sign_of(roof, e);
        push(roof, e, sign, OVER_RELAXATION / 2 * imbalance(roof, e, sign, end));
    }
}

typedef struct {
    Roof *roof;
    double scale;
} Barrier;

/* A Newton step on  sum slope^2 / 2 - scale^2 sum log(residual + scale / 10)  for each edge. */
static void sweep_with_barrier(void *context, int begin, int end) {
    Roof *roof = ((Barrier *)context)->roof;
    double scale = ((Barrier *)context)->scale;
    for (int e = begin; e < end; e++) {
        double sign = sign_of(roof, e), a = scale / (roof->residual[2 * e] + scale / 10),
               b = scale / (roof->residual[2 * e + 1] + scale / 10);
        double gradient = imbalance(roof, e, sign, end) + scale * (b - a);
        push(roof, e, sign, OVER_RELAXATION * gradient / (2 + a * a + b * b));
    }
}

void roof_centre(Roof *roof, double scale) {
    graph_for_edges(roof->graph, roof->threads, sweep_with_barrier, &(Barrier){roof, scale});
}

typedef struct {
    const Roof *roof;
    atomic_bool refuted;
} Dominance;

/* A node is dominant if it has an excess, and the literals with an excess pay nothing on its edges:
 * its two ends agree with the coupling, or the arc between them is saturated. */
static void test_dominance(void *context, int begin, int end) {
    Dominance *dominance = context;
    const Roof *roof = dominance->roof;
    bool refuted = dominance->refuted;
    for (int e = begin; e < end && !refuted; e++) {
        double u = roof->slope[roof->graph->edge[e].u], v = roof->slope[roof->graph->edge[e].v];
        bool agree = ((u < 0) != (v < 0)) == is_positive(roof, e);
        refuted = (u == 0) | (v == 0) | (!agree & (roof->residual[2 * e + (u < 0)] > 0));
    }
    if (refuted)
        dominance->refuted = true;
}

/* Grows a breadth-first tree from queue[size - 1] over the edges with that headroom. Returns the
 * new size of the queue. */
static int grow_tree(Roof *roof, int size, double headroom, int *parent_edge) {
    const Graph *graph = roof->graph;
    for (int next = size - 1; next < size && !roof_step(roof); next++) {
        int i = roof->queue[next];
        for (int k = graph->first[i]; k < graph->first[i + 1]; k++) {
            int j = graph->neighbour[k], e = graph->incident[k];
            if (parent_edge[j] != UNREACHED)
                continue;
            double needed = headroom * (fabs(roof->slope[i]) + fabs(roof->slope[j]));
            if (roof->residual[2 * e] > needed && roof->residual[2 * e + 1] > needed)
                parent_edge[roof->queue[size++] = j] = e;
        }
    }
    return size;
}

/* A trace of excess at every node, as descent leaves where the LP is fractional, would cost an
 * augmenting path for each. This moves them all in one pass, as Hochbaum's pseudoflow algorithm
 * (2008) does. */
void roof_gather_excess(Roof *roof, double headroom) {
    enum { ROOT = -1 };
    int nodes = roof->graph->nodes, size = 0, *parent_edge = roof->orphans;
    for (int i = 0; i < nodes; i++)
        parent_edge[i] = UNREACHED;
    for (int i = 0; i < nodes && !roof->stopped; i++)
        if (parent_edge[i] == UNREACHED) {
            parent_edge[roof->queue[size] = i] = ROOT;
            size = grow_tree(roof, size + 1, headroom, parent_edge);
        }
    while (size > 0) {
        int i = roof->queue[--size], e = parent_edge[i];
        if (e == ROOT)
            continue;
        double sign = sign_of(roof, e);
        push(roof, e, sign, (i == roof->graph->edge[e].u ? 1 : sign) * roof->slope[i]);
    }
}

bool roof_balance(Roof *roof) {
    double first = roof_total_excess(roof), excess = first, change = INFINITY, earlier = INFINITY;
    for (int k = 0; change > CONVERGED * first; k++) {
        graph_for_edges(roof->graph, roof->threads, sweep, roof);
        double before = excess;
        excess = roof_total_excess(roof);
        change = fabs(before - excess);
        Dominance dominance = {.roof = roof};
        graph_for_edges(roof->graph, roof->threads, test_dominance, &dominance);
        if (!dominance.refuted)
            return true;
        if (roof_poll(roof))
            return false;
        if (k % WINDOW == 0 && SHRINKING * change > earlier)
            break;
        earlier = k % WINDOW == 0 ? change : earlier;
    }
    roof_gather_excess(roof, HEADROOM);
    return false;
}
