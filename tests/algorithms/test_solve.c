/* What every method promises through solve(), against brute force. */
#include "algorithms/solve.h"
#include "tests/support/check.h"

enum { NODES = 9 };

static void check_every_method(const Instance *instance) {
    mint_error error;
    double optimum = brute_force_optimum(instance);
    for (int method = 0; method < METHOD_COUNT; method++) {
        SolveSettings settings = SOLVE_DEFAULTS;
        settings.method = (Method)method;
        bool removed[NODES];
        Solution solution;
        assert_ok(solve(instance, &settings, removed, &solution, &error));
        for (int i = 0; instance->forced && i < NODES; i++)
            assert_int_not_equal(instance->forced[i], removed[i] ? NODE_KEPT : NODE_REMOVED);
        assert_close(solution.loss.total, instance_loss(instance, removed).total, 0);
        bool has_bound = method == METHOD_SDP || method == METHOD_LP || method == METHOD_EXACT;
        assert_int_equal(!isnan(solution.lower_bound), has_bound);
        if (has_bound)
            assert_at_most(solution.lower_bound, optimum, 1e-9);
        if (solution.optimal)
            assert_close(solution.loss.total, optimum, 2e-9);
        assert_true(solution.optimal || method != METHOD_EXACT);
    }
}

static void check_instances(int count, bool extreme_weights) {
    const unsigned char forced[NODES] = {NODE_KEPT, NODE_REMOVED, NODE_KEPT};
    for (uint64_t seed = 0; seed < (uint64_t)count; seed++) {
        Random random = {seed};
        Tiny tiny = tiny_new(seed, NODES);
        double weight[NODES * NODES];
        for (int e = 0; e < tiny.graph->edges; e++)
            weight[e] = random_below(&random, 3) ? 3 * random_uniform(&random)
                                                 : pow(10, 30 * random_uniform(&random) - 15);
        Graph *reweighted = graph_new(NODES, tiny.graph->edges, tiny.graph->edge, weight, NULL);
        Instance instance = tiny_instance(&tiny);
        instance.graph = extreme_weights ? reweighted : tiny.graph;
        instance.forced = seed % 7 < 2 ? forced : NULL;
        check_every_method(&instance);
        graph_free(reweighted);
        tiny_free(&tiny);
    }
}

TEST(bounds_and_proofs_hold) {
    check_instances(300, false);
}

TEST(they_hold_beside_weights_up_to_1e15) {
    check_instances(3000, true);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bounds_and_proofs_hold),
        cmocka_unit_test(they_hold_beside_weights_up_to_1e15),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
