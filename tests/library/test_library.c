/* The public interface, against brute force and with every kind of bad argument. */
#include "mint.h"
#include "tests/support/budgets.h"

#include <pthread.h>
#include <string.h>

enum { MAX_EDGES = TINY_MAX_NODES * TINY_MAX_NODES, METHODS = MINT_METHOD_GREEDY + 1 };

#define ALPHA_OF(tiny) ((double[]){(tiny).alpha.a1, (tiny).alpha.a2, (tiny).alpha.a3})

static const double equal[3] = {1, 1, 1};

/* Edges go in with the greater end first. */
static mint_status instance_of(const Tiny *tiny, mint_instance **instance, mint_error *error) {
    const Graph *graph = tiny->graph;
    int from[MAX_EDGES], to[MAX_EDGES];
    for (int e = 0; e < graph->edges; e++) {
        from[e] = graph->edge[e].v;
        to[e] = graph->edge[e].u;
    }
    return mint_instance_new((size_t)graph->nodes, tiny->p, (size_t)graph->edges, from, to,
                             graph->weight, graph->covariance, instance, error);
}

static void check_loss(const mint_solution *solution, const Instance *truth) {
    const bool *removed = mint_solution_removed(solution);
    Loss loss = instance_loss(truth, removed);
    assert_close(mint_solution_loss(solution), loss.total, 1e-12);
    assert_close(mint_solution_l1(solution), loss.l1, 1e-12);
    assert_close(mint_solution_l2(solution), loss.l2, 1e-12);
    assert_close(mint_solution_l3(solution), loss.l3, 1e-12);
    assert_int_equal(mint_solution_removed_count(solution),
                     count_removed(truth->graph->nodes, removed));
}

static void check_claims(const mint_solution *solution, mint_method method, double optimum) {
    bool baseline = method >= MINT_METHOD_LESS;
    assert_int_equal(!!isnan(mint_solution_lower_bound(solution)), baseline);
    assert_int_equal(!isnan(mint_solution_statistic(solution)), method == MINT_METHOD_LESS);
    if (!baseline)
        assert_at_most(mint_solution_lower_bound(solution), optimum, 1e-9);
    if (mint_solution_is_optimal(solution))
        assert_close(mint_solution_loss(solution), optimum, 1e-9);
    if (method == MINT_METHOD_EXACT)
        assert_true(mint_solution_is_optimal(solution));
    assert_int_equal(mint_solution_is_integral(solution),
                     method == MINT_METHOD_LP &&
                         mint_solution_lower_bound(solution) > optimum - 1e-9);
}

TEST(every_method_agrees_with_brute_force) {
    mint_error error;
    for (uint64_t seed = 0; seed < 200; seed++) {
        Tiny tiny = tiny_new(seed, 9);
        Instance truth = tiny_instance(&tiny);
        mint_method method = (mint_method)(seed / 8 % METHODS);
        mint_instance *instance;
        mint_settings *settings;
        mint_solution *solution, *scored;
        assert_ok(instance_of(&tiny, &instance, &error));
        assert_ok(mint_settings_new(&settings, &error));
        assert_ok(mint_settings_set_method(settings, method, &error));
        const unsigned char forced[9] = {[2] = NODE_KEPT, [3] = NODE_REMOVED, [8] = NODE_KEPT};
        if (seed % 2) {
            truth.forced = forced;
            assert_ok(mint_settings_set_keep(settings, 1, (int[]){3}, &error));
            assert_ok(mint_settings_set_keep(settings, 3, (int[]){8, 2, 8}, &error));
            assert_ok(mint_settings_set_remove(settings, 1, (int[]){3}, &error));
        }
        assert_ok(mint_solve(instance, ALPHA_OF(tiny), settings, &solution, &error));
        const bool *removed = mint_solution_removed(solution);
        assert_ok(mint_evaluate(instance, ALPHA_OF(tiny), removed, &scored, &error));
        mint_settings_free(settings);
        mint_instance_free(instance);

        assert_true(!truth.forced || (!removed[2] && removed[3] && !removed[8]));
        check_loss(solution, &truth);
        check_claims(solution, method, brute_force_optimum(&truth));
        check_loss(scored, &truth);
        assert_memory_equal(mint_solution_removed(scored), removed, 9);
        assert_false(mint_solution_is_optimal(scored));
        mint_solution_free(solution);
        mint_solution_free(scored);
        tiny_free(&tiny);
    }
}

static size_t removed_by(const mint_instance *instance, const mint_settings *settings) {
    mint_error error;
    mint_solution *solution;
    assert_ok(mint_solve(instance, equal, settings, &solution, &error));
    size_t count = mint_solution_removed_count(solution);
    mint_solution_free(solution);
    return count;
}

