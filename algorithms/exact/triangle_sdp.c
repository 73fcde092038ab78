/* Making an iterate of the relaxation, and handing it down to a subproblem. */
#include "algorithms/exact/triangle_sdp.h"

#include <assert.h>

/* With the numbers of `parent`, and room for its cuts and blocks. */
static TriangleSdp *allocate(const Graph *graph, const TriangleSdp *parent) {
    TriangleSdp *sdp = NEW(TriangleSdp, 1);
    if (!sdp)
        return NULL;
    *sdp = (TriangleSdp){parent->scale, parent->shift, parent->rounds,
                         .cut = NEW(Cut, parent->cuts), .capacity = parent->cuts};
    sdp->vector = NEW_IN(&sdp->arena, Vector, graph->nodes);
    sdp->block = parent->block ? NEW_IN(&sdp->arena, int, graph->nodes) : NULL;
    sdp->cross = parent->block ? NEW_IN(&sdp->arena, float, graph->edges) : NULL;
    if (sdp->cut && !sdp->arena.failed)
        return sdp;
    triangle_sdp_free(sdp);
    return NULL;
}

TriangleSdp *triangle_sdp_new(const Quadratic *f, Random *random) {
    double scale = 0;
    for (int e = 0; e < f->graph->edges; e++)
        scale = fmax(scale, fabs(f->coupling[e]));
    TriangleSdp *sdp =
        allocate(f->graph, &(TriangleSdp){.scale = scale > 0 ? scale : 1, .shift = FIRST_SHIFT});
    for (int i = 0; sdp && i < f->graph->nodes; i++) {
        Vector direction;
        for (int k = 0; k < RANK; k++)
            direction.axis[k] = (float)(random_uniform(random) - 0.5);
        vector_normalise(&sdp->vector[i], &direction);
    }
    return sdp;
}

void triangle_sdp_free(TriangleSdp *sdp) {
    if (!sdp)
        return;
    arena_free(&sdp->arena);
    free(sdp->cut);
    free(sdp);
}

bool triangle_sdp_add_row(TriangleSdp *sdp, int nodes, const bool *member, int budget,
                          double price) {
    assert(sdp->rows < MAX_BUDGET_ROWS && !sdp->block);
    BudgetRow row = {NEW_IN(&sdp->arena, bool, nodes), 2 * budget,
                     arena_allocate(&sdp->arena, (size_t)nodes, sizeof(float[2]))};
    if (sdp->arena.failed)
        return false;
    for (int i = 0; i < nodes; i++) {
        row.room -= row.member[i] = !member || member[i];
        row.multiplier[i][0] = row.multiplier[i][1] = (float)(price / sdp->scale / 4 / nodes);
    }
    sdp->row[sdp->rows++] = row;
    return true;
}

static bool is_undecided(Edge edge, const unsigned char *value) {
    return value[edge.u] == LP_HALF && value[edge.v] == LP_HALF;
}

/* The subproblem's term for each pair's product, or -1 where that is constant. An edge with one
 * end decided becomes the other end's pair with the pole. */
static void rename_pairs(const Graph *graph, const unsigned char *value, int *term) {
    int pairs = 0, *of_node = term + graph->edges;
    for (int e = 0; e < graph->edges; e++)
        term[e] = is_undecided(graph->edge[e], value) ? 2 * pairs++ : -1;
    for (int i = 0; i < graph->nodes; i++)
        of_node[i] = value[i] == LP_HALF ? 2 * pairs++ : -1;
    for (int e = 0; e < graph->edges; e++) {
        int u = graph->edge[e].u, v = graph->edge[e].v;
        if (value[u] == LP_HALF && value[v] != LP_HALF)
            term[e] = of_node[u] + (value[v] == LP_ZERO);
        else if (value[u] != LP_HALF && value[v] == LP_HALF)
            term[e] = of_node[v] + (value[u] == LP_ZERO);
    }
}

/* False if the cut no longer has three spins. */
static bool rename_cut(const int *renamed, Cut *cut) {
    for (int k = 0; k < 3; k++) {
        int term = renamed[cut->term[k] / 2];
        if (term < 0)
            return false;
        cut->term[k] = term ^ (cut->term[k] & 1);
    }
    return true;
}

TriangleSdp *triangle_sdp_restrict(const TriangleSdp *sdp, const Graph *graph,
                                   const unsigned char *value, const Graph *rest) {
    assert(sdp->rows == 0);
    int *renamed = NEW(int, pair_count(graph));
    TriangleSdp *part = renamed ? allocate(rest, sdp) : NULL;
    if (!part)
        goto done;
    for (int i = 0, kept = 0; i < graph->nodes; i++)
        if (value[i] == LP_HALF) {
            if (part->block)
                part->block[kept] = sdp->block[i];
            part->vector[kept++] = sdp->vector[i];
        }
    for (int e = 0, kept = 0; part->block && e < graph->edges; e++)
        if (is_undecided(graph->edge[e], value))
            part->cross[kept++] = sdp->cross[e];
    rename_pairs(graph, value, renamed);
    for (size_t c = 0; c < sdp->cuts; c++) {
        part->cut[part->cuts] = sdp->cut[c];
        part->cuts += rename_cut(renamed, &part->cut[part->cuts]);
    }
done:
    free(renamed);
    return part;
}
