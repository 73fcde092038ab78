#include "tests/support/budgets.h"

static bool obeys_forced(const Instance *instance, const bool *removed) {
    for (int i = 0; instance->forced && i < instance->graph->nodes; i++)
        if (instance->forced[i] == (removed[i] ? NODE_KEPT : NODE_REMOVED))
            return false;
    return true;
}

void brute_force_by_budget(const Instance *instance, double *least) {
    int nodes = instance->graph->nodes;
    for (int k = 0; k <= nodes; k++)
        least[k] = INFINITY;
    for (uint32_t set = 0; set < 1U << nodes; set++) {
        bool removed[TINY_MAX_NODES];
        for (int i = 0; i < nodes; i++)
            removed[i] = set >> i & 1;
        if (!obeys_forced(instance, removed))
            continue;
        double loss = instance_loss(instance, removed).total;
        for (int k = __builtin_popcount(set); k <= nodes; k++)
            least[k] = fmin(least[k], loss);
    }
}

Sample sample_new(uint64_t seed, int nodes, int degree, double highest) {
    Random random = {seed_for(seed, "sample", nodes)};
    Edge *edge = NEW(Edge, nodes * nodes / 2);
    Sample sample = {.p = NEW(double, nodes)};
    REQUIRE(edge && sample.p, "out of memory\n");
    int edges = 0;
    for (int u = 0; u < nodes; u++) {
        sample.p[u] = highest * random_uniform(&random);
        for (int v = u + 1; v < nodes; v++) {
            bool near = v - u <= degree / 2 || u + nodes - v <= degree / 2;
            if (random_uniform(&random) < (near ? 0.5 : 0.5 * degree / nodes))
                edge[edges++] = (Edge){u, v};
        }
    }
    sample.graph = graph_new(nodes, edges, edge, NULL, NULL);
    free(edge);
    REQUIRE(sample.graph, "out of memory\n");
    return sample;
}

void sample_free(Sample *sample) {
    graph_free(sample->graph);
    free(sample->p);
}

double greedy_loss(const Instance *instance, int count) {
    bool *removed = NEW(bool, instance->graph->nodes);
    REQUIRE(removed, "out of memory\n");
    double least = instance_loss(instance, removed).total;
    for (int k = 0; k < count; k++) {
        int best = 0;
        double best_change = INFINITY;
        for (int i = 0; i < instance->graph->nodes; i++) {
            double change = removed[i] ? INFINITY : instance_flip_change(instance, removed, i);
            if (change < best_change) {
                best_change = change;
                best = i;
            }
        }
        removed[best] = true;
        least = fmin(least, instance_loss(instance, removed).total);
    }
    free(removed);
    return least;
}

double loss_if_allowed(const Instance *instance, int max_removed, const bool *removed) {
    assert_true(obeys_forced(instance, removed));
    assert_in_range(count_removed(instance->graph->nodes, removed), 0, max_removed);
    return instance_loss(instance, removed).total;
}
