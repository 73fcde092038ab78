/* A node's *stage* is the first decision that removes it. An edge whose ends have the stages
 * a <= b is left in the decisions before a, and cut in those from a to before b.
 *
 * Adding its cost at a and taking it off at b would leave the rounding of a heavy edge in all later
 * sums. So the range is split where a and b first differ in binary: one part runs from a to the end
 * of a block of stages, and the other from the start of the next block to b. Nothing is subtracted.
 */
#include "core/prefixes.h"

#include <math.h>

enum { ABSENT = -1 };

/* Nodes with a label below 0 are absent, if there are labels. */
static void set_stages(const Instance *instance, const signed char *label, Prefixes prefixes,
                       int *stage) {
    int nodes = instance->graph->nodes;
    for (int i = 0; i < nodes; i++)
        stage[i] = forced_of(instance, i) == NODE_REMOVED ? 0 : prefixes.count;
    for (int k = 0, place = 0; k < prefixes.count; k++)
        while (place < prefixes.length[k])
            stage[prefixes.order[place++]] = k;
    for (int i = 0; label && i < nodes; i++)
        stage[i] = label[i] < 0 ? ABSENT : stage[i];
}

/* `cut` has the costs of the ranges that are split at this bit, by their two ends. */
static void add_ranges(const double *cut, int bit, int count, Loss *loss) {
    double sum = 0;
    for (int k = 0; k < count; k++) {
        sum = k >> bit & 1 ? 0 : sum + cut[k];
        loss[k].l2 += sum;
    }
    sum = 0;
    for (int k = count - 1; k >= 0; k--) {
        sum = k >> bit & (k + 1) >> bit & 1 ? sum + cut[k + 1] : 0;
        loss[k].l2 += sum;
    }
}

static bool sum_losses(const Instance *instance, const signed char *label, Prefixes prefixes,
                       Loss *loss) {
    const Graph *graph = instance->graph;
    int count = prefixes.count, bits = 32 - __builtin_clz((unsigned)count);
    Arena arena = {0};
    int *stage = NEW_IN(&arena, int, graph->nodes);
    double *lost = NEW_IN(&arena, double, count + 1), *left = NEW_IN(&arena, double, count + 1);
    double *cut = NEW_IN(&arena, double, (count + 1) * bits);
    if (arena.failed)
        return arena_free(&arena);
    set_stages(instance, label, prefixes, stage);
    for (int i = 0; i < graph->nodes; i++)
        if (stage[i] != ABSENT)
            lost[stage[i]] += node_cost(instance, i);
    for (int e = 0; e < graph->edges; e++) {
        int a = stage[graph->edge[e].u], b = stage[graph->edge[e].v], first = a < b ? a : b;
        if (first == ABSENT)
            continue;
        EdgeCost cost = edge_cost(graph, instance->p, e);
        double *ends = cut + (count + 1) * (31 - __builtin_clz((unsigned)(a ^ b) | 1));
        left[first] += cost.hostile;
        ends[a] += (a != b) * cost.benign;
        ends[b] += (a != b) * cost.benign;
    }
    for (int k = count - 1; k >= 0; k--)
        loss[k] = (Loss){.l3 = left[k + 1] + (k + 1 < count ? loss[k + 1].l3 : 0)};
    for (int bit = 0; bit < bits; bit++)
        add_ranges(cut + (count + 1) * bit, bit, count, loss);
    for (int k = 0; k < count; k++) {
        loss[k].l1 = lost[k] + (k > 0 ? loss[k - 1].l1 : 0);
        loss[k].total = loss_at(loss[k], instance->alpha);
    }
    return arena_free(&arena);
}

bool prefix_losses(const Instance *instance, Prefixes prefixes, Loss *loss) {
    return sum_losses(instance, NULL, prefixes, loss);
}

/* The true loss is the expected one under probabilities of 0 and 1, which have no covariance. */
bool prefix_realised(const Instance *instance, const signed char *label, Prefixes prefixes,
                     Realised *realised) {
    Graph graph = *instance->graph;
    Arena arena = {0};
    double *truth = NEW_IN(&arena, double, graph.nodes);
    bool *forced = NEW_IN(&arena, bool, graph.nodes);
    Loss *expected = NEW_IN(&arena, Loss, prefixes.count);
    Loss *loss = NEW_IN(&arena, Loss, prefixes.count);
    if (arena.failed)
        return arena_free(&arena);
    for (int i = 0; i < graph.nodes; i++)
        truth[i] = label[i] > 0;
    Instance known = *instance;
    graph.covariance = NULL;
    known.graph = &graph;
    known.p = truth;
    bool allocated = sum_losses(instance, label, prefixes, expected) &&
                     sum_losses(&known, label, prefixes, loss);
    decide_by_order(instance, NULL, 0, forced);
    Realised sum = realised_loss(instance, label, forced);
    for (int k = 0, place = 0; k < prefixes.count; k++) {
        for (; place < prefixes.length[k]; place++) {
            sum.removed += label[prefixes.order[place]] >= 0;
            sum.caught += label[prefixes.order[place]] > 0;
        }
        sum.loss = loss[k];
        sum.expected = expected[k];
        sum.precision = sum.removed > 0 ? (double)sum.caught / sum.removed : NAN;
        sum.recall = sum.malicious > 0 ? (double)sum.caught / sum.malicious : NAN;
        realised[k] = sum;
    }
    return arena_free(&arena) && allocated;
}
