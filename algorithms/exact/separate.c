/* Separation by enumeration. For each edge it adds the most violated cut on the triangle with the
 * pole, and the most violated on a triangle with a common neighbour. For products a, b, c the four
 * cuts on a triangle say that
 *
 *     1 + a >= |b + c|    and    1 - a >= |b - c|. */
#include "algorithms/exact/triangle_sdp.h"

typedef struct {
    TriangleSdp *sdp;
    const Graph *graph;
    const float *product; /* per pair */
    /* Per node, while the edges of one node u are tried: */
    int *edge_to;      /* its edge to u */
    float *product_to; /* that edge's product, or NAN if there is none */
} Separator;

/* The least slack of the four inequalities on a triangle's products; NAN if c is. */
static inline float least_slack(float a, float b, float c) {
    float plus = 1 + a - fabsf(b + c), minus = 1 - a - fabsf(b - c);
    return plus < minus ? plus : minus;
}

/* Adds the inequality with that slack. */
static void add_cut(Separator *separator, int p, int q, int r) {
    const float *product = separator->product;
    float a = product[p], b = product[q], c = product[r];
    bool negate_p = a - fabsf(b + c) > -a - fabsf(b - c);
    bool negate_q = (negate_p ? b - c : b + c) > 0;
    separator->sdp->cut[separator->sdp->cuts++] =
        (Cut){.term = {2 * p + negate_p, 2 * q + negate_q, 2 * r + (negate_p != negate_q)}};
}

static void separate_with_pole(Separator *separator, int e, int u, int v) {
    const float *product = separator->product;
    int edges = separator->graph->edges;
    if (least_slack(product[e], product[edges + u], product[edges + v]) < -MIN_VIOLATION)
        add_cut(separator, e, edges + u, edges + v);
}

static void separate_edge(Separator *separator, int e, int u, int v) {
    const Graph *graph = separator->graph;
    const float *product = separator->product;
    float least = -MIN_VIOLATION;
    separate_with_pole(separator, e, u, v);
    int worst = -1;
    for (int k = graph->first[v]; k < graph->first[v + 1]; k++) {
        float slack = least_slack(product[e], product[graph->incident[k]],
                                  separator->product_to[graph->neighbour[k]]);
        if (__builtin_expect(slack < least, 0)) {
            least = slack;
            worst = k;
        }
    }
    if (worst >= 0)
        add_cut(separator, e, graph->incident[worst], separator->edge_to[graph->neighbour[worst]]);
}

/* Takes the edges whose end of greater degree is u, so that a hub's list is not read once for each
 * of its neighbours. */
static void separate_at(Separator *separator, int u, Effort *effort) {
    const Graph *graph = separator->graph;
    for (int k = graph->first[u]; k < graph->first[u + 1]; k++) {
        separator->edge_to[graph->neighbour[k]] = graph->incident[k];
        separator->product_to[graph->neighbour[k]] = separator->product[graph->incident[k]];
    }
    for (int k = graph->first[u]; k < graph->first[u + 1]; k++) {
        int v = graph->neighbour[k], excess = graph_degree(graph, v) - graph_degree(graph, u);
        if (excess < 0 || (excess == 0 && v < u)) {
            separate_edge(separator, graph->incident[k], u, v);
            effort->spent += WORK_OF_EDGE_TRIED + WORK_OF_TRIANGLE_TRIED * graph_degree(graph, v);
        }
    }
    for (int k = graph->first[u]; k < graph->first[u + 1]; k++)
        separator->product_to[graph->neighbour[k]] = NAN;
}

static void separate_triangles(Separator *separator, Effort *effort) {
    int nodes = separator->graph->nodes;
    for (int i = 0; i < nodes; i++)
        separator->product_to[i] = NAN;
    for (int u = 0; u < nodes && (u % NODES_PER_POLL || !effort_exhausted(effort)); u++)
        separate_at(separator, u, effort);
}

static void separate_edges(Separator *separator, Effort *effort) {
    const Graph *graph = separator->graph;
    for (int e = 0; e < graph->edges; e++)
        separate_with_pole(separator, e, graph->edge[e].u, graph->edge[e].v);
    effort->spent += WORK_OF_POLE_TRIED * graph->edges;
}

static void drop_idle_cuts(TriangleSdp *sdp) {
    size_t kept = 0;
    for (size_t c = 0; c < sdp->cuts; c++)
        if (sdp->cut[c].multiplier > 0)
            sdp->cut[kept++] = sdp->cut[c];
    sdp->cuts = kept;
}

static void sort_two(int *a, int *b) {
    int low = *a < *b ? *a : *b, high = *a < *b ? *b : *a;
    *a = low;
    *b = high;
}

/* The two lowest terms determine the third. Cuts are chained by the lowest, counting from 1. */
static void merge_equal_cuts(TriangleSdp *sdp, const Graph *graph, Arena *arena) {
    size_t *head = NEW_IN(arena, size_t, 2 * (size_t)pair_count(graph));
    size_t *next = NEW_IN(arena, size_t, sdp->cuts), kept = 0;
    for (size_t c = 0; !arena->failed && c < sdp->cuts; c++) {
        Cut cut = sdp->cut[c];
        sort_two(&cut.term[0], &cut.term[1]);
        sort_two(&cut.term[1], &cut.term[2]);
        sort_two(&cut.term[0], &cut.term[1]);
        size_t same = head[cut.term[0]];
        while (same && sdp->cut[same - 1].term[1] != cut.term[1])
            same = next[same - 1];
        if (same) {
            sdp->cut[same - 1].multiplier += cut.multiplier;
        } else {
            sdp->cut[kept] = cut;
            next[kept] = head[cut.term[0]];
            head[cut.term[0]] = ++kept;
        }
    }
    sdp->cuts = kept;
}

bool triangle_sdp_separate(TriangleSdp *sdp, const Graph *graph, const float *product,
                           Effort *effort) {
    Arena arena = {0};
    Separator separator = {sdp, graph, product, .edge_to = NEW_IN(&arena, int, graph->nodes),
                           .product_to = NEW_IN(&arena, float, graph->nodes)};
    drop_idle_cuts(sdp);
    bool ok =
        !arena.failed && RESERVE(sdp->cut, sdp->capacity, sdp->cuts + 2 * (size_t)graph->edges);
    if (ok)
        (sdp->rows > 0 ? separate_edges : separate_triangles)(&separator, effort);
    effort->spent += WORK_OF_CUT_MERGE * (double)sdp->cuts;
    merge_equal_cuts(sdp, graph, &arena);
    return arena_free(&arena) && ok;
}
