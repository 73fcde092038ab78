#include "bench/boykov_kolmogorov.h"

#include <cmath>
#include <maxflow-3.0/maxflow/graph.h>
#include <vector>

using Flow = maxflow::Graph<double, double, double>;

struct BkNetwork {
    Flow flow;
    std::vector<double> slope;
};

BkNetwork *bk_new(const Graph *graph) {
    return new BkNetwork{{2 * graph->nodes, 2 * graph->edges},
                         std::vector<double>(static_cast<size_t>(graph->nodes))};
}

void bk_free(BkNetwork *network) {
    delete network;
}

/* Vertex 2 i is on the sink's side when x_i = 1, and 2 i + 1 when x_i = 0; each half of the network
 * pays the whole function. A coupling is split evenly between an arc and its reverse, which suits
 * this solver better than putting it all on one. */
double bk_bound(BkNetwork *network, const Quadratic *f) {
    const Graph *graph = f->graph;
    Flow &flow = network->flow;
    double constant = f->constant, *slope = network->slope.data();
    flow.reset();
    flow.add_node(2 * graph->nodes);
    network->slope.assign(f->linear, f->linear + graph->nodes);
    for (int e = 0; e < graph->edges; e++) {
        int u = graph->edge[e].u, v = graph->edge[e].v, apart = f->coupling[e] > 0;
        double half = f->coupling[e] / 2, capacity = std::fabs(half);
        slope[u] += half;
        slope[v] += half;
        constant -= apart * half;
        flow.add_edge(2 * u, 2 * v + apart, capacity, capacity);
        flow.add_edge(2 * u + 1, 2 * v + 1 - apart, capacity, capacity);
    }
    for (int i = 0; i < graph->nodes; i++) {
        flow.add_tweights(2 * i, slope[i], 0);
        flow.add_tweights(2 * i + 1, 0, slope[i]);
    }
    return constant + flow.maxflow() / 2;
}