TEST(the_baselines_follow_their_settings) {
    mint_error error;
    mint_instance *pair;
    mint_settings *settings;
    assert_ok(mint_instance_new(2, (double[]){0.9, 0.2}, 1, (int[]){0}, (int[]){1}, NULL, NULL,
                                &pair, &error));
    assert_int_equal(removed_by(pair, NULL), 1);
    assert_ok(mint_settings_new(&settings, &error));
    assert_ok(mint_settings_set_method(settings, MINT_METHOD_THRESHOLD, &error));
    assert_int_equal(removed_by(pair, settings), 1);
    assert_ok(mint_settings_set_threshold(settings, 0.1, &error));
    assert_int_equal(removed_by(pair, settings), 2);
    assert_ok(mint_settings_set_method(settings, MINT_METHOD_LESS, &error));
    assert_int_equal(removed_by(pair, settings), 1);
    assert_ok(mint_settings_set_rho(settings, 0, &error));
    assert_int_equal(removed_by(pair, settings), 2);
    assert_ok(mint_settings_set_less_cut(settings, MINT_LESS_CUT_FORWARD, &error));
    assert_int_equal(removed_by(pair, settings), 1);
    mint_settings_free(settings);
    mint_instance_free(pair);
}

TEST(a_budget_holds_with_forced_nodes_and_threads) {
    mint_error error;
    mint_settings *settings;
    mint_solution *solution;
    assert_ok(mint_settings_new(&settings, &error));
    assert_refused(mint_settings_set_threads(settings, 0, &error), "at least 1");
    assert_ok(mint_settings_set_threads(settings, 3, &error));
    assert_ok(mint_settings_set_remove(settings, 1, (int[]){3}, &error));
    for (uint64_t seed = 0; seed < 20; seed++) {
        Tiny tiny = tiny_new(seed, 9);
        Instance truth = tiny_instance(&tiny);
        truth.forced = (const unsigned char[9]){[3] = NODE_REMOVED};
        double least[10];
        brute_force_by_budget(&truth, least);
        mint_instance *instance;
        assert_ok(instance_of(&tiny, &instance, &error));
        const size_t budgets[] = {1, 3, 6, (size_t)1 << 32, MINT_NO_BUDGET};
        for (int k = 0; k < COUNT_OF(budgets); k++) {
            assert_ok(mint_settings_set_max_removed(settings, budgets[k], &error));
            assert_ok(mint_solve(instance, ALPHA_OF(tiny), settings, &solution, &error));
            assert_true(mint_solution_removed_count(solution) <= budgets[k]);
            check_claims(solution, MINT_METHOD_EXACT, least[budgets[k] < 9 ? budgets[k] : 9]);
            mint_solution_free(solution);
        }
        assert_ok(mint_settings_set_max_removed(settings, 0, &error));
        assert_refused(mint_solve(instance, equal, settings, &solution, &error), "must be removed");
        assert_ok(mint_settings_set_method(settings, MINT_METHOD_LP, &error));
        assert_refused(mint_solve(instance, equal, settings, &solution, &error), "cannot keep");
        assert_ok(mint_settings_set_method(settings, MINT_METHOD_EXACT, &error));
        mint_instance_free(instance);
        tiny_free(&tiny);
    }
    mint_settings_free(settings);
}

static mint_status path(const double *p, const int *to, const double *weight,
                        const double *covariance, mint_error *error) {
    mint_instance *instance = (mint_instance *)error; /* to see it cleared */
    mint_status status =
        mint_instance_new(3, p, 2, (int[]){0, 1}, to, weight, covariance, &instance, error);
    assert_null(instance);
    return status;
}

TEST(bad_arrays_are_refused_with_the_cause) {
    mint_error error;
    mint_instance *instance;
    const double p[] = {0.5, 0.5, 0.5};
    const int to[] = {1, 2};
    assert_refused(path(NULL, to, NULL, NULL, &error), "`p` is NULL");
    assert_refused(path(p, NULL, NULL, NULL, &error), "`to` is NULL");
    assert_refused(path((double[]){0, 1, 1.5}, to, NULL, NULL, &error), "p[2] is 1.5");
    assert_refused(path((double[]){0, NAN, 1}, to, NULL, NULL, &error), "p[1] is nan");
    assert_refused(path(p, (int[]){1, 3}, NULL, NULL, &error), "edge 1 joins 1 and 3");
    assert_refused(path(p, (int[]){-1, 2}, NULL, NULL, &error), "edge 0 joins 0 and -1");
    assert_refused(path(p, (int[]){1, 1}, NULL, NULL, &error), "edge 1 is a loop");
    assert_refused(path(p, (int[]){1, 0}, NULL, NULL, &error), "edges 0 and 1 both join");
    assert_refused(path(p, to, (double[]){1, -1}, NULL, &error), "weight[1] is -1");
    assert_refused(path(p, to, (double[]){INFINITY, 1}, NULL, &error), "weight[0] is inf");
    assert_refused(path(p, to, NULL, (double[]){0.25, 0.26}, &error), "covariance[1] is 0.26");
    assert_refused(path(p, to, NULL, (double[]){NAN, 0}, &error), "covariance[0] is nan");
    assert_refused(mint_instance_new(0, p, 0, NULL, NULL, NULL, NULL, &instance, &error),
                   "0 nodes");
    assert_refused(mint_instance_new(SIZE_MAX, p, 0, to, to, NULL, NULL, &instance, &error),
                   "nodes");
    assert_refused(mint_instance_new(3, p, SIZE_MAX, to, to, NULL, NULL, &instance, &error),
                   "edges");
    assert_int_equal(mint_instance_new(3, p, 0, NULL, NULL, NULL, NULL, NULL, NULL),
                     MINT_BAD_INPUT);
}

