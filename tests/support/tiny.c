#include "tests/support/check.h"

enum { TINY_MAX_EDGES = TINY_MAX_NODES * (TINY_MAX_NODES - 1) / 2 };

static double possible_covariance(Random *random, double pu, double pv) {
    double lowest = -fmin(pu * pv, (1 - pu) * (1 - pv));
    double highest = fmin(pu * (1 - pv), pv * (1 - pu));
    return lowest + (highest - lowest) * random_uniform(random);
}

static Alpha tiny_alpha(Random *random, bool ties) {
    Alpha alpha = alpha_random(random);
    if (ties) {
        int a1 = random_below(random, 3), a2 = random_below(random, 2);
        alpha_scale(a1, a2, random_below(random, 5) + (a1 + a2 == 0), &alpha, NULL);
    } else if (random_below(random, 2)) { /* fractional instances lie near alpha2 = 0 */
        alpha_scale(alpha.a1, alpha.a2 / 50, alpha.a3, &alpha, NULL);
    }
    return alpha;
}

Tiny tiny_new(uint64_t seed, int nodes) {
    Random random = {seed_for(seed, "tiny", nodes)};
    bool ties = seed % 3 == 0, weighted = seed % 4 == 1, correlated = !ties && seed % 5 < 2;
    Tiny tiny = {.alpha = tiny_alpha(&random, ties)};
    for (int i = 0; i < nodes; i++)
        tiny.p[i] = ties ? random_below(&random, 3) / 2.0 : random_uniform(&random);

    Edge edge[TINY_MAX_EDGES];
    double weight[TINY_MAX_EDGES], covariance[TINY_MAX_EDGES];
    double density = 0.1 + 0.6 * random_uniform(&random);
    int edges = 0;
    for (int u = 0; u < nodes; u++)
        for (int v = u + 1; v < nodes; v++)
            if (random_uniform(&random) < density) {
                weight[edges] = ties ? random_below(&random, 3) : 3 * random_uniform(&random);
                covariance[edges] = possible_covariance(&random, tiny.p[u], tiny.p[v]);
                edge[edges++] = (Edge){u, v};
            }
    tiny.graph =
        graph_new(nodes, edges, edge, weighted ? weight : NULL, correlated ? covariance : NULL);
    assert_non_null(tiny.graph);
    return tiny;
}

Instance tiny_instance(const Tiny *tiny) {
    return (Instance){.graph = tiny->graph, .p = tiny->p, .alpha = tiny->alpha};
}

void tiny_free(Tiny *tiny) {
    graph_free(tiny->graph);
}

double brute_force_optimum(const Instance *instance) {
    int nodes = instance->graph->nodes;
    double best = INFINITY;
    for (uint32_t set = 0; set < 1U << nodes; set++) {
        bool removed[TINY_MAX_NODES], allowed = true;
        for (int i = 0; i < nodes; i++) {
            removed[i] = set >> i & 1;
            if (instance->forced && instance->forced[i] == (removed[i] ? NODE_KEPT : NODE_REMOVED))
                allowed = false;
        }
        if (allowed)
            best = fmin(best, instance_loss(instance, removed).total);
    }
    return best;
}
