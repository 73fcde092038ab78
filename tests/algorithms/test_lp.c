/* Algorithm 3 on both back ends, against brute force, each other and the reference cases. */
#include "algorithms/lp.h"
#include "tests/support/cases.h"
#include "tests/support/check.h"

#include <string.h>

static LpBackend *const backends[] = {&lp_flow, &lp_glpk};

typedef struct {
    LpResult lp;
    double loss;
} Outcome;

/* Solves, and checks all that holds without knowing the optimum. */
static Outcome solve(const Instance *instance, LpSettings settings) {
    mint_error error;
    Outcome outcome;
    bool *removed = NEW(bool, instance->graph->nodes);
    assert_ok(lp_solve(instance, &settings, removed, &outcome.lp, &error));
    outcome.loss = instance_loss(instance, removed).total;
    for (int i = 0; instance->forced && i < instance->graph->nodes; i++)
        assert_int_not_equal(instance->forced[i], removed[i] ? NODE_KEPT : NODE_REMOVED);
    free(removed);
    assert_int_equal(outcome.lp.ending == LP_INTEGRAL, outcome.lp.half_nodes == 0);
    assert_at_most(outcome.lp.bound, outcome.loss, 1e-12);
    if (outcome.lp.half_nodes == 0)
        assert_close(outcome.loss, outcome.lp.bound, 1e-12);
    return outcome;
}

static Outcome solve_by(const Instance *instance, LpBackend *backend) {
    LpSettings settings = LP_DEFAULTS;
    settings.backend = backend;
    return solve(instance, settings);
}

static LpResult check_backends_agree(const Instance *instance) {
    LpResult flow = solve_by(instance, &lp_flow).lp;
    LpResult glpk = solve(instance, (LpSettings){.backend = &lp_glpk}).lp;
    assert_close(flow.bound, glpk.bound, 1e-10);
    assert_int_equal(flow.half_nodes, glpk.half_nodes);
    return flow;
}

TEST(bound_is_below_the_optimum_and_meets_it_only_when_integral) {
    int fractional = 0;
    for (uint64_t seed = 0; seed < 900; seed++) {
        Random random = {seed};
        Tiny tiny = tiny_new(seed, (int)(seed % 11));
        Instance instance = tiny_instance(&tiny);
        unsigned char forced[TINY_MAX_NODES];
        for (int i = 0; i < TINY_MAX_NODES; i++)
            forced[i] = (unsigned char)(random_below(&random, 3) ? 0 : random_below(&random, 3));
        instance.forced = seed % 2 ? forced : NULL;

        LpResult result = check_backends_agree(&instance);
        double optimum = brute_force_optimum(&instance);
        assert_at_most(result.bound, optimum, 1e-12);
        assert_int_equal(result.half_nodes > 0, result.bound < optimum - 1e-12);
        fractional += result.half_nodes > 0;
        tiny_free(&tiny);
    }
    assert_true(fractional > 20);
}

TEST(backends_agree_beyond_brute_force) {
    for (uint64_t seed = 0; seed < 150; seed++) {
        Tiny tiny = tiny_new(seed, TINY_MAX_NODES);
        Instance instance = tiny_instance(&tiny);
        check_backends_agree(&instance);
        tiny_free(&tiny);
    }
}

/* Sizes from 1e-15 to 1e15 in one graph, and whole graphs that are very light or very heavy. */
TEST(weights_may_span_many_orders_of_magnitude) {
    const unsigned char forced[8] = {NODE_KEPT, NODE_REMOVED, NODE_KEPT};
    for (uint64_t seed = 0; seed < 1500; seed++) {
        Random random = {seed};
        Tiny tiny = tiny_new(seed, 8);
        double weight[8 * 8], common = pow(10, random_below(&random, 46) - 30);
        for (int e = 0; e < tiny.graph->edges; e++)
            weight[e] = seed % 4 ? pow(10, 30 * random_uniform(&random) - 15) : common;
        Instance instance = tiny_instance(&tiny);
        Graph *graph = graph_new(8, tiny.graph->edges, tiny.graph->edge, weight, NULL);
        instance.graph = graph;
        if (seed % 5 == 0)
            instance.forced = forced;
        double optimum = brute_force_optimum(&instance);
        for (int k = 0; k < COUNT_OF(backends); k++) {
            Outcome outcome = solve_by(&instance, backends[k]);
            double tolerance = backends[k] == &lp_flow ? 1e-13 : 1e-9;
            assert_at_most(outcome.lp.bound - optimum, tolerance * optimum, 0);
            if (outcome.lp.half_nodes == 0)
                assert_relative(outcome.loss, optimum, tolerance);
        }
        graph_free(graph);
        tiny_free(&tiny);
    }
}

