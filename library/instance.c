/* An instance from a caller's arrays, none of which is trusted. */
#include "core/memory.h"
#include "formats/network.h"
#include "library/objects.h"

#include <math.h>

typedef struct {
    int nodes, edges;
    const double *p;
    const int *from, *to;
    const double *weight, *covariance;
} Arrays;

static mint_status check_edge(const Arrays *in, int e, mint_error *error) {
    int u = in->from[e], v = in->to[e];
    if (u < 0 || u >= in->nodes || v < 0 || v >= in->nodes)
        return FAIL(error, MINT_BAD_INPUT, "edge %d joins %d and %d, but the nodes are 0 to %d", e,
                    u, v, in->nodes - 1);
    if (u == v)
        return FAIL(error, MINT_BAD_INPUT, "edge %d is a loop at node %d", e, u);
    if (in->weight && !(in->weight[e] >= 0 && in->weight[e] <= NETWORK_MAX_WEIGHT))
        return FAIL(error, MINT_BAD_INPUT, "weight[%d] is %g; it must be from 0 to %g", e,
                    in->weight[e], NETWORK_MAX_WEIGHT);
    if (in->covariance && !covariance_is_possible(in->p[u], in->p[v], in->covariance[e]))
        return FAIL(error, MINT_BAD_INPUT,
                    "covariance[%d] is %g, which is impossible for the probabilities %g and %g", e,
                    in->covariance[e], in->p[u], in->p[v]);
    return MINT_OK;
}

static mint_status check_values(const Arrays *in, mint_error *error) {
    for (int i = 0; i < in->nodes; i++)
        if (!(in->p[i] >= 0 && in->p[i] <= 1))
            return FAIL(error, MINT_BAD_INPUT, "p[%d] is %.16g; it must be from 0 to 1", i,
                        in->p[i]);
    for (int e = 0; e < in->edges; e++)
        RETURN_IF_FAILED(check_edge(in, e, error));
    return MINT_OK;
}

/* The first of the caller's edges from `start` on that joins i and j. There must be one. */
static int find_edge(const Arrays *in, int i, int j, int start) {
    while (!(in->from[start] == i && in->to[start] == j) &&
           !(in->from[start] == j && in->to[start] == i))
        start++;
    return start;
}

static mint_status repeated_edge(const Arrays *in, int i, int j, mint_error *error) {
    int first = find_edge(in, i, j, 0);
    return FAIL(error, MINT_BAD_INPUT, "edges %d and %d both join the nodes %d and %d", first,
                find_edge(in, i, j, first + 1), i, j);
}

static mint_status check_no_repeats(const Arrays *in, const Graph *graph, mint_error *error) {
    mint_status status = MINT_OK;
    int *met = NEW(int, graph->nodes); /* 1 + the last place where a node was a neighbour */
    if (!met)
        return OUT_OF_MEMORY(error);
    for (int i = 0; i < graph->nodes; i++)
        for (int k = graph->first[i]; k < graph->first[i + 1]; k++) {
            int j = graph->neighbour[k];
            if (met[j] > graph->first[i])
                TRY(repeated_edge(in, i, j, error));
            met[j] = k + 1;
        }
done:
    free(met);
    return status;
}

static Graph *graph_from(const Arrays *in) {
    Edge *edge = NEW(Edge, in->edges);
    if (!edge)
        return NULL;
    for (int e = 0; e < in->edges; e++)
        edge[e] = (Edge){in->from[e], in->to[e]};
    Graph *graph = graph_new_tiled(in->nodes, in->edges, edge, in->weight, in->covariance, 1);
    free(edge);
    return graph;
}

static mint_status build(const Arrays *in, mint_instance **instance, mint_error *error) {
    mint_instance *made = NEW(mint_instance, 1);
    if (!made)
        return OUT_OF_MEMORY(error);
    *made = (mint_instance){.graph = graph_from(in), .p = COPY(double, in->p, in->nodes)};
    mint_status status =
        made->graph && made->p ? check_no_repeats(in, made->graph, error) : OUT_OF_MEMORY(error);
    if (status == MINT_OK)
        *instance = made;
    else
        mint_instance_free(made);
    return status;
}

mint_status mint_instance_new(size_t nodes, const double *p, size_t edges, const int *from,
                              const int *to, const double *weight, const double *covariance,
                              mint_instance **instance, mint_error *error) {
    REFUSE_NULL(instance);
    *instance = NULL;
    if (nodes < 1 || nodes > GRAPH_MAX_NODES)
        return FAIL(error, MINT_BAD_INPUT, "there are %zu nodes; there must be from 1 to %d", nodes,
                    GRAPH_MAX_NODES);
    if (edges > GRAPH_MAX_EDGES)
        return FAIL(error, MINT_BAD_INPUT, "there are %zu edges; there can be at most %d", edges,
                    GRAPH_MAX_EDGES);
    REFUSE_NULL(p);
    if (edges > 0) {
        REFUSE_NULL(from);
        REFUSE_NULL(to);
    }
    Arrays in = {(int)nodes, (int)edges, p, from, to, weight, covariance};
    RETURN_IF_FAILED(check_values(&in, error));
    return build(&in, instance, error);
}

void mint_instance_free(mint_instance *instance) {
    if (!instance)
        return;
    graph_free(instance->graph);
    free(instance->p);
    free(instance);
}
