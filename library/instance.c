/* An instance from a caller's arrays, none of which is trusted. */
#include "core/merge.h"
#include "library/objects.h"
#include "library/program.h"

#include <stdio.h>

NodeTitle node_title(const mint_instance *instance, int node) {
    NodeTitle title;
    const char *name = instance->name ? instance->name(instance->context, node) : NULL;
    if (name)
        snprintf(title.text, sizeof title.text, "'%.100s'", name);
    else
        snprintf(title.text, sizeof title.text, "%d", node);
    return title;
}

/* Which entry of an array a message is about, as "p[3]"; with ids, "the score of 'ada'". */
typedef struct {
    char text[3 * sizeof(NodeTitle)];
} Entry;

static Entry node_entry(const mint_instance *made, const char *array, const char *noun, int node) {
    Entry entry;
    if (made->name)
        snprintf(entry.text, sizeof entry.text, "the %s of %s", noun, node_title(made, node).text);
    else
        snprintf(entry.text, sizeof entry.text, "%s[%d]", array, node);
    return entry;
}

static Entry edge_entry(const mint_instance *made, const mint_network *in, const char *array,
                        int e) {
    Entry entry;
    if (made->name)
        snprintf(entry.text, sizeof entry.text, "the %s of the edge %s - %s", array,
                 node_title(made, in->from[e]).text, node_title(made, in->to[e]).text);
    else
        snprintf(entry.text, sizeof entry.text, "%s[%d]", array, e);
    return entry;
}

static mint_status check_sizes(const mint_network *in, mint_error *error) {
    if (in->nodes < 1 || in->nodes > GRAPH_MAX_NODES)
        return FAIL(error, MINT_BAD_INPUT, "there are %zu nodes; there must be from 1 to %d",
                    in->nodes, GRAPH_MAX_NODES);
    if (in->edges > GRAPH_MAX_EDGES)
        return FAIL(error, MINT_BAD_INPUT, "there are %zu edges; there can be at most %d",
                    in->edges, GRAPH_MAX_EDGES);
    if (!in->p || (in->edges > 0 && !(in->from && in->to)))
        return FAIL(error, MINT_BAD_INPUT, "`%s` is NULL",
                    !in->p      ? "p"
                    : !in->from ? "from"
                                : "to");
    if ((unsigned)in->merge > MINT_MERGE_MAX)
        return FAIL(error, MINT_BAD_INPUT, "%d is not a mint_merge", (int)in->merge);
    return MINT_OK;
}

static bool is_weight(double value) {
    return value >= 0 && value <= MAX_WEIGHT;
}

static mint_status copy_nodes(const mint_network *in, mint_instance *made, mint_error *error) {
    double *p = NEW_IN(&made->arena, double, in->nodes);
    double *cost = in->cost ? NEW_IN(&made->arena, double, in->nodes) : NULL;
    bool *item = in->item ? NEW_IN(&made->arena, bool, in->nodes) : NULL;
    if (made->arena.failed)
        return OUT_OF_MEMORY(error);
    made->data = (Instance){.p = p, .cost = cost};
    made->item = item;
    for (int i = 0; i < made->size.nodes; i++) {
        if (item)
            item[i] = in->item[i];
        if (cost)
            cost[i] = in->cost[i];
        p[i] = item && item[i] ? 0 : in->p[i];
        if (!(p[i] >= 0 && p[i] <= 1))
            return FAIL(error, MINT_BAD_INPUT, "%s is %.16g; it must be from 0 to 1",
                        node_entry(made, "p", "score", i).text, p[i]);
        if (cost && !is_weight(cost[i]))
            return FAIL(error, MINT_BAD_INPUT, "%s is %g; it must be from 0 to %g",
                        node_entry(made, "cost", "cost", i).text, cost[i], MAX_WEIGHT);
    }
    return MINT_OK;
}

static mint_status check_edge(const mint_network *in, const mint_instance *made, int e, bool repair,
                              mint_error *error) {
    int u = in->from[e], v = in->to[e], nodes = made->size.nodes;
    const double *p = made->data.p;
    if (u < 0 || u >= nodes || v < 0 || v >= nodes)
        return FAIL(error, MINT_BAD_INPUT, "edge %d joins %d and %d, but the nodes are 0 to %d", e,
                    u, v, nodes - 1);
    if (u == v && !repair)
        return FAIL(error, MINT_BAD_INPUT, "edge %d is a loop at node %d", e, u);
    if (in->weight && !is_weight(in->weight[e]))
        return FAIL(error, MINT_BAD_INPUT, "%s is %g; it must be from 0 to %g",
                    edge_entry(made, in, "weight", e).text, in->weight[e], MAX_WEIGHT);
    if (in->covariance && u != v && !covariance_is_possible(p[u], p[v], in->covariance[e]))
        return FAIL(error, MINT_BAD_INPUT,
                    "%s is %g, which is impossible for the probabilities %g and %g",
                    edge_entry(made, in, "covariance", e).text, in->covariance[e], p[u], p[v]);
    return MINT_OK;
}