/* With p = 1/2 and alpha2 = 0, a triangle costs a1 / 2 per node removed and a3 / 2 per edge left:
 * 3 a3 / 2 keeping all, (a1 + a3) / 2 removing one, a1 removing two, and 3 a1 / 4 at x = 1/2.
 * So the LP is fractional exactly when 0 < a1 < 2 a3. */
static Outcome solve_triangle(double a1, LpSettings settings) {
    Graph *graph = graph_new(3, 3, (Edge[]){{0, 1}, {1, 2}, {0, 2}}, NULL, NULL);
    Instance instance = {.graph = graph, .p = (double[]){0.5, 0.5, 0.5}, .alpha = {a1, 0, 1 - a1}};
    Outcome outcome = solve(&instance, settings);
    graph_free(graph);
    return outcome;
}

TEST(each_ending_is_reached) {
    for (int k = 0; k < COUNT_OF(backends); k++) {
        LpSettings settings = LP_DEFAULTS;
        settings.backend = backends[k];
        Outcome tie = solve_triangle(2.0 / 3, settings);
        assert_int_equal(tie.lp.ending, LP_INTEGRAL);
        assert_close(tie.loss, 0.5, 1e-12);

        Outcome near = solve_triangle(0.666, settings);
        assert_int_equal(near.lp.ending, LP_PERTURBED);
        assert_int_equal(near.lp.half_nodes, 3);
        assert_close(near.lp.bound, 0.75 * 0.666, 1e-12);
        assert_close(near.loss, 1.5 * 0.334, 1e-12); /* all are kept, at the true alpha */

        Outcome far = solve_triangle(0.4, settings);
        assert_int_equal(far.lp.ending, LP_ROUNDED);
        assert_close(far.lp.bound, 0.3, 1e-12);
        assert_close(far.loss, 0.4, 1e-12); /* the best rounding, not the worst */
    }
}

/* The nearest integral alpha on the simplex is (2/3, 0, 1/3), at 0.0236 from a1 = 0.65. */
TEST(perturbations_stay_within_epsilon) {
    LpSettings settings = {.backend = &lp_flow, .epsilon = 0.02, .perturbations = 2000};
    assert_int_equal(solve_triangle(0.65, settings).lp.ending, LP_ROUNDED);
    settings.epsilon = 0.026;
    assert_int_equal(solve_triangle(0.65, settings).lp.ending, LP_PERTURBED);
    settings.epsilon = INFINITY;
    assert_int_equal(solve_triangle(0.4, settings).lp.ending, LP_PERTURBED);
    settings.perturbations = 0;
    assert_int_equal(solve_triangle(0.666, settings).lp.ending, LP_ROUNDED);
}

/* A thousand roundings all but surely try every choice for six halves. */
TEST(rounding_finds_the_optimum_among_few_halves) {
    int rounded = 0;
    for (uint64_t seed = 0; seed < 1000; seed++) {
        Tiny tiny = tiny_new(seed, 9);
        Instance instance = tiny_instance(&tiny);
        Outcome outcome =
            solve(&instance, (LpSettings){.backend = &lp_flow, .roundings = 1000, .seed = seed});
        if (outcome.lp.half_nodes > 0 && outcome.lp.half_nodes <= 6) {
            assert_close(outcome.loss, brute_force_optimum(&instance), 1e-12);
            rounded++;
        }
        tiny_free(&tiny);
    }
    assert_true(rounded > 20);
}

