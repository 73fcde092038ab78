/* A budget and the trade-off give the same answer, bit for bit, on any number of threads. */
#include "algorithms/budget.h"
#include "algorithms/tradeoff.h"
#include "tests/support/budgets.h"

#include <unistd.h>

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

static bool refuse(void *context, const char *stage, double done, double total) {
    (void)context, (void)stage, (void)done, (void)total;
    return false;
}

/* Ends at once on the caller's thread, and elsewhere only when the deadline passes. */
static void wait_elsewhere(void *context, int index, int thread) {
    (void)index, (void)thread;
    const Deadline *deadline = context;
    if (pthread_equal(pthread_self(), deadline->watch->caller))
        usleep(10000); /* lets the other thread start */
    else
        while (!deadline_passed(deadline))
            usleep(1000);
}

TEST(a_caller_that_waits_for_other_threads_can_still_stop_them) {
    Watch watch = {.tell = refuse, .stage = "waiting", .limit = 30};
    Deadline deadline = deadline_watched(&watch, NULL);
    parallel_polling(2, 2, wait_elsewhere, &deadline, &deadline);
    assert_true(watch.refused || wall_seconds() < deadline.at);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_budget), cmocka_unit_test(the_tradeoff),
        cmocka_unit_test(a_caller_that_waits_for_other_threads_can_still_stop_them)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
