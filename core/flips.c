#include "core/flips.h"

#include <assert.h>

enum { LOCKED = -1 };

static void put(Flips *flips, FlipHeap *heap, int place, Flip flip) {
    heap->flip[place] = flip;
    flips->place[flip.node] = place;
}

static void sift_up(Flips *flips, FlipHeap *heap, int place, Flip flip) {
    for (; place > 0 && flip_precedes(flip, heap->flip[(place - 1) / 2]); place = (place - 1) / 2)
        put(flips, heap, place, heap->flip[(place - 1) / 2]);
    put(flips, heap, place, flip);
}

static void sift_down(Flips *flips, FlipHeap *heap, int place, Flip flip) {
    for (int child; (child = 2 * place + 1) < heap->size; place = child) {
        child += child + 1 < heap->size && flip_precedes(heap->flip[child + 1], heap->flip[child]);
        if (!flip_precedes(heap->flip[child], flip))
            break;
        put(flips, heap, place, heap->flip[child]);
    }
    put(flips, heap, place, flip);
}

Flips flips_new(Arena *arena, const Quadratic *f, bool *x) {
    Flip *array = NEW_IN(arena, Flip, f->graph->nodes);
    return (Flips){.f = f,
                   .x = x,
                   .heap = {{array, 0}, {array, 0}},
                   .place = NEW_IN(arena, int, f->graph->nodes),
                   .slope = NEW_IN(arena, double, f->graph->nodes)};
}

void flips_begin(Flips *flips) {
    const Graph *graph = flips->f->graph;
    flips->removed = count_removed(graph->nodes, flips->x);
    flips->heap[0] = (FlipHeap){.flip = flips->heap[1].flip + flips->removed};
    flips->heap[1].size = 0;
    quadratic_slopes(flips->f, flips->x, flips->slope);
    for (int i = 0; i < graph->nodes; i++) {
        FlipHeap *heap = &flips->heap[flips->x[i]];
        put(flips, heap, heap->size++, (Flip){(1 - 2 * flips->x[i]) * flips->slope[i], i});
    }
    for (int side = 0; side < 2; side++) {
        FlipHeap *heap = &flips->heap[side];
        for (int place = heap->size / 2 - 1; place >= 0; place--)
            sift_down(flips, heap, place, heap->flip[place]);
    }
}

Flip flip_cheapest(Flips *flips, bool side) {
    const Graph *graph = flips->f->graph;
    FlipHeap *heap = &flips->heap[side];
    assert(heap->size > 0);
    Flip made = heap->flip[0];
    heap->size--;
    sift_down(flips, heap, 0, heap->flip[heap->size]);
    flips->place[made.node] = LOCKED;
    flips->x[made.node] = !side;
    flips->removed += side ? -1 : 1;
    for (int k = graph->first[made.node]; k < graph->first[made.node + 1]; k++) {
        int j = graph->neighbour[k], place = flips->place[j];
        if (place == LOCKED)
            continue;
        double coupling = flips->f->coupling[graph->incident[k]];
        double rise = flips->x[j] == side ? coupling : -coupling;
        heap = &flips->heap[flips->x[j]];
        Flip flip = {heap->flip[place].change + rise, j};
        if (rise < 0)
            sift_up(flips, heap, place, flip);
        else
            sift_down(flips, heap, place, flip);
    }
    return made;
}