TEST(one_rounding_depends_on_the_seed_alone) {
    int best = 0;
    for (uint64_t seed = 0; seed < 400; seed++) {
        LpSettings settings = {.backend = &lp_flow, .roundings = 1, .seed = seed};
        double loss = solve_triangle(0.4, settings).loss;
        assert_close(solve_triangle(0.4, settings).loss, loss, 0);
        best += loss < 0.41;
    }
    assert_in_range(best, 110, 190); /* three of the eight decisions remove two nodes */
}

TEST(empty_and_edgeless_graphs_cost_nothing) {
    for (int nodes = 0; nodes <= 3; nodes++) {
        Graph *graph = graph_new(nodes, 0, NULL, NULL, NULL);
        Instance instance = {.graph = graph, .p = (double[]){1, 0.5, 0}, .alpha = {0.2, 0.7, 0.1}};
        assert_close(check_backends_agree(&instance).bound, 0, 0);
        graph_free(graph);
    }
}

static void check_case(const Case *row, LpSettings settings) {
    Outcome outcome = solve(&row->instance, settings);
    assert_close(outcome.lp.bound, row->lp_bound, 1e-8);
    assert_int_equal(outcome.lp.half_nodes == 0, row->lp_integral);
    if (!isnan(row->optimum))
        assert_at_most(row->optimum, outcome.loss, 1e-8);
}

static void check_case_by_flow(const Case *row) {
    check_case(row, LP_DEFAULTS);
}

static void check_case_by_both(const Case *row) {
    check_case_by_flow(row);
    check_backends_agree(&row->instance);
}

TEST(small_reference_cases) {
    for_each_small_case(check_case_by_both);
}

TEST(real_reference_cases) {
    for_each_real_case(check_case_by_flow);
}

TEST(a_passed_deadline_stops_either_backend) {
    const atomic_bool stop = true;
    Tiny tiny = tiny_new(1, 10);
    Instance instance = tiny_instance(&tiny);
    for (int k = 0; k < COUNT_OF(backends); k++) {
        mint_error error;
        bool removed[TINY_MAX_NODES];
        LpSettings settings = {.backend = backends[k], .deadline = {.stop = &stop}};
        assert_int_equal(lp_solve(&instance, &settings, removed, &(LpResult){0}, &error),
                         MINT_STOPPED);
        assert_non_null(strstr(error.message, "stopped"));
    }
    tiny_free(&tiny);
}

static mint_status round_triangle(void *settings) {
    Graph *graph = graph_new(3, 3, (Edge[]){{0, 1}, {1, 2}, {0, 2}}, NULL, NULL);
    Instance instance = {.graph = graph, .p = (double[]){0.5, 0.5, 0.5}, .alpha = {0.4, 0, 0.6}};
    mint_status status =
        graph ? lp_solve(&instance, settings, (bool[3]){0}, &(LpResult){0}, NULL) : MINT_NO_MEMORY;
    graph_free(graph);
    return status;
}

TEST(running_out_of_memory_is_reported) {
    for (int k = 0; k < COUNT_OF(backends); k++)
        check_allocation_failures(round_triangle, &(LpSettings){.backend = backends[k]});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bound_is_below_the_optimum_and_meets_it_only_when_integral),
        cmocka_unit_test(backends_agree_beyond_brute_force),
        cmocka_unit_test(weights_may_span_many_orders_of_magnitude),
        cmocka_unit_test(each_ending_is_reached),
        cmocka_unit_test(perturbations_stay_within_epsilon),
        cmocka_unit_test(rounding_finds_the_optimum_among_few_halves),
        cmocka_unit_test(one_rounding_depends_on_the_seed_alone),
        cmocka_unit_test(empty_and_edgeless_graphs_cost_nothing),
        cmocka_unit_test(small_reference_cases),
        cmocka_unit_test(real_reference_cases),
        cmocka_unit_test(a_passed_deadline_stops_either_backend),
        cmocka_unit_test(running_out_of_memory_is_reported),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
