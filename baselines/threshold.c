#include "baselines/threshold.h"

#include "core/memory.h"
#include "core/select.h"

#include <math.h>

void threshold_decide(int nodes, const double *p, double theta, bool *removed) {
    for (int i = 0; i < nodes; i++)
        removed[i] = p[i] > theta;
}

/* The first `count` of the free nodes with p > theta, of which there must be so many. */
static int *top_of_ranking(const Instance *instance, Ranking ranking, double theta, int count) {
    const Graph *graph = instance->graph;
    double *key = NEW(double, graph->nodes);
    if (!key)
        return NULL;
    for (int i = 0; i < graph->nodes; i++)
        key[i] = forced_of(instance, i) == NODE_FREE && instance->p[i] > theta
                     ? -instance->p[i] * (ranking == BY_SCORE ? 1 : graph_degree(graph, i))
                     : INFINITY;
    int *order = least_first(key, graph->nodes, count);
    free(key);
    return order;
}

int *ranking_order(const Instance *instance, Ranking ranking, int count) {
    return top_of_ranking(instance, ranking, -1, count);
}

bool ranking_decide(const Instance *instance, Ranking ranking, double theta, int max_removed,
                    bool *removed) {
    int nodes = instance->graph->nodes, spare = max_removed - count_forced(instance, NODE_REMOVED);
    for (int i = 0; i < nodes; i++) {
        Forced forced = forced_of(instance, i);
        removed[i] = forced == NODE_FREE ? instance->p[i] > theta : forced == NODE_REMOVED;
    }
    if (count_removed(nodes, removed) <= max_removed)
        return true;
    int *order = top_of_ranking(instance, ranking, theta, spare);
    if (!order)
        return false;
    decide_by_order(instance, order, spare, removed);
    free(order);
    return true;
}
