/* Local search in passes, after Fiduccia and Mattheyses (1982). A pass flips the node whose flip
 * costs least, even uphill, and locks it. It may go one node over the budget, and must then put
 * one back: a swap. At its end it returns to the best decision that it met within the budget. */
#include "algorithms/budget/swap.h"

#include "core/flips.h"

#include <assert.h>
#include <math.h>

enum {
    MAX_PASSES = 30,
    /* A pass ends after two fruitless flips per node of the budget, but within these limits. */
    MIN_PATIENCE = 20,
    MAX_PATIENCE = 2000
};

/* The work of starting a pass, and of a flip. */
static const double NODE_WORK = 20, EDGE_WORK = 3, FLIP_WORK = 60, NEIGHBOUR_WORK = 15;

double greedy_price(const GreedyStep *steps, int count) {
    if (count == 0)
        return 0;
    return fmax(0, (count > 1 ? steps[count - 2].change : 0) - steps[count - 1].change);
}

bool prefix_changes(const Quadratic *f, const int *order, int count, double *change) {
    const Graph *graph = f->graph;
    int *later = NEW(int, graph->nodes); /* 1 + the nodes after it in the order; 0 outside it */
    if (!later)
        return false;
    change[0] = 0;
    for (int k = 0; k < count; k++) {
        later[order[k]] = count - k;
        change[k + 1] = f->linear[order[k]];
    }
    for (int e = 0; e < graph->edges; e++) {
        int u = later[graph->edge[e].u], v = later[graph->edge[e].v], last = u < v ? u : v;
        if (last > 0)
            change[count + 1 - last] += f->coupling[e];
    }
    for (int k = 0; k < count; k++)
        change[k + 1] += change[k];
    free(later);
    return true;
}

/* Returns whether x changed. `flipped` has a place per node. */
static bool run_pass(Flips *pass, int max_removed, int *flipped, Effort *effort) {
    const Graph *graph = pass->f->graph;
    flips_begin(pass);
    effort->spent += NODE_WORK * graph->nodes + EDGE_WORK * graph->edges;
    const FlipHeap *kept = &pass->heap[0], *removed = &pass->heap[1];
    int patience = (int)fmin(MIN_PATIENCE + 2.0 * max_removed, MAX_PATIENCE);
    int flips = 0, best_flips = 0;
    double change = 0, best_change = pass->removed > max_removed ? INFINITY : 0;
    while (isinf(best_change) || flips - best_flips < patience) {
        bool put_back = pass->removed > max_removed || kept->size == 0 ||
                        (removed->size > 0 && flip_precedes(removed->flip[0], kept->flip[0]));
        if (put_back && removed->size == 0)
            break;
        Flip made = flip_cheapest(pass, put_back);
        effort->spent += FLIP_WORK + NEIGHBOUR_WORK * graph_degree(graph, made.node);
        flipped[flips++] = made.node;
        change += made.change;
        if (pass->removed <= max_removed && change < best_change) {
            best_change = change;
            best_flips = flips;
        }
    }
    while (flips > best_flips)
        pass->x[flipped[--flips]] ^= true;
    return best_flips > 0;
}

bool swap_search(const Quadratic *f, int max_removed, Effort *effort, bool *x) {
    Arena arena = {0};
    Flips pass = flips_new(&arena, f, x);
    int *flipped = NEW_IN(&arena, int, f->graph->nodes);
    for (int k = 0; !arena.failed && k < MAX_PASSES; k++)
        if (!run_pass(&pass, max_removed, flipped, effort) || effort_exhausted(effort))
            break;
    assert(arena.failed || count_removed(f->graph->nodes, x) <= max_removed);
    return arena_free(&arena);
}
