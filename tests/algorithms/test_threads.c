/* Graphs, MINT-LP and the exact solver are the same, bit for bit, on any number of threads. */
#include "algorithms/exact.h"
#include "algorithms/lp.h"
#include "tests/support/large.h"

enum { NODES = 30000, DEGREE = 10, EDGES = NODES * DEGREE, THREADS = 3 };

static const Alpha INTEGRAL = {0.1, 0.2, 0.7}, FRACTIONAL = {0.1, 0, 0.9};

/* Each edge's weight is its old index. */
static void check_holds_edges(const Graph *graph, const Edge *edge) {
    static bool seen[EDGES];
    for (int e = 0; e < EDGES; e++)
        seen[e] = false;
    for (int e = 0; e < EDGES; e++) {
        int old = (int)graph->weight[e], u = graph->edge[e].u, v = graph->edge[e].v;
        assert_true(!seen[old] && u < v && graph->covariance[e] == old);
        assert_true(u + v == edge[old].u + edge[old].v && (u == edge[old].u || u == edge[old].v));
        seen[old] = true;
    }
    assert_int_equal(graph->first[NODES], 2 * EDGES);
    for (int i = 0; i < NODES; i++)
        for (int k = graph->first[i]; k < graph->first[i + 1]; k++) {
            Edge ends = graph->edge[graph->incident[k]];
            assert_true(ends.u + ends.v == i + graph->neighbour[k] && (ends.u == i || ends.v == i));
            assert_true(k == graph->first[i] || graph->incident[k] > graph->incident[k - 1]);
        }
}

TEST(tiled_graphs) {
    static double index[EDGES];
    for (int e = 0; e < EDGES; e++)
        index[e] = e;
    Edge *edge = random_edges(1, NODES, DEGREE);
    Graph *one = graph_new_tiled(NODES, EDGES, edge, index, index, 0);
    Graph *many = graph_new_tiled(NODES, EDGES, edge, index, index, THREADS);
    REQUIRE(one && many && many->tile, "no tiled graph\n");
    check_holds_edges(many, edge);
    assert_memory_equal(one->weight, many->weight, sizeof index);
    graph_free(one);
    graph_free(many);
    free(edge);
}

TEST(mint_lp) {
    static bool removed[2][NODES];
    mint_error error;
    Instance instance = random_instance(2, NODES, DEGREE);
    for (int fractional = 0; fractional < 2; fractional++) {
        instance.alpha = fractional ? FRACTIONAL : INTEGRAL;
        LpResult result[2];
        for (int k = 0; k < 2; k++)
            assert_ok(lp_solve(&instance,
                               &(LpSettings){.backend = &lp_flow, .threads = k * THREADS},
                               removed[k], &result[k], &error));
        assert_int_equal(result[0].half_nodes > 0, fractional);
        assert_true(result[0].bound == result[1].bound);
        assert_memory_equal(removed[0], removed[1], NODES);
    }
    large_free(&instance);
}

static ExactResult solve_both_ways(const Instance *instance, double work_limit) {
    static bool removed[2][NODES];
    mint_error error;
    ExactResult result[2];
    for (int k = 0; k < 2; k++)
        assert_ok(exact_solve(instance,
                              &(ExactSettings){.work_limit = work_limit, .threads = k * THREADS},
                              removed[k], &result[k], &error));
    assert_true(result[0].bound == result[1].bound);
    assert_int_equal(result[0].branchings, result[1].branchings);
    assert_memory_equal(removed[0], removed[1], (size_t)instance->graph->nodes);
    return result[1];
}

/* The limit falls within the packing of cycles, whose bound must show in the result. */
TEST(a_large_core_under_a_work_limit) {
    static bool removed[NODES];
    mint_error error;
    Instance instance = random_instance(3, NODES, DEGREE);
    instance.alpha = FRACTIONAL;
    LpResult lp;
    assert_ok(lp_solve(&instance, &(LpSettings){.backend = &lp_flow}, removed, &lp, &error));
    ExactResult result = solve_both_ways(&instance, 0.25);
    assert_true(!result.optimal && result.bound > 1.005 * lp.bound);
    large_free(&instance);
}

TEST(many_components) {
    enum { COPIES = 60 };
    Instance part = random_instance(4, 14, 4);
    part.alpha = (Alpha){0.02, 0, 0.98};
    Instance instance = repeated_instance(&part, COPIES);
    ExactResult result = solve_both_ways(&instance, 0);
    assert_true(result.optimal && result.branchings >= COPIES);
    assert_relative(result.bound, COPIES * brute_force_optimum(&part), 1e-9);
    large_free(&instance);
    large_free(&part);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tiled_graphs),
        cmocka_unit_test(mint_lp),
        cmocka_unit_test(a_large_core_under_a_work_limit),
        cmocka_unit_test(many_components),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
