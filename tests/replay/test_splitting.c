/* Operator splitting against GLPK's simplex method. */
#include "algorithms/lp.h"
#include "baselines/less.h"
#include "experiments/replay/splitting.h"
#include "generators/families.h"
#include "tests/support/check.h"

static const SplittingSettings tight = {.tolerance = 1e-10, .iterations = 1000000};

static Graph *unweighted(const Graph *graph) {
    Graph *plain = graph_new(graph->nodes, graph->edges, graph->edge, NULL, NULL);
    REQUIRE(plain, "out of memory\n");
    return plain;
}

/* Scores drawn at random make the optimum unique; seeds that 3 divides have ties. */
TEST(less_agrees_with_glpk_at_a_tight_tolerance) {
    mint_error error;
    for (uint64_t seed = 1; seed < 90; seed += seed % 3) {
        Tiny tiny = tiny_new(seed, 1 + (int)(seed % TINY_MAX_NODES));
        Graph *graph = unweighted(tiny.graph);
        bool removed[TINY_MAX_NODES];
        double statistic, x[TINY_MAX_NODES];
        int t = 0;
        LessSettings less = {.rho = 0.3 + (double)(seed % 4), .cut = LESS_FORWARD, .best_size = &t};
        SplittingResult result;
        assert_ok(less_solve_glpk(graph, tiny.p, &less, removed, &statistic, &error));
        assert_ok(less_by_splitting(graph, tiny.p, t, less.rho, &tight, x, &result, &error));
        assert_true(result.converged);
        assert_close(result.value, statistic * sqrt(t), 1e-8);
        for (int i = 0; i < graph->nodes; i++)
            REQUIRE((x[i] > LESS_SUPPORT) == removed[i], "seed %d, node %d\n", (int)seed, i);
        graph_free(graph);
        tiny_free(&tiny);
    }
}

TEST(the_lp_of_the_loss_agrees_with_glpk_at_a_tight_tolerance) {
    mint_error error;
    for (uint64_t seed = 0; seed < 60; seed++) {
        Tiny tiny = tiny_new(seed, 2 + (int)(seed % 17));
        Instance instance = tiny_instance(&tiny);
        Quadratic *f = quadratic_new(tiny.graph);
        REQUIRE(f, "out of memory\n");
        quadratic_set_loss(f, &instance);
        double x[TINY_MAX_NODES];
        SplittingResult result;
        assert_ok(roof_by_splitting(f, &tight, x, &result, &error));

        bool removed[TINY_MAX_NODES];
        LpSettings simplex = LP_DEFAULTS;
        simplex.backend = &lp_glpk;
        LpResult exact;
        assert_ok(lp_solve(&instance, &simplex, removed, &exact, &error));
        assert_true(result.converged);
        assert_close(result.value, exact.bound, 1e-7);
        quadratic_free(f);
        tiny_free(&tiny);
    }
}

/* The reason for this solver: the value is nearly right, yet more nodes pass LESS_SUPPORT. */
TEST(at_the_usual_tolerance_noise_marks_further_nodes) {
    enum { NODES = 128 };
    mint_error error;
    int extra = 0;
    for (uint64_t seed = 0; seed < 4; seed++) {
        Graph *graph;
        assert_ok(family_generate(BA_1, seed, &graph, &error));
        Random random = {seed};
        double y[NODES], x[NODES], statistic;
        for (int i = 0; i < NODES; i++)
            y[i] = pow(random_uniform(&random), 8);
        bool removed[NODES];
        int t = 0;
        LessSettings less = {.rho = 20, .cut = LESS_FORWARD, .best_size = &t};
        SplittingResult result;
        assert_ok(less_solve(graph, y, &less, removed, &statistic, &error));
        assert_ok(less_by_splitting(graph, y, t, 20, &SPLITTING_DEFAULTS, x, &result, &error));
        assert_close(result.value, statistic * sqrt(t), 2e-3);
        for (int i = 0; i < NODES; i++)
            extra += x[i] > LESS_SUPPORT && !removed[i];

        assert_ok(
            less_by_splitting(graph, y, t, 20, &(SplittingSettings){1e-9, 60}, x, &result, &error));
        assert_true(!result.converged && result.iterations == 60);
        graph_free(graph);
    }
    assert_true(extra > 0);
}

static mint_status solve_tiny(void *context) {
    const Tiny *tiny = context;
    double x[TINY_MAX_NODES];
    SplittingResult result;
    return less_by_splitting(tiny->graph, tiny->p, 2, 1, &SPLITTING_DEFAULTS, x, &result, NULL);
}

TEST(survives_failed_allocations) {
    Tiny tiny = tiny_new(1, 6);
    check_allocation_failures(solve_tiny, &tiny);
    tiny_free(&tiny);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(less_agrees_with_glpk_at_a_tight_tolerance),
        cmocka_unit_test(the_lp_of_the_loss_agrees_with_glpk_at_a_tight_tolerance),
        cmocka_unit_test(at_the_usual_tolerance_noise_marks_further_nodes),
        cmocka_unit_test(survives_failed_allocations)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
