/* The low-rank back end's certificates against CSDP, and its choice of rank. */
#include "algorithms/sdp/csdp_program.h"
#include "algorithms/sdp/problem.h"
#include "tests/support/check.h"

static double pairwise_of(const Instance *instance) {
    mint_error error;
    Arena arena = {0};
    SdpProblem problem;
    bool removed[TINY_MAX_NODES];
    assert_ok(sdp_problem_init(&problem, &arena, instance, removed, &error));
    double bound = problem.size > 1 ? -INFINITY : problem.offset;
    if (problem.size > 1)
        assert_true(sdp_pairwise_bound(&problem, &SDP_DEFAULTS, &bound));
    arena_free(&arena);
    return bound;
}

TEST(the_pairwise_bound_is_below_the_sdp_and_meets_it_on_a_path) {
    if (!csdp_is_installed())
        skip();
    enum { NODES = 10 };
    mint_error error;
    Edge edge[NODES - 1];
    for (int i = 0; i < NODES - 1; i++)
        edge[i] = (Edge){i, i + 1};
    Graph *path = graph_new(NODES, NODES - 1, edge, NULL, NULL);
    SdpSettings settings = SDP_DEFAULTS;
    settings.backend = &sdp_csdp;
    for (uint64_t seed = 0; seed < 200; seed++) {
        Tiny tiny = tiny_new(seed, NODES);
        Instance instance = tiny_instance(&tiny);
        instance.graph = seed % 2 ? path : tiny.graph;
        bool removed[NODES];
        SdpResult sdp;
        assert_ok(sdp_solve(&instance, &settings, removed, &sdp, &error));
        assert_at_most(pairwise_of(&instance), sdp.value, 1e-14);
        if (instance.graph == path)
            assert_close(pairwise_of(&instance), sdp.value, 1e-3);
        tiny_free(&tiny);
    }
    graph_free(path);
}

/* Without the pole's entries this is the maximum cut of a random graph, which needs a high rank. */
TEST(the_rank_grows_until_the_bound_is_certified) {
    enum { NODES = 298, EDGES = NODES * 80 };
    static Edge edge[EDGES];
    mint_error error;
    Random random = {1};
    double p[NODES], bound;
    bool removed[NODES];
    int edges = 0;
    for (int u = 0; u < NODES; u++) {
        p[u] = 0.5;
        for (int v = 0; v < u; v++)
            if (random_uniform(&random) < 0.5 && edges < EDGES)
                edge[edges++] = (Edge){u, v};
    }
    Graph *graph = graph_new(NODES, edges, edge, NULL, NULL);
    Instance instance = {.graph = graph, .p = p, .alpha = {0, 0, 1}};
    Arena arena = {0};
    SdpProblem problem;
    SdpPoint point = {0};
    SdpSettings settings = SDP_DEFAULTS;
    settings.tolerance = 1e-6;
    assert_ok(sdp_problem_init(&problem, &arena, &instance, removed, &error));
    for (int i = 0; i < NODES; i++)
        problem.entry[problem.first[i + 1] - 1] = problem.entry[problem.first[NODES] + i] = 0;
    assert_ok(sdp_lowrank.solve(&problem, &settings, &arena, &point, &bound, &error));
    assert_true(point.packs * LANES4 > 8);
    assert_close(bound, sdp_value(&problem, &point), 1e-6);
    arena_free(&arena);
    graph_free(graph);
}

/* Doubles near this offset are 2^-10 apart, so adding it rounds a tight bound up half the time. */
TEST(bounds_allow_for_rounding_beside_a_large_offset) {
    for (uint64_t seed = 0; seed < 60; seed++) {
        mint_error error;
        Tiny tiny = tiny_new(seed, 8);
        Instance instance = tiny_instance(&tiny);
        Arena arena = {0};
        SdpProblem problem;
        SdpPoint point = {0};
        bool removed[TINY_MAX_NODES];
        double bound, pairwise = -INFINITY;
        assert_ok(sdp_problem_init(&problem, &arena, &instance, removed, &error));
        if (problem.size > 1) {
            const double offset = problem.offset = 0x1.8p42;
            assert_true(sdp_pairwise_bound(&problem, &SDP_DEFAULTS, &pairwise));
            SdpSettings settings = SDP_DEFAULTS;
            settings.tolerance = 1e-20;
            assert_ok(sdp_lowrank.solve(&problem, &settings, &arena, &point, &bound, &error));
            problem.offset = 0;
            assert_at_most(fmax(bound, pairwise) - offset, sdp_value(&problem, &point), 0);
        }
        arena_free(&arena);
        tiny_free(&tiny);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_rank_grows_until_the_bound_is_certified),
        cmocka_unit_test(the_pairwise_bound_is_below_the_sdp_and_meets_it_on_a_path),
        cmocka_unit_test(bounds_allow_for_rounding_beside_a_large_offset),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
