/* Greedy graph growing (Karypis and Kumar 1998): a block starts at any node without one, and takes
 * the neighbour with the greatest share of its coupling inside, until the block is full. */
#include "algorithms/exact/triangle_sdp.h"

enum { NO_BLOCK = -1, AT_BORDER = -2 };

typedef struct {
    const Quadratic *f;
    int *block;
    int *border, border_size; /* the nodes without a block that touch the growing one */
    double *attachment;       /* per node at the border: its coupling to the growing block */
    double *strength;         /* per node: its coupling to all */
} Growth;

static void join(Growth *growth, int node, int block) {
    const Graph *graph = growth->f->graph;
    growth->block[node] = block;
    for (int k = graph->first[node]; k < graph->first[node + 1]; k++) {
        int j = graph->neighbour[k];
        if (growth->block[j] == NO_BLOCK) {
            growth->block[j] = AT_BORDER;
            growth->attachment[j] = 0;
            growth->border[growth->border_size++] = j;
        }
        growth->attachment[j] += fabs(growth->f->coupling[graph->incident[k]]);
    }
}

/* Removes from the border the node with the greatest share of its coupling in the block. */
static int take_closest(Growth *growth) {
    int *border = growth->border, at = 0;
    double most = 0;
    for (int k = 0; k < growth->border_size; k++)
        if (growth->attachment[border[k]] > most * growth->strength[border[k]]) {
            most = growth->attachment[border[k]] / growth->strength[border[k]];
            at = k;
        }
    int node = border[at];
    border[at] = border[--growth->border_size];
    return node;
}

static void grow_block(Growth *growth, int seed, int size, Effort *effort) {
    join(growth, seed, seed);
    for (int k = 1; k < size && growth->border_size > 0 && !effort_exhausted(effort); k++) {
        effort->spent += WORK_OF_NODE_JOINED + growth->border_size;
        join(growth, take_closest(growth), seed);
    }
    while (growth->border_size > 0)
        growth->block[growth->border[--growth->border_size]] = NO_BLOCK;
}

/* The nodes that are left when the effort runs out are blocks of their own. */
bool triangle_sdp_use_blocks(TriangleSdp *sdp, const Quadratic *f, int size, Effort *effort) {
    int nodes = f->graph->nodes, *block = sdp->block = NEW_IN(&sdp->arena, int, nodes);
    sdp->cross = NEW_IN(&sdp->arena, float, f->graph->edges);
    Arena arena = {.failed = sdp->arena.failed};
    Growth growth = {f, block, .border = NEW_IN(&arena, int, nodes),
                     .attachment = NEW_IN(&arena, double, nodes),
                     .strength = NEW_IN(&arena, double, nodes)};
    for (int i = 0; !arena.failed && i < nodes; i++) {
        block[i] = NO_BLOCK;
        growth.strength[i] = quadratic_strength(f, i);
    }
    for (int i = 0; !arena.failed && i < nodes; i++)
        if (block[i] == NO_BLOCK)
            grow_block(&growth, i, size, effort);
    return arena_free(&arena);
}
