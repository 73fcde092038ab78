#include "algorithms/exact/separate.h"

#include "core/memory.h"

static const float MIN_VIOLATION = 0.01F;

typedef struct {
    Lift *lift;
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
    separator->lift->cut[separator->lift->cuts++] =
        (Cut){.term = {2 * p + negate_p, 2 * q + negate_q, 2 * r + (negate_p != negate_q)}};
}

static void separate_edge(Separator *separator, int e, int u, int v) {
    const Graph *graph = separator->graph;
    const float *product = separator->product;
    float least = -MIN_VIOLATION;
    if (least_slack(product[e], product[graph->edges + u], product[graph->edges + v]) < least)
        add_cut(separator, e, graph->edges + u, graph->edges + v);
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
            effort->spent += 40 + 1.5 * graph_degree(graph, v);
        }
    }
    for (int k = graph->first[u]; k < graph->first[u + 1]; k++)
        separator->product_to[graph->neighbour[k]] = NAN;
}

static void drop_idle_cuts(Lift *lift) {
    size_t kept = 0;
    for (size_t c = 0; c < lift->cuts; c++)
        if (lift->cut[c].multiplier > 0)
            lift->cut[kept++] = lift->cut[c];
    lift->cuts = kept;
}

bool separate(Lift *lift, const Graph *graph, const float *product, Effort *effort) {
    Separator separator = {.lift = lift,
                           .graph = graph,
                           .product = product,
                           .edge_to = NEW(int, graph->nodes),
                           .product_to = NEW(float, graph->nodes)};
    drop_idle_cuts(lift);
    bool ok = separator.edge_to && separator.product_to &&
              RESERVE(lift->cut, lift->capacity, lift->cuts + 2 * (size_t)graph->edges);
    for (int i = 0; ok && i < graph->nodes; i++)
        separator.product_to[i] = NAN;
    for (int u = 0; ok && u < graph->nodes && (u % 64 || !effort_exhausted(effort)); u++)
        separate_at(&separator, u, effort);
    free(separator.edge_to);
    free(separator.product_to);
    effort->spent += 25 * (double)lift->cuts;
    return ok && lift_merge_cuts(lift, graph);
}