TEST(bad_settings_and_alphas_are_refused_with_the_cause) {
    mint_error error;
    mint_instance *one;
    mint_settings *settings;
    mint_solution *solution;
    assert_ok(mint_instance_new(1, (double[]){0.5}, 0, NULL, NULL, NULL, NULL, &one, &error));
    assert_ok(mint_settings_new(&settings, &error));
    assert_refused(mint_settings_set_method(settings, (mint_method)METHODS, &error), "mint_method");
    assert_refused(mint_settings_set_method(settings, (mint_method)-1, &error), "mint_method");
    assert_refused(mint_settings_set_less_cut(settings, (mint_less_cut)2, &error), "mint_less_cut");
    assert_refused(mint_settings_set_time_limit(settings, -1, &error), "time limit is -1");
    assert_refused(mint_settings_set_threshold(settings, 50, &error), "threshold is 50");
    assert_refused(mint_settings_set_rho(settings, NAN, &error), "rho is nan");
    assert_refused(mint_settings_set_keep(settings, 1, NULL, &error), "`nodes` is NULL");
    assert_refused(mint_settings_set_seed(NULL, 1, &error), "`settings` is NULL");
    assert_int_equal(removed_by(one, settings), 0); /* none of which changed anything */

    assert_refused(mint_solve(NULL, equal, NULL, &solution, &error), "`instance` is NULL");
    assert_refused(mint_solve(one, NULL, NULL, &solution, &error), "`alpha` is NULL");
    assert_refused(mint_solve(one, (double[]){0, 0, 0}, NULL, &solution, &error), "alpha is 0,0,0");
    assert_refused(mint_evaluate(one, equal, NULL, &solution, &error), "`removed` is NULL");
    assert_ok(mint_settings_set_remove(settings, 1, (int[]){1}, &error));
    assert_refused(mint_solve(one, equal, settings, &solution, &error), "node 1 is to be removed");
    assert_ok(mint_settings_set_remove(settings, 1, (int[]){0}, &error));
    assert_ok(mint_settings_set_keep(settings, 1, (int[]){0}, &error));
    assert_refused(mint_solve(one, equal, settings, &solution, &error), "both kept and removed");
    assert_null(solution);
    mint_settings_free(settings);
    mint_instance_free(one);
}

/* A largest independent set of a random graph, far too hard to prove. */
static const double hard_alpha[3] = {0.1, 0, 0.9};

static mint_instance *hard_instance(void) {
    enum { NODES = 600, LINKS = 8, EDGES = NODES * LINKS };
    Random random = {1};
    double p[NODES];
    int from[EDGES], to[EDGES];
    for (int e = 0; e < EDGES; e++) { /* steps below NODES / 2 that differ cannot repeat an edge */
        from[e] = e / LINKS;
        to[e] = (from[e] + 1 + 35 * (e % LINKS) + random_below(&random, 35)) % NODES;
        p[from[e]] = 0.5;
    }
    mint_error error;
    mint_instance *instance;
    assert_ok(mint_instance_new(NODES, p, EDGES, from, to, NULL, NULL, &instance, &error));
    return instance;
}

static void *stop_soon(void *settings) {
    nanosleep(&(struct timespec){.tv_nsec = 20000000}, NULL);
    mint_settings_set_stop(settings, true);
    return NULL;
}

static void check_cut_short(const mint_instance *instance, const mint_settings *settings) {
    mint_error error;
    mint_solution *solution;
    assert_ok(mint_solve(instance, hard_alpha, settings, &solution, &error));
    assert_false(mint_solution_is_optimal(solution));
    assert_true(mint_solution_lower_bound(solution) < mint_solution_loss(solution));
    mint_solution_free(solution);
}

