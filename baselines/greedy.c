#include "baselines/greedy.h"

#include "core/flips.h"

#include <assert.h>
#include <string.h>

GreedyStep *greedy_steps(const Quadratic *f, int count) {
    assert(count <= f->graph->nodes);
    Arena arena = {0};
    Flips flips = flips_new(&arena, f, NEW_IN(&arena, bool, f->graph->nodes));
    GreedyStep *steps = arena.failed ? NULL : NEW(GreedyStep, count);
    if (steps) {
        flips_begin(&flips);
        for (int k = 0; k < count; k++) {
            Flip made = flip_cheapest(&flips, false);
            steps[k] = (GreedyStep){made.node, made.change + (k > 0 ? steps[k - 1].change : 0)};
        }
    }
    arena_free(&arena);
    return steps;
}

void greedy_decide(const GreedyStep *steps, int count, int nodes, bool *x) {
    int best = 0;
    for (int k = 1; k <= count; k++)
        if (steps[k - 1].change < (best > 0 ? steps[best - 1].change : 0))
            best = k;
    memset(x, 0, (size_t)nodes);
    for (int k = 0; k < best; k++)
        x[steps[k].node] = true;
}

int *greedy_order(const Instance *instance, int count) {
    int nodes = instance->graph->nodes, *order = NULL;
    Arena arena = {0};
    unsigned char *value = NEW_IN(&arena, unsigned char, nodes);
    int *free_node = NEW_IN(&arena, int, nodes);
    Quadratic *whole = quadratic_new(instance->graph), *part = NULL;
    GreedyStep *steps = NULL;
    if (arena.failed || !whole)
        goto done;
    for (int i = 0, k = 0; i < nodes; i++)
        if ((value[i] = forced_value(instance, i)) == LP_HALF)
            free_node[k++] = i;
    quadratic_set_loss(whole, instance);
    if (instance->forced && !(part = quadratic_restrict(whole, value)))
        goto done;
    steps = greedy_steps(part ? part : whole, count);
    order = steps ? NEW(int, count) : NULL;
    for (int k = 0; order && k < count; k++)
        order[k] = free_node[steps[k].node];
done:
    free(steps);
    quadratic_free(part);
    quadratic_free(whole);
    arena_free(&arena);
    return order;
}
