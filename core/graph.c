#include "core/graph.h"

#include "core/memory.h"

#include <assert.h>

static Graph *allocate_graph(int nodes, int edges, bool weighted, bool correlated) {
    Graph *graph = NEW(Graph, 1);
    if (!graph)
        return NULL;
    *graph = (Graph){.nodes = nodes,
                     .edges = edges,
                     .edge = NEW(Edge, edges),
                     .weight = weighted ? NEW(double, edges) : NULL,
                     .covariance = correlated ? NEW(double, edges) : NULL,
                     .first = NEW(int, nodes + 2),
                     .neighbour = NEW(int, 2 * edges),
                     .incident = NEW(int, 2 * edges)};
    if (graph->edge && graph->first && graph->neighbour && graph->incident &&
        (graph->weight || !weighted) && (graph->covariance || !correlated))
        return graph;
    graph_free(graph);
    return NULL;
}

static void set_edge(Graph *graph, int e, int u, int v, double weight, double covariance) {
    graph->edge[e] = u < v ? (Edge){u, v} : (Edge){v, u};
    if (graph->weight)
        graph->weight[e] = weight;
    if (graph->covariance)
        graph->covariance[e] = covariance;
}

/* Counting sort. next[i] starts as node i's first slot and ends as first[i + 1]. */
static void link_neighbours(Graph *graph) {
    int *next = graph->first + 1;
    for (int e = 0; e < graph->edges; e++) {
        next[graph->edge[e].u + 1]++;
        next[graph->edge[e].v + 1]++;
    }
    for (int i = 0; i < graph->nodes; i++)
        next[i + 1] += next[i];
    for (int e = 0; e < graph->edges; e++) {
        int u = graph->edge[e].u, v = graph->edge[e].v;
        int at_u = next[u]++, at_v = next[v]++;
        graph->neighbour[at_u] = v;
        graph->neighbour[at_v] = u;
        graph->incident[at_u] = graph->incident[at_v] = e;
    }
}

Graph *graph_new(int nodes, int edges, const Edge *edge, const double *weight,
                 const double *covariance) {
    Graph *graph = allocate_graph(nodes, edges, weight != NULL, covariance != NULL);
    if (!graph)
        return NULL;
    for (int e = 0; e < edges; e++)
        set_edge(graph, e, edge[e].u, edge[e].v, weight ? weight[e] : 1,
                 covariance ? covariance[e] : 0);
    link_neighbours(graph);
    return graph;
}

void graph_free(Graph *graph) {
    if (!graph)
        return;
    free(graph->edge);
    free(graph->weight);
    free(graph->covariance);
    free(graph->first);
    free(graph->neighbour);
    free(graph->incident);
    free(graph);
}

Graph *graph_induced(const Graph *graph, const bool *chosen) {
    int *renamed = NEW(int, graph->nodes);
    if (!renamed)
        return NULL;
    int nodes = 0, edges = 0;
    for (int i = 0; i < graph->nodes; i++)
        renamed[i] = chosen[i] ? nodes++ : -1;
    for (int e = 0; e < graph->edges; e++)
        edges += chosen[graph->edge[e].u] && chosen[graph->edge[e].v];
    Graph *part = allocate_graph(nodes, edges, graph->weight != NULL, graph->covariance != NULL);
    if (part) {
        for (int e = 0, kept = 0; e < graph->edges; e++) {
            int u = renamed[graph->edge[e].u], v = renamed[graph->edge[e].v];
            if (u >= 0 && v >= 0)
                set_edge(part, kept++, u, v, graph_weight(graph, e), graph_covariance(graph, e));
        }
        link_neighbours(part);
    }
    free(renamed);
    return part;
}

int graph_search(const Graph *graph, int start, int *label, int fresh, int *queue) {
    int old = label[start], size = 0;
    assert(fresh != old);
    label[queue[size++] = start] = fresh;
    for (int head = 0; head < size; head++)
        for (int k = graph->first[queue[head]], end = graph->first[queue[head] + 1]; k < end; k++)
            if (label[graph->neighbour[k]] == old)
                label[queue[size++] = graph->neighbour[k]] = fresh;
    return size;
}

int graph_components(const Graph *graph, int *component, int *order) {
    int components = 0;
    for (int i = 0; i < graph->nodes; i++)
        component[i] = -1;
    for (int i = 0; i < graph->nodes; i++)
        if (component[i] < 0)
            order += graph_search(graph, i, component, components++, order);
    return components;
}
