/* Many budgets in one run, against brute force and against solving each alone. */
#include "algorithms/tradeoff.h"
#include "core/tally.h"
#include "tests/support/budgets.h"
#include "tests/support/large.h"

enum { NODES = 11, SAMPLE_NODES = 150 };

static const unsigned char some_forced[NODES] = {NODE_KEPT, NODE_REMOVED, [5] = NODE_REMOVED};

static Tradeoff traded(const Instance *instance, int last, int steps, ExactSettings settings) {
    mint_error error;
    Tradeoff tradeoff;
    assert_ok(tradeoff_solve(instance, last, steps, &settings, &tradeoff, &error));
    for (const Incumbent *row = tradeoff.row; row < tradeoff.row + tradeoff.rows; row++) {
        assert_relative(row->loss.total, loss_if_allowed(instance, row->max_removed, row->removed),
                        1e-13);
        assert_int_equal(row->removals, count_removed(instance->graph->nodes, row->removed));
        for (int rule = 0; rule < SIMPLE_RULES; rule++)
            assert_true(row->loss.total <= tradeoff.rules.loss[rule][row - tradeoff.row].total);
        assert_true(row == tradeoff.row ||
                    (row[-1].max_removed < row->max_removed &&
                     row[-1].loss.total >= row->loss.total && row[-1].bound >= row->bound));
    }
    return tradeoff;
}

TEST(agrees_with_brute_force) {
    for (uint64_t seed = 0; seed < 400; seed++) {
        Random random = {seed};
        Tiny tiny = tiny_new(seed, NODES);
        double weight[NODES * NODES], least[NODES + 1];
        for (int e = 0; e < tiny.graph->edges; e++)
            weight[e] = random_below(&random, 4) ? 1 : pow(10, 30 * random_uniform(&random) - 15);
        Graph *extreme = graph_new(NODES, tiny.graph->edges, tiny.graph->edge, weight, NULL);
        Instance instance = {.graph = seed % 2 ? extreme : tiny.graph,
                             .p = tiny.p,
                             .alpha = tiny.alpha,
                             .forced = seed % 7 < 2 ? some_forced : NULL};
        brute_force_by_budget(&instance, least);
        bool limited = seed % 5 == 0; /* then only the shared dual gives bounds */
        Tradeoff tradeoff =
            traded(&instance, NO_BUDGET, NODES, (ExactSettings){.work_limit = limited ? 1e-9 : 0});
        assert_int_equal(tradeoff.row[0].max_removed, instance.forced ? 2 : 0);
        for (const Incumbent *row = tradeoff.row; row < tradeoff.row + tradeoff.rows; row++) {
            assert_true(row->bound <= least[row->max_removed] * (1 + 1e-12));
            assert_true(limited || row->bound >= row->loss.total * (1 - 1e-9));
        }
        assert_true(limited ||
                    tradeoff.row[tradeoff.rows - 1].loss.total <= least[NODES] * (1 + 1e-9));
        tradeoff_free(&tradeoff);
        graph_free(extreme);
        tiny_free(&tiny);
    }
}

TEST(stopped_early_it_is_no_worse_than_greedy_and_its_bounds_hold) {
    static const atomic_bool stop = true;
    Sample sample = sample_new(3, 60, 8, 0.25);
    Instance instance = {.graph = sample.graph, .p = sample.p, .alpha = {0.1, 0.2, 0.7}};
    Tradeoff full = traded(&instance, 50, 10, (ExactSettings){0});
    const ExactSettings limits[] = {
        {.deadline.stop = &stop}, {.work_limit = 1e-9}, {.work_limit = 2e-3}};
    for (int k = 0; k < COUNT_OF(limits); k++) {
        Tradeoff early = traded(&instance, 50, 10, limits[k]);
        int open = 0;
        for (int r = 0; r < full.rows; r++) {
            const Incumbent *row = &early.row[r];
            assert_at_most(row->loss.total, greedy_loss(&instance, row->max_removed), 1e-12);
            assert_at_most(row->bound, full.row[r].loss.total, 1e-12);
            assert_true(k == 0 || row->bound > 0.7 * row->loss.total);
            open += row->bound < row->loss.total * (1 - 1e-6);
        }
        assert_true(open > 0);
        tradeoff_free(&early);
    }
    tradeoff_free(&full);
    sample_free(&sample);
}

