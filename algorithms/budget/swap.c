/* Local search in passes, after Fiduccia and Mattheyses (1982). A pass flips the node whose flip
 * costs least, even uphill, and locks it. It may go one node over the budget, and must then put
 * one back: a swap. At its end it returns to the best decision that it met within the budget.
 *
 *     slope_i = linear_i + sum_j coupling_ij x_j        a flip changes f by (1 - 2 x_i) slope_i
 */
#include "algorithms/budget/swap.h"

#include "core/arena.h"

#include <assert.h>
#include <math.h>
#include <string.h>

enum {
    MAX_PASSES = 30,
    /* A pass ends after two fruitless flips per node of the budget, but within these limits. */
    MIN_PATIENCE = 20,
    MAX_PATIENCE = 2000,
    LOCKED = -1
};

/* The work of starting a pass, and of a flip. */
static const double NODE_WORK = 20, EDGE_WORK = 3, FLIP_WORK = 60, NEIGHBOUR_WORK = 15;

typedef struct {
    double change; /* in f, if the node were flipped */
    int node;
} Flip;

/* A binary heap, the cheapest flip first. */
typedef struct {
    Flip *flip;
    int size;
} Heap;

typedef struct {
    const Quadratic *f;
    bool *x;
    int removed;
    Heap heap[2];  /* the unlocked nodes at 0, and at 1; the second comes first in their array */
    double *slope; /* per node, at the start of the pass */
    int *place;    /* per node: in its heap, or LOCKED */
    double work;
} Pass;

static bool precedes(Flip a, Flip b) {
    return a.change < b.change || (a.change == b.change && a.node < b.node);
}

static void put(Pass *pass, Heap *heap, int place, Flip flip) {
    heap->flip[place] = flip;
    pass->place[flip.node] = place;
}

static void sift_up(Pass *pass, Heap *heap, int place, Flip flip) {
    for (; place > 0 && precedes(flip, heap->flip[(place - 1) / 2]); place = (place - 1) / 2)
        put(pass, heap, place, heap->flip[(place - 1) / 2]);
    put(pass, heap, place, flip);
}

static void sift_down(Pass *pass, Heap *heap, int place, Flip flip) {
    for (int child; (child = 2 * place + 1) < heap->size; place = child) {
        child += child + 1 < heap->size && precedes(heap->flip[child + 1], heap->flip[child]);
        if (!precedes(heap->flip[child], flip))
            break;
        put(pass, heap, place, heap->flip[child]);
    }
    put(pass, heap, place, flip);
}

static Pass pass_new(Arena *arena, const Quadratic *f, bool *x) {
    Flip *flips = NEW_IN(arena, Flip, f->graph->nodes);
    return (Pass){.f = f,
                  .x = x,
                  .heap = {{flips, 0}, {flips, 0}},
                  .place = NEW_IN(arena, int, f->graph->nodes),
                  .slope = NEW_IN(arena, double, f->graph->nodes)};
}

/* Unlocks every node. */
static void begin_pass(Pass *pass) {
    const Graph *graph = pass->f->graph;
    pass->removed = count_removed(graph->nodes, pass->x);
    pass->heap[0] = (Heap){.flip = pass->heap[1].flip + pass->removed};
    pass->heap[1].size = 0;
    quadratic_slopes(pass->f, pass->x, pass->slope);
    for (int i = 0; i < graph->nodes; i++) {
        Heap *heap = &pass->heap[pass->x[i]];
        put(pass, heap, heap->size++, (Flip){(1 - 2 * pass->x[i]) * pass->slope[i], i});
    }
    for (int side = 0; side < 2; side++) {
        Heap *heap = &pass->heap[side];
        for (int place = heap->size / 2 - 1; place >= 0; place--)
            sift_down(pass, heap, place, heap->flip[place]);
    }
    pass->work = NODE_WORK * graph->nodes + EDGE_WORK * graph->edges;
}

/* Makes the cheapest flip of a node that is at `side`, and locks the node. */
static Flip flip_cheapest(Pass *pass, bool side) {
    const Graph *graph = pass->f->graph;
    Heap *heap = &pass->heap[side];
    assert(heap->size > 0);
    Flip made = heap->flip[0];
    heap->size--;
    sift_down(pass, heap, 0, heap->flip[heap->size]);
    pass->place[made.node] = LOCKED;
    pass->x[made.node] = !side;
    pass->removed += side ? -1 : 1;
    for (int k = graph->first[made.node]; k < graph->first[made.node + 1]; k++) {
        int j = graph->neighbour[k], place = pass->place[j];
        if (place == LOCKED)
            continue;
        double coupling = pass->f->coupling[graph->incident[k]];
        double rise = pass->x[j] == side ? coupling : -coupling;
        heap = &pass->heap[pass->x[j]];
        Flip flip = {heap->flip[place].change + rise, j};
        if (rise < 0)
            sift_up(pass, heap, place, flip);
        else
            sift_down(pass, heap, place, flip);
    }
    pass->work += FLIP_WORK + NEIGHBOUR_WORK * graph_degree(graph, made.node);
    return made;
}

GreedyStep *greedy_steps(const Quadratic *f, int count) {
    assert(count <= f->graph->nodes);
    Arena arena = {0};
    Pass pass = pass_new(&arena, f, NEW_IN(&arena, bool, f->graph->nodes));
    GreedyStep *steps = arena.failed ? NULL : NEW(GreedyStep, count);
    if (steps) {
        begin_pass(&pass);
        for (int k = 0; k < count; k++) {
            Flip made = flip_cheapest(&pass, false);
            steps[k] = (GreedyStep){made.node, made.change + (k > 0 ? steps[k - 1].change : 0)};
        }
    }
    arena_free(&arena);
    return steps;
}

void greedy_decide(const GreedyStep *steps, int count, int nodes, bool *x) {
    int best = 0;
    for (int k = 1; k <= count; k++)
        if (steps[k - 1].change < (best > 0 ? steps[best - 1].change : 0))
            best = k;
    memset(x, 0, (size_t)nodes);
    for (int k = 0; k < best; k++)
        x[steps[k].node] = true;
}

double greedy_price(const GreedyStep *steps, int count) {
    if (count == 0)
        return 0;
    return fmax(0, (count > 1 ? steps[count - 2].change : 0) - steps[count - 1].change);
}

/* Returns whether x changed. `flipped` has a place per node. */
static bool run_pass(Pass *pass, int max_removed, int *flipped) {
    const Heap *kept = &pass->heap[0], *removed = &pass->heap[1];
    int patience = (int)fmin(MIN_PATIENCE + 2.0 * max_removed, MAX_PATIENCE);
    int flips = 0, best_flips = 0;
    double change = 0, best_change = pass->removed > max_removed ? INFINITY : 0;
    while (isinf(best_change) || flips - best_flips < patience) {
        bool put_back = pass->removed > max_removed || kept->size == 0 ||
                        (removed->size > 0 && precedes(removed->flip[0], kept->flip[0]));
        if (put_back && removed->size == 0)
            break;
        Flip made = flip_cheapest(pass, put_back);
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
    Pass pass = pass_new(&arena, f, x);
    int *flipped = NEW_IN(&arena, int, f->graph->nodes);
    for (int k = 0; !arena.failed && k < MAX_PASSES; k++) {
        begin_pass(&pass);
        bool improved = run_pass(&pass, max_removed, flipped);
        effort->spent += pass.work;
        if (!improved || effort_exhausted(effort))
            break;
    }
    assert(arena.failed || count_removed(f->graph->nodes, x) <= max_removed);
    return arena_free(&arena);
}
