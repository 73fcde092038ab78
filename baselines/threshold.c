#include "baselines/threshold.h"

#include "core/memory.h"
#include "core/select.h"

void threshold_decide(int nodes, const double *p, double theta, bool *removed) {
    for (int i = 0; i < nodes; i++)
        removed[i] = p[i] > theta;
}

/* The lower, the sooner the node goes. */
static double sort_key(const Instance *instance, Ranking ranking, int node) {
    return -instance->p[node] * (ranking == BY_SCORE ? 1 : graph_degree(instance->graph, node));
}

bool ranking_decide(const Instance *instance, Ranking ranking, double theta, int max_removed,
                    bool *removed) {
    int nodes = instance->graph->nodes, candidates = 0;
    int spare = max_removed - count_forced(instance, NODE_REMOVED);
    double *key = NEW(double, nodes);
    if (!key)
        return false;
    for (int i = 0; i < nodes; i++) {
        Forced forced = forced_of(instance, i);
        removed[i] = forced == NODE_FREE ? instance->p[i] > theta : forced == NODE_REMOVED;
        if (forced == NODE_FREE && removed[i])
            key[candidates++] = sort_key(instance, ranking, i);
    }
    if (spare < candidates) {
        select_least(key, candidates, spare);
        double border = key[spare];
        int places_at_border = 0;
        for (int k = 0; k < spare; k++)
            places_at_border += key[k] == border;
        for (int i = 0; i < nodes; i++) {
            double own = sort_key(instance, ranking, i);
            if (forced_of(instance, i) == NODE_FREE && removed[i] && own >= border)
                removed[i] = own == border && places_at_border-- > 0;
        }
    }
    free(key);
    return true;
}