TEST(on_a_large_graph_the_small_budgets_agree_with_solving_each_alone) {
    enum { MANY_NODES = 26000 };
    mint_error error;
    static bool removed[MANY_NODES];
    Instance instance = random_instance(1, MANY_NODES, 8);
    assert_true(instance.graph->edges >= LARGE_GRAPH_EDGES);
    instance.alpha = (Alpha){0.1, 0.2, 0.7};
    Tradeoff tradeoff = traded(&instance, MANY_NODES / 20, 2, (ExactSettings){.work_limit = 1e-9});
    const Prefixes *greedy = &tradeoff.rules.prefixes[GREEDY_RULE];
    int *best = best_prefixes(&instance, greedy->order, MANY_NODES / 20);
    for (int k = 0; k < tradeoff.rows; k++)
        assert_int_equal(greedy->length[k], best[tradeoff.row[k].max_removed]);
    free(best);
    for (int k = tradeoff.rows - 1; k > 0; k -= 3) {
        const Incumbent *row = &tradeoff.row[k];
        ExactResult alone;
        assert_ok(budget_solve(&instance, row->max_removed, &(ExactSettings){.work_limit = 0.1},
                               removed, &alone, &error));
        assert_at_most(row->bound, instance_loss(&instance, removed).total, 1e-12);
        assert_true(row->bound >= (1 - 1e-4) * row->loss.total);
    }
    tradeoff_free(&tradeoff);
    large_free(&instance);
}

static void check_budgets(const Instance *instance, int last, int steps, const int *expected) {
    Tradeoff tradeoff = traded(instance, last, steps, (ExactSettings){.work_limit = 1e-9});
    int rows = 0;
    for (; expected[rows] >= 0; rows++)
        assert_true(rows < tradeoff.rows && tradeoff.row[rows].max_removed == expected[rows]);
    assert_int_equal(tradeoff.rows, rows);
    tradeoff_free(&tradeoff);
}

TEST(budgets_are_round_and_cover_the_range) {
    Sample sample = sample_new(1, SAMPLE_NODES, 8, 0.5);
    unsigned char forced[SAMPLE_NODES] = {NODE_REMOVED, NODE_REMOVED, NODE_REMOVED, NODE_KEPT};
    Instance all = {.graph = sample.graph, .p = sample.p, .alpha = {0, 0, 1}};
    Instance none = {.graph = sample.graph, .p = sample.p, .alpha = {1, 0, 0}};
    check_budgets(&all, 0, 25, (int[]){0, -1});
    check_budgets(&all, 3, 25, (int[]){0, 1, 2, 3, -1});
    check_budgets(&all, 73, 4, (int[]){0, 1, 2, 5, 10, 20, 40, 60, 73, -1});
    check_budgets(&none, NO_BUDGET, 3, (int[]){0, 1, 2, 5, 10, 15, -1});
    all.forced = forced;
    check_budgets(&all, 1000, 3, (int[]){3, 5, 10, 20, 50, 100, 149, -1});
    Tradeoff refused;
    assert_int_equal(tradeoff_solve(&all, 2, 3, &(ExactSettings){0}, &refused, NULL),
                     MINT_BAD_INPUT);
    tradeoff_free(&refused);
    sample_free(&sample);
}

static mint_status trade_off(void *instance) {
    Tradeoff tradeoff;
    mint_status status = tradeoff_solve(instance, 7, 3, &(ExactSettings){0}, &tradeoff, NULL);
    tradeoff_free(&tradeoff);
    return status;
}

TEST(allocations_may_fail) {
    for (uint64_t seed = 0; seed < 8; seed++) {
        Tiny tiny = tiny_new(seed, NODES);
        Instance instance = tiny_instance(&tiny);
        instance.forced = seed % 2 ? some_forced : NULL;
        check_allocation_failures(trade_off, &instance);
        tiny_free(&tiny);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(agrees_with_brute_force),
        cmocka_unit_test(stopped_early_it_is_no_worse_than_greedy_and_its_bounds_hold),
        cmocka_unit_test(on_a_large_graph_the_small_budgets_agree_with_solving_each_alone),
        cmocka_unit_test(budgets_are_round_and_cover_the_range),
        cmocka_unit_test(allocations_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
