/* A budget and the trade-off give the same answer, bit for bit, on any number of threads. */
#include "algorithms/budget.h"
#include "algorithms/tradeoff.h"
#include "tests/support/budgets.h"

enum { NODES = 120 };

static const Alpha alpha = {0.1, 0.2, 0.7};

TEST(one_budget) {
    mint_error error;
    Sample sample = sample_new(1, NODES, 10, 0.15);
    Instance instance = {.graph = sample.graph, .p = sample.p, .alpha = alpha};
    bool removed[2][NODES];
    ExactResult result[2];
    for (int k = 0; k < 2; k++)
        assert_ok(budget_solve(&instance, 55,
                               &(ExactSettings){.work_limit = 0.05, .threads = 1 + 4 * k},
                               removed[k], &result[k], &error));
    assert_true(result[0].branchings > 50 && !result[0].optimal);
    assert_int_equal(result[0].branchings, result[1].branchings);
    assert_true(result[0].bound == result[1].bound);
    assert_memory_equal(removed[0], removed[1], NODES);
    sample_free(&sample);
}

TEST(the_tradeoff) {
    mint_error error;
    Sample sample = sample_new(2, NODES, 10, 0.15);
    Instance instance = {.graph = sample.graph, .p = sample.p, .alpha = alpha};
    Tradeoff tradeoff[2];
    for (int k = 0; k < 2; k++)
        assert_ok(tradeoff_solve(&instance, NO_BUDGET, 12,
                                 &(ExactSettings){.work_limit = 0.05, .threads = 1 + 4 * k},
                                 &tradeoff[k], &error));
    assert_true(tradeoff[0].rows > 10 && tradeoff[0].rows == tradeoff[1].rows);
    for (int r = 0; r < tradeoff[0].rows; r++) {
        assert_true(tradeoff[0].row[r].bound == tradeoff[1].row[r].bound);
        assert_memory_equal(tradeoff[0].row[r].removed, tradeoff[1].row[r].removed, NODES);
    }
    tradeoff_free(&tradeoff[0]);
    tradeoff_free(&tradeoff[1]);
    sample_free(&sample);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(one_budget),
                                       cmocka_unit_test(the_tradeoff)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
