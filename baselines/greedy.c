#include "baselines/greedy.h"

#include "core/flips.h"

#include <assert.h>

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

int *greedy_nodes(const Instance *instance, const GreedyStep *steps, int count) {
    int *free_node = NEW(int, instance->graph->nodes), *order = free_node ? NEW(int, count) : NULL;
    for (int i = 0, k = 0; order && i < instance->graph->nodes; i++)
        if (forced_of(instance, i) == NODE_FREE)
            free_node[k++] = i;
    for (int k = 0; order && k < count; k++)
        order[k] = free_node[steps[k].node];
    free(free_node);
    return order;
}

int *greedy_order(const Instance *instance, int count) {
    int nodes = instance->graph->nodes, *order = NULL;
    unsigned char *value = NEW(unsigned char, nodes);
    Quadratic *whole = quadratic_new(instance->graph), *part = NULL;
    GreedyStep *steps = NULL;
    if (!value || !whole)
        goto done;
    for (int i = 0; i < nodes; i++)
        value[i] = forced_value(instance, i);
    quadratic_set_loss(whole, instance);
    if (instance->forced && !(part = quadratic_restrict(whole, value)))
        goto done;
    steps = greedy_steps(part ? part : whole, count);
    order = steps ? greedy_nodes(instance, steps, count) : NULL;
done:
    free(steps);
    quadratic_free(part);
    quadratic_free(whole);
    free(value);
    return order;
}