static mint_status explain_conflict(const mint_network *in, const mint_instance *made,
                                    const Merging *merging, mint_error *error) {
    int e = merging->later;
    if (merging->conflict == REPEAT_FORBIDDEN)
        return FAIL(error, MINT_BAD_INPUT, "edges %d and %d both join the nodes %d and %d",
                    merging->earlier, e, merging->ends.u, merging->ends.v);
    if (merging->conflict == WEIGHTS_TOO_LARGE)
        return FAIL(error, MINT_BAD_INPUT, "with its repeats, %s sums to more than the limit of %g",
                    edge_entry(made, in, "weight", e).text, MAX_WEIGHT);
    bool of_weights = merging->conflict == WEIGHTS_DIFFER;
    return FAIL(error, MINT_BAD_INPUT, "%s is %.15g, but edge %d joins the same nodes with %.15g%s",
                edge_entry(made, in, of_weights ? "weight" : "covariance", e).text,
                merging->later_value, merging->earlier, merging->earlier_value,
                of_weights ? "; to combine them, set merge to sum or max" : "");
}

static mint_status copy_edges(const mint_network *in, bool repair, mint_instance *made,
                              mint_error *error) {
    mint_status status;
    Arena arena = {0};
    bool weighted = in->weight || in->merge == MINT_MERGE_SUM;
    EdgeList list = {.nodes = made->size.nodes,
                     .edges = (int)in->edges,
                     .edge = NEW_IN(&arena, Edge, in->edges),
                     .weight = weighted ? NEW_IN(&arena, double, in->edges) : NULL,
                     .covariance = in->covariance ? NEW_IN(&arena, double, in->edges) : NULL,
                     .directed = in->directed,
                     .merge = in->merge,
                     .forbid_repeats = !repair};
    TRY(arena.failed ? OUT_OF_MEMORY(error) : MINT_OK);
    for (int e = 0; e < list.edges; e++) {
        TRY(check_edge(in, made, e, repair, error));
        list.edge[e] = (Edge){in->from[e], in->to[e]};
        if (list.weight)
            list.weight[e] = in->weight ? in->weight[e] : 1;
        if (in->covariance && list.covariance)
            list.covariance[e] = in->covariance[e];
    }
    Merging merging;
    status = graph_merge(&list, in->threads < MAX_THREADS ? in->threads : MAX_THREADS,
                         &made->own_graph, &merging);
    if (status != MINT_OK)
        TRY(status == MINT_BAD_INPUT ? explain_conflict(in, made, &merging, error)
                                     : OUT_OF_MEMORY(error));
    made->data.graph = made->own_graph;
    made->size.edges = made->own_graph->edges;
    made->size.loops = merging.loops;
    made->size.repeats = merging.repeats;
done:
    arena_free(&arena);
    return status;
}

static mint_instance *allocate_instance(const mint_network *in) {
    mint_instance empty = {
        .size = {.nodes = (int)in->nodes}, .name = in->name, .context = in->context};
    for (size_t i = 0; in->item && i < in->nodes; i++)
        empty.size.items += in->item[i];
    return COPY(mint_instance, &empty, 1);
}

static mint_status build(const mint_network *in, bool repair, mint_instance **instance,
                         mint_error *error) {
    mint_status status;
    REFUSE_NULL(instance);
    *instance = NULL;
    if (!in)
        return FAIL(error, MINT_BAD_INPUT, "`network` is NULL");
    RETURN_IF_FAILED(check_sizes(in, error));
    mint_instance *made = allocate_instance(in);
    TRY(made ? copy_nodes(in, made, error) : OUT_OF_MEMORY(error));
    TRY(copy_edges(in, repair, made, error));
    *instance = made;
    made = NULL;
done:
    mint_instance_free(made);
    return status;
}

mint_status mint_instance_new(size_t nodes, const double *p, size_t edges, const int *from,
                              const int *to, const double *weight, const double *covariance,
                              mint_instance **instance, mint_error *error) {
    mint_network network = {.nodes = nodes,
                            .p = p,
                            .edges = edges,
                            .from = from,
                            .to = to,
                            .weight = weight,
                            .covariance = covariance};
    return build(&network, false, instance, error);
}

mint_status mint_instance_build(const mint_network *network, mint_instance **instance,
                                mint_error *error) {
    return build(network, true, instance, error);
}

mint_instance *instance_borrow(const mint_network *network, const Graph *graph) {
    mint_instance *made = allocate_instance(network);
    if (made) {
        made->data = (Instance){.graph = graph, .p = network->p, .cost = network->cost};
        made->item = network->item;
        made->size.edges = graph->edges;
    }
    return made;
}

void mint_instance_free(mint_instance *instance) {
    if (!instance)
        return;
    graph_free(instance->own_graph);
    arena_free(&instance->arena);
    free(instance);
}

mint_size mint_instance_size(const mint_instance *instance) {
    return instance->size;
}

const double *mint_instance_scores(const mint_instance *instance) {
    return instance->data.p;
}

const double *mint_instance_costs(const mint_instance *instance) {
    return instance->data.cost;
}

const bool *mint_instance_items(const mint_instance *instance) {
    return instance->item;
}

const int *mint_instance_neighbours(const mint_instance *instance, int node, int *degree) {
    const Graph *graph = instance->data.graph;
    bool exists = node >= 0 && node < graph->nodes;
    *degree = exists ? graph_degree(graph, node) : 0;
    return exists ? graph->neighbour + graph->first[node] : NULL;
}

size_t mint_instance_percent(const mint_instance *instance, double percent) {
    return (size_t)percent_of_nodes(instance->size.nodes - instance->size.items, percent);
}
