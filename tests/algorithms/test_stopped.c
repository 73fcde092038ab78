/* What the exact solvers promise wherever a limit stops them, against brute force, and with weights
 * so uneven that rounding would show. */
#include "algorithms/flow/presolve.h"
#include "algorithms/lp.h"
#include "algorithms/tradeoff.h"
#include "tests/support/budgets.h"

enum { NODES = 8, LIMITS = 6 };

static const atomic_bool stop = true;

/* At once, after some work, or wherever the clock happens to be. */
static ExactSettings limited(int kind, Random *random) {
    double share = random_uniform(random);
    if (kind == 0)
        return (ExactSettings){.deadline.stop = &stop};
    if (kind % 2)
        return (ExactSettings){.work_limit = 1e-7 * pow(1e3, share)};
    return (ExactSettings){.deadline = deadline_in(1e-6 * pow(100, share), NULL)};
}

static void check_bound(double bound, double least) {
    REQUIRE(bound <= least * (1 + 1e-13), "the bound %.17g is above %.17g\n", bound, least);
}

/* Returns how many answers were left unproved. */
static int check_limits(const Instance *instance, Random *random) {
    mint_error error;
    int nodes = instance->graph->nodes, unproved = 0;
    double least[NODES + 1];
    brute_force_by_budget(instance, least);
    for (int kind = 0; kind < LIMITS; kind++) {
        for (int budget = 0; budget <= nodes; budget++) { /* the last is no budget */
            bool removed[NODES];
            ExactResult result;
            ExactSettings settings = limited(kind, random);
            assert_ok(budget_solve(instance, budget, &settings, removed, &result, &error));
            check_bound(result.bound, least[budget]);
            double loss = loss_if_allowed(instance, budget, removed);
            assert_true(!result.optimal || loss <= least[budget] * (1 + 2e-9));
            unproved += !result.optimal;
        }
        Tradeoff tradeoff;
        ExactSettings settings = limited(kind, random);
        assert_ok(tradeoff_solve(instance, nodes, nodes, &settings, &tradeoff, &error));
        for (const Incumbent *row = tradeoff.row; row < tradeoff.row + tradeoff.rows; row++)
            check_bound(row->bound, least[row->max_removed]);
        tradeoff_free(&tradeoff);
    }
    return unproved;
}

/* Within 2, the optimum is 0.342, and a difference of numbers near 1e14 once gave a bound of 0.367.
 */
TEST(a_path_with_one_heavy_edge) {
    Graph *graph = graph_new(3, 2, (Edge[]){{0, 1}, {1, 2}}, (double[]){1, 1e15}, NULL);
    Instance instance = {.graph = graph, .p = (double[]){0.9, 0.4, 0.1}, .alpha = {0.2, 0.7, 0.1}};
    double least[4];
    brute_force_by_budget(&instance, least);
    assert_close(least[2], 0.342, 1e-12);
    check_limits(&instance, &(Random){1});
    graph_free(graph);
}

TEST(no_bound_is_above_the_optimum) {
    int unproved = 0;
    for (uint64_t seed = 0; seed < 600; seed++) {
        Random random = {seed};
        Tiny tiny = tiny_new(seed, 3 + (int)(seed % (NODES - 2)));
        double weight[NODES * NODES];
        for (int e = 0; e < tiny.graph->edges; e++)
            weight[e] = random_below(&random, 3) ? 1 : pow(10, 15 - random_below(&random, 8));
        Instance instance = tiny_instance(&tiny);
        Graph *graph =
            graph_new(tiny.graph->nodes, tiny.graph->edges, tiny.graph->edge, weight, NULL);
        instance.graph = seed % 5 ? graph : tiny.graph;
        unproved += check_limits(&instance, &random);
        graph_free(graph);
        tiny_free(&tiny);
    }
    assert_true(unproved > 1000);
}

/* The loss of removing all that the LP does not keep. */
static double loss_without_halves(const Instance *instance) {
    unsigned char value[TINY_MAX_NODES];
    bool removed[TINY_MAX_NODES];
    Quadratic *f = quadratic_new(instance->graph);
    quadratic_set_loss(f, instance);
    assert_int_equal(roof_solve_once(f, 1, NULL, &(Relaxation){.value = value}), MINT_OK);
    for (int i = 0; i < instance->graph->nodes; i++)
        removed[i] = value[i] != LP_ZERO;
    quadratic_free(f);
    return instance_loss(instance, removed).total;
}

/* That decision is checked by itself too, as local search would hide its failure. */
TEST(after_its_first_flow_exact_loses_at_most_twice_the_lp_bound) {
    mint_error error;
    int fractional = 0;
    double worst = 0;
    for (uint64_t seed = 0; seed < 2000; seed++) {
        Tiny tiny = tiny_new(seed, 4 + (int)(seed % 16));
        tiny.alpha = seed % 4 ? (Alpha){0.2, 0.01 * (double)(seed % 3), 0.78} : tiny.alpha;
        Instance instance = tiny_instance(&tiny);
        static const unsigned char forced[TINY_MAX_NODES] = {NODE_KEPT, NODE_REMOVED};
        instance.forced = seed % 7 == 0 ? forced : NULL;
        bool removed[TINY_MAX_NODES];
        LpResult lp;
        ExactResult result;
        assert_ok(lp_solve(&instance, &LP_DEFAULTS, removed, &lp, &error));
        assert_ok(exact_solve(&instance, &(ExactSettings){.work_limit = 1e-12}, removed, &result,
                              &error));
        double loss = instance_loss(&instance, removed).total;
        double rounded = loss_without_halves(&instance);
        assert_at_most(loss, rounded, 1e-12);
        assert_at_most(rounded, 2 * lp.bound, 1e-12);
        assert_at_most(loss, 2 * result.bound, 1e-9);
        fractional += lp.half_nodes > 0;
        worst = lp.half_nodes > 0 ? fmax(worst, rounded / lp.bound) : worst;
        tiny_free(&tiny);
    }
    assert_true(fractional > 200 && worst > 1.9);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_path_with_one_heavy_edge),
        cmocka_unit_test(no_bound_is_above_the_optimum),
        cmocka_unit_test(after_its_first_flow_exact_loses_at_most_twice_the_lp_bound),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
