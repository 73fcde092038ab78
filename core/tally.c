/* A running sum keeps the rounding errors of its largest value. So when a part of the loss is read
 * far below its peak, as after a heavy edge has left it, all is summed afresh. */
#include "core/tally.h"

#include "core/tolerance.h"

#include <math.h>
#include <string.h>

static const double DEEPEST_FALL = 1.0 / 256;

static void raise_peak(Loss *peak, Loss loss) {
    *peak = (Loss){.l1 = fmax(peak->l1, loss.l1),
                   .l2 = fmax(peak->l2, loss.l2),
                   .l3 = fmax(peak->l3, loss.l3)};
}

static bool has_fallen(Loss loss, Loss peak) {
    return loss.l1 < DEEPEST_FALL * peak.l1 || loss.l2 < DEEPEST_FALL * peak.l2 ||
           loss.l3 < DEEPEST_FALL * peak.l3;
}

static void raise_peaks(Tally *tally) {
    raise_peak(&tally->peak[0], tally->loss);
    raise_peak(&tally->peak[1], tally->realised.loss);
    raise_peak(&tally->peak[2], tally->realised.expected);
}

Tally tally_start(const Instance *instance, const signed char *label, bool *removed) {
    Tally tally = {.instance = instance,
                   .label = label,
                   .removed = removed,
                   .count = count_removed(instance->graph->nodes, removed),
                   .loss = instance_loss(instance, removed)};
    for (int i = 0; i < instance->graph->nodes; i++)
        tally.scores += removed[i] * instance->p[i];
    if (label)
        tally.realised = realised_loss(instance, label, removed);
    raise_peaks(&tally);
    return tally;
}

void tally_flip(Tally *tally, int node) {
    Loss change = instance_flip(tally->instance, tally->removed, node);
    tally->loss.l1 += change.l1;
    tally->loss.l2 += change.l2;
    tally->loss.l3 += change.l3;
    if (tally->label)
        realised_flip(tally->instance, tally->label, tally->removed, node, &tally->realised);
    int sign = tally->removed[node] ? -1 : 1;
    tally->count += sign;
    tally->scores += sign * tally->instance->p[node];
    tally->removed[node] = !tally->removed[node];
    raise_peaks(tally);
}

void tally_move(Tally *tally, const bool *decision) {
    enum { BLOCK = 64 }; /* most blocks of nodes are as they were */
    int nodes = tally->instance->graph->nodes;
    for (int start = 0; start < nodes; start += BLOCK) {
        int end = start + BLOCK < nodes ? start + BLOCK : nodes;
        if (memcmp(tally->removed + start, decision + start, (size_t)(end - start)) == 0)
            continue;
        for (int i = start; i < end; i++)
            if (tally->removed[i] != decision[i])
                tally_flip(tally, i);
    }
}

static void keep_accurate(Tally *tally) {
    if (has_fallen(tally->loss, tally->peak[0]) ||
        has_fallen(tally->realised.loss, tally->peak[1]) ||
        has_fallen(tally->realised.expected, tally->peak[2]))
        *tally = tally_start(tally->instance, tally->label, tally->removed);
}

Loss tally_loss(Tally *tally) {
    keep_accurate(tally);
    tally->loss.total = loss_at(tally->loss, tally->instance->alpha);
    return tally->loss;
}

Realised tally_realised(Tally *tally) {
    keep_accurate(tally);
    return tally->realised;
}

/* The total alone, summed afresh only if it has fallen far and may be below `goal`. L2 can return
 * to 0 at every other step, and tally_loss would then take quadratic time. */
static double total_near(Tally *tally, double goal) {
    Alpha alpha = tally->instance->alpha;
    double total = loss_at(tally->loss, alpha), peak = loss_at(tally->peak[0], alpha);
    if (total < DEEPEST_FALL * peak && total - rounding_error(64, peak) < goal)
        return tally_loss(tally).total;
    return total;
}

int *best_prefixes(const Instance *instance, const int *order, int count) {
    const double gain = 1e-13; /* a smaller share of the loss is rounding */
    bool *removed = NEW(bool, instance->graph->nodes);
    int *best = removed ? NEW(int, count + 1) : NULL;
    if (best) {
        decide_by_order(instance, order, 0, removed);
        Tally tally = tally_start(instance, NULL, removed);
        double goal = (1 - gain) * tally.loss.total;
        for (int k = 1; k <= count; k++) {
            tally_flip(&tally, order[k - 1]);
            double total = goal > 0 ? total_near(&tally, goal) : INFINITY;
            best[k] = total < goal ? k : best[k - 1];
            goal = total < goal ? (1 - gain) * total : goal;
        }
    }
    free(removed);
    return best;
}
