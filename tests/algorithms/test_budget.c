/* Solving within a budget, through solve(): against brute force, HiGHS and plain greedy removal. */
#include "algorithms/solve.h"
#include "formats/network.h"
#include "tests/support/budgets.h"

#include <stdio.h>
#include <string.h>

enum { NODES = 11, SAMPLE_NODES = 200 };

static const unsigned char some_forced[NODES] = {NODE_KEPT, NODE_REMOVED, [5] = NODE_REMOVED};

static SolveSettings within(int max_removed) {
    SolveSettings settings = SOLVE_DEFAULTS;
    settings.max_removed = max_removed;
    return settings;
}

static Solution solved(const Instance *instance, const SolveSettings *settings) {
    mint_error error;
    bool removed[SAMPLE_NODES];
    Solution solution;
    assert_ok(solve(instance, settings, removed, &solution, &error));
    assert_true(loss_if_allowed(instance, settings->max_removed, removed) == solution.loss.total);
    return solution;
}

static void check_every_budget(const Instance *instance) {
    double least[NODES + 1];
    brute_force_by_budget(instance, least);
    for (int budget = instance->forced ? 2 : 0; budget <= NODES; budget++) {
        SolveSettings settings = within(budget);
        Solution solution = solved(instance, &settings);
        assert_true(solution.optimal);
        assert_true(solution.loss.total <= least[budget] * (1 + 1e-9));
        assert_true(solution.lower_bound <= least[budget] * (1 + 1e-12));
    }
}

TEST(agrees_with_brute_force) {
    for (uint64_t seed = 0; seed < 400; seed++) {
        Tiny tiny = tiny_new(seed, NODES);
        Instance instance = tiny_instance(&tiny);
        instance.forced = seed % 7 < 2 ? some_forced : NULL;
        check_every_budget(&instance);
        tiny_free(&tiny);
    }
}

TEST(in_any_unit_of_cost) {
    for (uint64_t seed = 0; seed < 135; seed++) {
        Tiny tiny = tiny_new(seed, NODES);
        double unit = pow(10, (double)(seed % 27) - 13), weight[NODES * NODES];
        for (int e = 0; e < tiny.graph->edges; e++)
            weight[e] = unit * graph_weight(tiny.graph, e);
        Graph *graph = graph_new(NODES, tiny.graph->edges, tiny.graph->edge, weight, NULL);
        Instance instance = {.graph = graph, .p = tiny.p};
        alpha_scale(unit * tiny.alpha.a1, tiny.alpha.a2, tiny.alpha.a3, &instance.alpha, NULL);
        check_every_budget(&instance);
        graph_free(graph);
        tiny_free(&tiny);
    }
}

TEST(beside_weights_from_1e_minus_15_to_1e15) {
    for (uint64_t seed = 0; seed < 400; seed++) {
        Random random = {seed};
        Tiny tiny = tiny_new(seed, NODES);
        double weight[NODES * NODES];
        for (int e = 0; e < tiny.graph->edges; e++)
            weight[e] = random_below(&random, 1 + (int)(seed % 4))
                            ? 3 * random_uniform(&random)
                            : pow(10, 30 * random_uniform(&random) - 15);
        Graph *graph = graph_new(NODES, tiny.graph->edges, tiny.graph->edge, weight, NULL);
        check_every_budget(&(Instance){.graph = graph,
                                       .p = tiny.p,
                                       .alpha = tiny.alpha,
                                       .forced = seed % 7 < 2 ? some_forced : NULL});
        graph_free(graph);
        tiny_free(&tiny);
    }
}

/* Where greedy removal leaves a heavy edge and the optimum none, the loss falls by 15 orders of
 * magnitude during the search, and what was proved at the first scale is void. */
TEST(when_the_search_finds_a_far_lower_loss) {
    for (uint64_t seed = 0; seed < 200; seed++) {
        Random random = {seed};
        Tiny tiny = tiny_new(seed, NODES);
        double weight[NODES * NODES];
        for (int e = 0; e < tiny.graph->edges; e++)
            weight[e] = random_uniform(&random) * (random_below(&random, 3) ? 0.1 : 1e15);
        Graph *graph = graph_new(NODES, tiny.graph->edges, tiny.graph->edge, weight, NULL);
        check_every_budget(&(Instance){.graph = graph, .p = tiny.p, .alpha = {0.1, 0, 0.9}});
        graph_free(graph);
        tiny_free(&tiny);
    }
}

static void check_reference_row(char *rest) {
    mint_error error;
    char path[2][256];
    double field[5];
    strsep(&rest, ",");
    for (int k = 0; k < COUNT_OF(path); k++)
        snprintf(path[k], sizeof path[k], "tests/%s", strsep(&rest, ","));
    for (int k = 0; k < COUNT_OF(field); k++)
        field[k] = strtod(strsep(&rest, ","), NULL);
    Network network = {0};
    assert_ok(network_read(path[0], path[1], &(NetworkOptions){0}, NULL, &network, &error));
    SolveSettings settings = within((int)field[3]);
    settings.exact.work_limit = 0.1;
    Solution solution = solved(&(Instance){.graph = network.graph,
                                           .p = network.score,
                                           .alpha = {field[0], field[1], field[2]}},
                               &settings);
    assert_close(solution.loss.total, field[4], 1e-8);
    assert_true(solution.optimal);
    network_free(&network);
}

