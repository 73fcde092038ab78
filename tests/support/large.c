#include "tests/support/large.h"

#include "core/random.h"

/* Edge k of a node spans a distance in the k-th of `degree` ranges, all below half the ring. */
Edge *random_edges(uint64_t seed, int nodes, int degree) {
    Random random = {seed};
    Edge *edge = NEW(Edge, nodes * degree);
    int range = (nodes - 1) / 2 / degree;
    REQUIRE(edge && range > 0, "no such graph\n");
    for (int e = 0; e < nodes * degree; e++) {
        int distance = 1 + e % degree * range + random_below(&random, range);
        edge[e] = (Edge){e / degree, (e / degree + distance) % nodes};
    }
    return edge;
}

Instance random_instance(uint64_t seed, int nodes, int degree) {
    Random random = {~seed};
    Edge *edge = random_edges(seed, nodes, degree);
    Graph *graph = graph_new_tiled(nodes, nodes * degree, edge, NULL, NULL, 1);
    double *p = NEW(double, nodes);
    REQUIRE(graph && p, "out of memory\n");
    for (int i = 0; i < nodes; i++)
        p[i] = 0.01 + 0.98 * pow(random_uniform(&random), 12);
    free(edge);
    return (Instance){.graph = graph, .p = p};
}

Instance repeated_instance(const Instance *part, int copies) {
    const Graph *graph = part->graph;
    int nodes = graph->nodes * copies, edges = graph->edges * copies;
    Edge *edge = NEW(Edge, edges);
    double *p = NEW(double, nodes), *weight = NEW(double, edges), *covariance = NEW(double, edges);
    REQUIRE(edge && p && weight && covariance, "out of memory\n");
    for (int i = 0; i < nodes; i++)
        p[i] = part->p[i / copies];
    for (int e = 0; e < edges; e++) {
        Edge ends = graph->edge[e / copies];
        edge[e] = (Edge){e % copies + copies * ends.u, e % copies + copies * ends.v};
        weight[e] = graph_weight(graph, e / copies);
        covariance[e] = graph_covariance(graph, e / copies);
    }
    Graph *whole = graph_new_tiled(nodes, edges, edge, weight, covariance, 1);
    REQUIRE(whole, "out of memory\n");
    free(edge);
    free(weight);
    free(covariance);
    return (Instance){.graph = whole, .p = p, .alpha = part->alpha};
}

void large_free(Instance *instance) {
    graph_free((Graph *)instance->graph);
    free((double *)instance->p);
}