TEST(a_solve_ends_on_request_or_at_its_time_limit) {
    mint_error error;
    mint_instance *instance = hard_instance();
    mint_settings *settings;
    mint_solution *solution;
    assert_ok(mint_settings_new(&settings, &error));
    assert_ok(mint_settings_set_time_limit(settings, 0, &error));
    pthread_t stopper;
    assert_int_equal(pthread_create(&stopper, NULL, stop_soon, settings), 0);
    check_cut_short(instance, settings);
    pthread_join(stopper, NULL);

    assert_ok(mint_settings_set_method(settings, MINT_METHOD_SDP, &error));
    check_cut_short(instance, settings);
    assert_ok(mint_settings_set_method(settings, MINT_METHOD_LESS, &error));
    assert_int_equal(mint_solve(instance, equal, settings, &solution, &error), MINT_STOPPED);
    assert_null(solution);
    mint_settings_set_stop(settings, false);
    assert_true(removed_by(instance, settings) > 0);

    assert_ok(mint_settings_set_method(settings, MINT_METHOD_EXACT, &error));
    assert_ok(mint_settings_set_time_limit(settings, 0.02, &error));
    check_cut_short(instance, settings);
    mint_settings_free(settings);
    mint_instance_free(instance);
}

enum { THREADS = 4, SOLVES = 10 * METHODS };

typedef struct {
    mint_instance *instance;
    mint_settings *settings[METHODS];
    double answer[SOLVES][2]; /* loss and bound; 0 after a failure */
} Batch;

static void *solve_batch(void *context) {
    Batch *batch = context;
    for (int k = 0; k < SOLVES; k++) {
        mint_solution *solution;
        const double alpha[3] = {5 + k, 0.1, 60};
        if (mint_solve(batch->instance, alpha, batch->settings[k % METHODS], &solution, NULL) !=
            MINT_OK)
            continue;
        batch->answer[k][0] = mint_solution_loss(solution);
        batch->answer[k][1] = fmax(-1e9, mint_solution_lower_bound(solution));
        mint_solution_free(solution);
    }
    return NULL;
}

TEST(threads_that_share_objects_get_the_answers_of_one) {
    mint_error error;
    Tiny tiny = tiny_new(2, TINY_MAX_NODES);
    Batch alone = {0}, batch[THREADS];
    assert_ok(instance_of(&tiny, &alone.instance, &error));
    for (int m = 0; m < METHODS; m++) {
        assert_ok(mint_settings_new(&alone.settings[m], &error));
        assert_ok(mint_settings_set_method(alone.settings[m], (mint_method)m, &error));
        assert_ok(mint_settings_set_seed(alone.settings[m], 7, &error));
    }
    pthread_t thread[THREADS];
    for (int t = 0; t < THREADS; t++) {
        batch[t] = alone;
        assert_int_equal(pthread_create(&thread[t], NULL, solve_batch, &batch[t]), 0);
    }
    solve_batch(&alone);
    for (int t = 0; t < THREADS; t++)
        pthread_join(thread[t], NULL);
    for (int k = 0; k < SOLVES; k++)
        assert_true(alone.answer[k][0] > 0);
    for (int t = 0; t < THREADS; t++)
        assert_memory_equal(batch[t].answer, alone.answer, sizeof alone.answer);
    for (int m = 0; m < METHODS; m++)
        mint_settings_free(alone.settings[m]);
    mint_instance_free(alone.instance);
    tiny_free(&tiny);
}

static mint_status use_everything(void *context) {
    const Tiny *tiny = context;
    mint_status status;
    mint_instance *instance = NULL;
    mint_settings *settings = NULL;
    mint_solution *solution = NULL;
    TRY(instance_of(tiny, &instance, NULL));
    TRY(mint_settings_new(&settings, NULL));
    TRY(mint_settings_set_keep(settings, 1, (int[]){0}, NULL));
    for (int m = 0; m < METHODS; m++) {
        TRY(mint_settings_set_method(settings, (mint_method)m, NULL));
        TRY(mint_solve(instance, ALPHA_OF(*tiny), settings, &solution, NULL));
        mint_solution_free(solution);
    }
done:
    mint_settings_free(settings);
    mint_instance_free(instance);
    return status;
}

TEST(survives_running_out_of_memory) {
    Tiny tiny = tiny_new(1, 8);
    check_allocation_failures(use_everything, &tiny);
    tiny_free(&tiny);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_method_agrees_with_brute_force),
        cmocka_unit_test(the_baselines_follow_their_settings),
        cmocka_unit_test(a_budget_holds_with_forced_nodes_and_threads),
        cmocka_unit_test(bad_arrays_are_refused_with_the_cause),
        cmocka_unit_test(bad_settings_and_alphas_are_refused_with_the_cause),
        cmocka_unit_test(a_solve_ends_on_request_or_at_its_time_limit),
        cmocka_unit_test(threads_that_share_objects_get_the_answers_of_one),
        cmocka_unit_test(survives_running_out_of_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