TEST(proves_the_optima_of_highs) {
    FILE *table = fopen("tests/budget.csv", "r");
    REQUIRE(table, "tests/budget.csv is missing\n");
    char line[512];
    int lines = 0;
    while (fgets(line, sizeof line, table))
        if (lines++ > 0)
            check_reference_row(line);
    fclose(table);
    assert_int_equal(lines, 31);
}

TEST(no_limit_makes_it_worse_than_greedy_or_its_bound_false) {
    static const atomic_bool stop = true;
    int unproved = 0;
    for (uint64_t seed = 0; seed < 12; seed++) {
        Sample sample = sample_new(seed, 80, 8, seed % 2 ? 1 : 0.4);
        Instance instance = {
            .graph = sample.graph, .p = sample.p, .alpha = {0.1, seed % 3 ? 0.2 : 0.01, 0.7}};
        SolveSettings settings = within(4 + 3 * (int)seed);
        Solution best = solved(&instance, &settings);
        assert_true(best.optimal);
        double greedy = greedy_loss(&instance, settings.max_removed);
        for (int k = 0; k < 4; k++) {
            settings.deadline.stop = k == 0 ? &stop : NULL;
            settings.exact.work_limit = pow(10, k - 6);
            Solution early = solved(&instance, &settings);
            assert_at_most(early.loss.total, greedy, 1e-12);
            assert_at_most(early.lower_bound, best.loss.total, 1e-12);
            assert_true(early.lower_bound > 0 || k == 0);
            unproved += !early.optimal;
        }
        sample_free(&sample);
    }
    assert_true(unproved >= 12);
}

/* Here the LP is all halves, and only the unconstrained solver's bound can close the gap. */
TEST(a_budget_that_does_not_bind_costs_no_proof) {
    enum { MORE_NODES = 120 };
    Sample sample = sample_new(1, MORE_NODES, 8, 0);
    for (int i = 0; i < MORE_NODES; i++)
        sample.p[i] = 0.5;
    Instance instance = {.graph = sample.graph, .p = sample.p, .alpha = {0.1, 0, 0.9}};
    SolveSettings all = within(MORE_NODES), most = within(MORE_NODES - 10);
    most.exact.work_limit = 0.5;
    Solution solution = solved(&instance, &most);
    assert_true(solution.optimal);
    assert_close(solution.loss.total, solved(&instance, &all).loss.total, 1e-9);
    most.exact.work_limit = 2e-3;
    assert_false(solved(&instance, &most).optimal);
    sample_free(&sample);
}

TEST(refuses_what_it_cannot_keep_to) {
    mint_error error;
    Tiny tiny = tiny_new(1, NODES);
    Instance instance = tiny_instance(&tiny);
    instance.forced = some_forced;
    for (Method method = 0; method < METHOD_COUNT; method++) {
        SolveSettings settings = within(1);
        settings.method = method;
        bool removed[NODES];
        assert_int_equal(solve(&instance, &settings, removed, &(Solution){0}, &error),
                         MINT_BAD_INPUT);
        bool can = method == METHOD_EXACT || method == METHOD_THRESHOLD || method == METHOD_GREEDY;
        assert_non_null(strstr(error.message, can ? "must be removed" : "cannot keep"));
    }
    tiny_free(&tiny);
}

static mint_status solve_within_five(void *instance) {
    bool removed[NODES];
    SolveSettings settings = within(5);
    return solve(instance, &settings, removed, &(Solution){0}, NULL);
}

TEST(allocations_may_fail) {
    for (uint64_t seed = 0; seed < 12; seed++) {
        Tiny tiny = tiny_new(seed, NODES);
        Instance instance = tiny_instance(&tiny);
        instance.forced = seed % 2 ? some_forced : NULL;
        check_allocation_failures(solve_within_five, &instance);
        tiny_free(&tiny);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(agrees_with_brute_force),
        cmocka_unit_test(in_any_unit_of_cost),
        cmocka_unit_test(beside_weights_from_1e_minus_15_to_1e15),
        cmocka_unit_test(when_the_search_finds_a_far_lower_loss),
        cmocka_unit_test(proves_the_optima_of_highs),
        cmocka_unit_test(no_limit_makes_it_worse_than_greedy_or_its_bound_false),
        cmocka_unit_test(a_budget_that_does_not_bind_costs_no_proof),
        cmocka_unit_test(refuses_what_it_cannot_keep_to),
        cmocka_unit_test(allocations_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
