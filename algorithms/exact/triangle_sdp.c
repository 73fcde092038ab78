/* Making an iterate of the relaxation, and handing it down to a subproblem. */
#include "algorithms/exact/triangle_sdp.h"

#include "core/memory.h"

double pair_costs(const Quadratic *f, double scale, double *cost) {
    const Graph *graph = f->graph;
    double constant = 0, *field = cost + graph->edges;
    for (int i = 0; i < graph->nodes; i++) { /* x = (1 + s) / 2 */
        constant += f->linear[i] / 2;
        field[i] = f->linear[i] / 2 / scale;
    }
    for (int e = 0; e < graph->edges; e++) { /* x_u x_v = (1 + s_u + s_v + s_u s_v) / 4 */
        constant += f->coupling[e] / 4;
        cost[e] = f->coupling[e] / 4 / scale;
        field[graph->edge[e].u] += cost[e];
        field[graph->edge[e].v] += cost[e];
    }
    return f->constant + constant;
}

static TriangleSdp *allocate(int nodes, size_t cuts) {
    TriangleSdp *sdp = NEW(TriangleSdp, 1);
    if (!sdp)
        return NULL;
    *sdp = (TriangleSdp){.vector = vectors_new(nodes), .cut = NEW(Cut, cuts), .capacity = cuts};
    if (sdp->vector && sdp->cut)
        return sdp;
    triangle_sdp_free(sdp);
    return NULL;
}

TriangleSdp *triangle_sdp_new(const Quadratic *f, Random *random) {
    TriangleSdp *sdp = allocate(f->graph->nodes, 0);
    if (!sdp)
        return NULL;
    for (int e = 0; e < f->graph->edges; e++)
        sdp->scale = fmax(sdp->scale, fabs(f->coupling[e]));
    sdp->scale = sdp->scale > 0 ? sdp->scale : 1;
    sdp->shift = FIRST_SHIFT;
    for (int i = 0; i < f->graph->nodes; i++) {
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
    vectors_free(sdp->vector);
    free(sdp->cut);
    free(sdp->block);
    free(sdp->cross);
    free(sdp);
}

/* The subproblem's term for each pair's product, or -1 where that is constant. An edge with one
 * end decided becomes the other end's pair with the pole. */
static void rename_pairs(const Graph *graph, const unsigned char *value, int *term) {
    int pairs = 0, *of_node = term + graph->edges;
    for (int e = 0; e < graph->edges; e++)
        term[e] = value[graph->edge[e].u] == LP_HALF && value[graph->edge[e].v] == LP_HALF
                      ? 2 * pairs++
                      : -1;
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

static void copy_free_part(const TriangleSdp *sdp, const Graph *graph, const unsigned char *value,
                           TriangleSdp *part) {
    part->scale = sdp->scale;
    part->shift = sdp->shift;
    part->rounds = sdp->rounds;
    for (int i = 0, kept = 0; i < graph->nodes; i++)
        if (value[i] == LP_HALF) {
            if (part->block)
                part->block[kept] = sdp->block[i];
            part->vector[kept++] = sdp->vector[i];
        }
    for (int e = 0, kept = 0; part->block && e < graph->edges; e++)
        if (value[graph->edge[e].u] == LP_HALF && value[graph->edge[e].v] == LP_HALF)
            part->cross[kept++] = sdp->cross[e];
}

TriangleSdp *triangle_sdp_restrict(const TriangleSdp *sdp, const Graph *graph,
                                   const unsigned char *value, const Graph *rest) {
    int *renamed = NEW(int, pair_count(graph));
    TriangleSdp *part = allocate(rest->nodes, sdp->cuts);
    if (part && sdp->block) {
        part->block = NEW(int, rest->nodes);
        part->cross = NEW(float, rest->edges);
    }
    if (renamed && part && (!sdp->block || (part->block && part->cross))) {
        copy_free_part(sdp, graph, value, part);
        rename_pairs(graph, value, renamed);
        for (size_t c = 0; c < sdp->cuts; c++) {
            part->cut[part->cuts] = sdp->cut[c];
            part->cuts += rename_cut(renamed, &part->cut[part->cuts]);
        }
    } else {
        triangle_sdp_free(part);
        part = NULL;
    }
    free(renamed);
    return part;
}
