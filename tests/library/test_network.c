/* mint_instance_build, the progress callback, and bad arguments to the calls about a decision. */
#include "tests/support/real_problem.h"

#include <pthread.h>
#include <string.h>

static const double equal[] = {1, 1, 1};

static const char *name_of(void *context, int node) {
    (void)context;
    return (const char *[]){"eve", "ann", "bob"}[node];
}

/* eve to ann twice, ann to eve, and a loop. */
static mint_network repeats(void) {
    static const double p[] = {1, 0, 0}, weight[] = {2, 5, 3, 7, 4};
    static const int from[] = {0, 1, 0, 2, 2}, to[] = {1, 0, 1, 2, 2};
    return (mint_network){
        .nodes = 3, .p = p, .edges = 5, .from = from, .to = to, .weight = weight, .name = name_of};
}

static void check_merged(mint_merge merge, bool directed, bool weighted, double l3, int merged) {
    mint_error error;
    mint_network network = repeats();
    mint_instance *instance;
    mint_solution *solution;
    network.merge = merge;
    network.directed = directed;
    network.weight = weighted ? network.weight : NULL;
    assert_ok(mint_instance_build(&network, &instance, &error));
    mint_size size = mint_instance_size(instance);
    assert_true(size.edges == 1 && size.loops == 2 && size.repeats == merged);
    assert_ok(mint_evaluate(instance, equal, (bool[3]){0}, &solution, &error));
    assert_close(mint_solution_l3(solution), l3, 0);
    mint_solution_free(solution);
    mint_instance_free(instance);
}

TEST(repeats_are_merged_and_loops_dropped) {
    check_merged(MINT_MERGE_SUM, false, true, 10, 2);
    check_merged(MINT_MERGE_MAX, false, true, 5, 2);
    check_merged(MINT_MERGE_SUM, true, true, 5, 1);
    check_merged(MINT_MERGE_MAX, true, true, 3, 1);
    check_merged(MINT_MERGE_SUM, false, false, 3, 2);
    check_merged(MINT_MERGE_EQUAL, true, false, 1, 1);
}

TEST(a_bad_network_is_refused_with_the_id) {
    mint_error error;
    mint_instance *instance;
    mint_network network = repeats();
    assert_refused(mint_instance_build(&network, &instance, &error),
                   "'ann' - 'eve' is 5, but edge 0");
    network.merge = MINT_MERGE_MAX;
    network.cost = (double[]){1, 1, -1};
    assert_refused(mint_instance_build(&network, &instance, &error), "the cost of 'bob' is -1");
    network.cost = NULL;
    network.p = (double[]){0.5, NAN, 0};
    assert_refused(mint_instance_build(&network, &instance, &error), "the score of 'ann' is nan");
    network.p = (double[]){0.5, 0.5, 0};
    network.directed = true;
    network.covariance = (double[]){0.1, 0.2, 0.1, 0, 0};
    assert_refused(mint_instance_build(&network, &instance, &error),
                   "covariance of the edge 'ann' - 'eve' is 0.2");
    network.merge = (mint_merge)3;
    assert_refused(mint_instance_build(&network, &instance, &error), "mint_merge");
    assert_refused(mint_instance_build(NULL, &instance, &error), "NULL");
    assert_null(instance);
}

TEST(bad_decisions_and_labels_are_refused) {
    mint_error error;
    RealProblem problem = real_problem_new(0); /* 1 must stay, 4 must go, and 6 to 8 are items */
    const mint_instance *instance = problem.instance;
    const bool nothing[REAL_NODES] = {0}, an_item[REAL_NODES] = {[7] = true};
    mint_solution *solution;
    mint_tradeoff *tradeoff;
    mint_regions *regions;
    mint_reason reason[1];
    assert_refused(mint_evaluate(instance, equal, an_item, &solution, &error), "node 7 is an item");
    assert_refused(mint_explain(instance, equal, NULL, nothing, 10, reason, &error),
                   "there are 9 nodes");
    assert_refused(mint_realise(instance, equal, nothing, (signed char[REAL_NODES]){2},
                                &(mint_realised){0}, &error),
                   "label of node 0 is 2");
    assert_refused(mint_find_stability(instance, equal, problem.settings, nothing,
                                       &(mint_stability){0}, &error),
                   "node 4 must go");
    assert_refused(mint_apply_rule(instance, equal, NULL, (mint_rule)6, &solution, &error),
                   "mint_rule");
    assert_refused(mint_tradeoff_new(instance, equal, NULL, 0, NULL, &tradeoff, &error),
                   "steps is 0");
    assert_ok(mint_settings_set_max_removed(problem.settings, 0, &error));
    assert_refused(mint_regions_new(instance, problem.settings, &regions, &error),
                   "without a budget");
    assert_refused(
        mint_apply_rule(instance, equal, problem.settings, MINT_RULE_TOP_SCORES, &solution, &error),
        "must be removed");
    assert_refused(mint_tradeoff_new(instance, equal, problem.settings, 5, NULL, &tradeoff, &error),
                   "must be removed");
    assert_int_equal(mint_instance_percent(instance, 50), 3);
    real_problem_free(&problem);
}

typedef struct {
    pthread_t caller;
    int calls;
} Listener;

static bool refuse(void *context, const char *stage, double seconds, double limit) {
    Listener *listener = context;
    listener->calls += pthread_equal(listener->caller, pthread_self()) &&
                       strcmp(stage, "solving") == 0 && seconds >= 0 && limit == 10;
    return false;
}

TEST(the_progress_callback_can_stop_a_search) {
    mint_error error;
    RealProblem problem = real_problem_new(3);
    Listener listener = {.caller = pthread_self()};
    mint_solution *solution;
    assert_ok(mint_settings_set_threads(problem.settings, 2, &error));
    assert_ok(mint_settings_set_progress(problem.settings, refuse, &listener, &error));
    assert_ok(mint_solve(problem.instance, problem.alpha, problem.settings, &solution, &error));
    assert_int_equal(listener.calls, 1);
    assert_true(mint_solution_was_cut_short(solution));
    assert_true(mint_solution_lower_bound(solution) <=
                real_optimum(&problem, REAL_NODES) * (1 + 1e-12));
    mint_solution_free(solution);
    real_problem_free(&problem);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(repeats_are_merged_and_loops_dropped),
        cmocka_unit_test(a_bad_network_is_refused_with_the_id),
        cmocka_unit_test(bad_decisions_and_labels_are_refused),
        cmocka_unit_test(the_progress_callback_can_stop_a_search),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
