/* The losses of nested decisions, against scoring each alone. */
#include "core/prefixes.h"
#include "tests/support/check.h"

enum { NODES = 16, FREE_NODES = NODES - 2, MOST_PREFIXES = 20 };

static const unsigned char forced[NODES] = {[FREE_NODES] = NODE_KEPT, NODE_REMOVED};

static void check_loss(Loss found, Loss expected) {
    assert_relative(found.l1, expected.l1, 1e-14);
    assert_relative(found.l2, expected.l2, 1e-14);
    assert_relative(found.l3, expected.l3, 1e-14);
    assert_relative(found.total, expected.total, 1e-14);
}

static void check_realised(Realised found, Realised expected) {
    check_loss(found.loss, expected.loss);
    check_loss(found.expected, expected.expected);
    assert_true(found.nodes == expected.nodes && found.edges == expected.edges &&
                found.removed == expected.removed && found.caught == expected.caught);
    assert_true(expected.removed ? found.precision == expected.precision : isnan(found.precision));
    assert_true(expected.malicious ? found.recall == expected.recall : isnan(found.recall));
}

TEST(each_part_is_accurate_beside_weights_of_1e15) {
    for (uint64_t seed = 0; seed < 400; seed++) {
        Random random = {seed};
        Tiny tiny = tiny_new(seed, NODES);
        double weight[NODES * NODES];
        for (int e = 0; e < tiny.graph->edges; e++)
            weight[e] = random_below(&random, 20) ? 0.1 : 1e15;
        Graph *graph =
            graph_new(NODES, tiny.graph->edges, tiny.graph->edge, weight, tiny.graph->covariance);
        Instance instance = {.graph = graph, .p = tiny.p, .alpha = tiny.alpha, .forced = forced};
        int order[FREE_NODES], length[MOST_PREFIXES], count = 1 + (int)(seed % MOST_PREFIXES);
        random_permutation(&random, FREE_NODES, order);
        for (int k = 0; k < count; k++)
            length[k] = (int)fmin(FREE_NODES, (k ? length[k - 1] : 0) + random_below(&random, 3));
        signed char label[NODES];
        for (int i = 0; i < NODES; i++)
            label[i] = (signed char)(random_below(&random, 3) - 1);
        Loss loss[MOST_PREFIXES];
        Realised realised[MOST_PREFIXES];
        assert_true(prefix_losses(&instance, (Prefixes){order, length, count}, loss));
        assert_true(prefix_realised(&instance, label, (Prefixes){order, length, count}, realised));
        for (int k = 0; k < count; k++) {
            bool removed[NODES];
            decide_by_order(&instance, order, length[k], removed);
            check_loss(loss[k], instance_loss(&instance, removed));
            check_realised(realised[k], realised_loss(&instance, label, removed));
        }
        graph_free(graph);
        tiny_free(&tiny);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_part_is_accurate_beside_weights_of_1e15)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
