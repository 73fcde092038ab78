#include "generators/networks.h"

#include "core/memory.h"
#include "core/random.h"
#include "formats/names.h"
#include "formats/network.h"

typedef struct {
    long long id;
    int node;
} NumberedNode;

static int compare_ids(const void *a, const void *b) {
    const NumberedNode *x = a, *y = b;
    return x->id != y->id ? (x->id > y->id) - (x->id < y->id) : x->node - y->node;
}

/* The graph with nodes in the order of their ids and edges sorted; NULL when memory runs out. */
static Graph *put_in_order(const Network *network) {
    const Graph *graph = network->graph;
    NumberedNode *sorted = NEW(NumberedNode, graph->nodes);
    int *rank = NEW(int, graph->nodes);
    Edge *edge = NEW(Edge, graph->edges);
    Graph *ordered = NULL;
    if (sorted && rank && edge) {
        for (int i = 0; i < graph->nodes; i++)
            sorted[i] = (NumberedNode){strtoll(names_get(network->names, i), NULL, 10), i};
        qsort(sorted, (size_t)graph->nodes, sizeof *sorted, compare_ids);
        for (int k = 0; k < graph->nodes; k++)
            rank[sorted[k].node] = k;
        for (int e = 0; e < graph->edges; e++) {
            int u = rank[graph->edge[e].u], v = rank[graph->edge[e].v];
            edge[e] = u < v ? (Edge){u, v} : (Edge){v, u};
        }
        qsort(edge, (size_t)graph->edges, sizeof *edge, compare_edges);
        ordered = graph_new(graph->nodes, graph->edges, edge, NULL, NULL);
    }
    free(sorted);
    free(rank);
    free(edge);
    return ordered;
}

/* The first of the largest. NULL when memory runs out. */
static Graph *largest_component(const Graph *graph) {
    int *component = NEW(int, graph->nodes), *order = NEW(int, graph->nodes);
    int *size = NEW(int, graph->nodes), largest = 0;
    bool *chosen = NEW(bool, graph->nodes);
    Graph *result = NULL;
    if (component && order && size && chosen) {
        int count = graph_components(graph, component, order);
        for (int i = 0; i < graph->nodes; i++)
            size[component[i]]++;
        for (int k = 1; k < count; k++)
            largest = size[k] > size[largest] ? k : largest;
        for (int i = 0; i < graph->nodes; i++)
            chosen[i] = component[i] == largest;
        result = graph_induced(graph, chosen);
    }
    free(component);
    free(order);
    free(size);
    free(chosen);
    return result;
}

mint_status network_load_file(const char *path, Graph **graph, mint_error *error) {
    mint_status status = MINT_OK;
    Network network = {0};
    Graph *whole = NULL;
    *graph = NULL;
    TRY(network_read(path, NULL, &(NetworkOptions){.unweighted = true}, NULL, &network, error));
    whole = put_in_order(&network);
    *graph = whole ? largest_component(whole) : NULL;
    if (!*graph)
        status = OUT_OF_MEMORY(error);
done:
    graph_free(whole);
    network_free(&network);
    return status;
}

mint_status network_load(const Sources *sources, SourceId network, Graph **graph,
                         mint_error *error) {
    *graph = NULL;
    const Source *source = &source_catalog[network];
    if (!source->is_graph)
        return FAIL(error, MINT_BAD_INPUT, "%s is not a network", source->file);
    char path[PATH_MAX];
    RETURN_IF_FAILED(source_locate(sources, source, path, error));
    return network_load_file(path, graph, error);
}

mint_status network_sample(const Graph *graph, int nodes, uint64_t seed, Graph **sample,
                           mint_error *error) {
    *sample = NULL;
    if (nodes < 0 || nodes > graph->nodes)
        return FAIL(error, MINT_BAD_INPUT, "cannot choose %d of %d nodes", nodes, graph->nodes);
    bool *chosen = NEW(bool, graph->nodes);
    if (!chosen)
        return OUT_OF_MEMORY(error);
    /* Each node is taken with probability (still wanted) / (still to come). */
    Random random = {seed_for(seed, "subgraph", 0)};
    for (int i = 0, wanted = nodes; i < graph->nodes; i++) {
        chosen[i] = random_below(&random, graph->nodes - i) < wanted;
        wanted -= chosen[i];
    }
    *sample = graph_induced(graph, chosen);
    free(chosen);
    return *sample ? MINT_OK : OUT_OF_MEMORY(error);
}
