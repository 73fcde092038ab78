/* The exact solver against brute force, known independent sets and the reference cases. */
#include "algorithms/exact.h"
#include "algorithms/lp.h"
#include "tests/support/cases.h"
#include "tests/support/check.h"

#include <pthread.h>
#include <string.h>

enum { MAX_NODES = 8192 };

typedef struct {
    bool removed[MAX_NODES];
    ExactResult result;
    double loss;
} Answer;

/* Solves, and checks all that can be checked without knowing the optimum. */
static Answer solve(const Instance *instance, ExactSettings settings) {
    mint_error error;
    Answer answer;
    assert_true(instance->graph->nodes <= MAX_NODES);
    assert_ok(exact_solve(instance, &settings, answer.removed, &answer.result, &error));
    for (int i = 0; instance->forced && i < instance->graph->nodes; i++)
        assert_int_not_equal(instance->forced[i], answer.removed[i] ? NODE_KEPT : NODE_REMOVED);
    answer.loss = instance_loss(instance, answer.removed).total;
    assert_at_most(answer.result.bound, answer.loss, 0);
    assert_int_equal(answer.result.optimal,
                     answer.loss - answer.result.bound <= 1e-9 * answer.loss);
    return answer;
}

/* The limit turns a weakened bound into a failure rather than a hang. */
static Answer prove(const Instance *instance) {
    Answer answer = solve(instance, (ExactSettings){.work_limit = 2});
    assert_true(answer.result.optimal);
    return answer;
}

static const unsigned char *force_some(uint64_t seed, int nodes, unsigned char *forced) {
    Random random = {seed};
    for (int i = 0; i < nodes; i++)
        forced[i] = (unsigned char)(random_below(&random, 4) ? 0 : random_below(&random, 3));
    return forced;
}

TEST(tiny_instances_match_brute_force) {
    int branched = 0;
    for (uint64_t seed = 0; seed < 1500; seed++) {
        int nodes = (int)(seed % 13);
        Tiny tiny = tiny_new(seed, nodes);
        if (seed % 7 < 4) { /* toward independent sets, where the LP is fractional */
            tiny.alpha = (Alpha){0.2, 0.01, 0.79};
            for (int i = 0; i < nodes && !tiny.graph->covariance; i++)
                tiny.p[i] = 0.1 + tiny.p[i] / 4;
        }
        Instance instance = tiny_instance(&tiny);
        unsigned char forced[TINY_MAX_NODES];
        instance.forced = seed % 2 ? force_some(seed, nodes, forced) : NULL;
        Answer answer = prove(&instance);
        assert_close(answer.loss, brute_force_optimum(&instance), 1e-9);
        branched += answer.result.branchings > 0;
        tiny_free(&tiny);
    }
    assert_true(branched >= 50);
}

/* Weights over twelve orders of magnitude, on enough nodes for the semidefinite bound. */
TEST(uneven_weights_match_brute_force) {
    enum { NODES = 16 };
    for (uint64_t seed = 0; seed < 12; seed++) {
        Random random = {seed};
        Edge edge[NODES * NODES];
        double weight[NODES * NODES], p[NODES];
        int edges = 0;
        for (int u = 0; u < NODES; u++) {
            p[u] = 0.4 + 0.2 * random_uniform(&random);
            for (int v = 0; v < u; v++)
                if (random_below(&random, 2)) {
                    weight[edges] = pow(10, 12 * random_uniform(&random) - 8);
                    edge[edges++] = (Edge){v, u};
                }
        }
        Graph *graph = graph_new(NODES, edges, edge, weight, NULL);
        Instance instance = {.graph = graph, .p = p, .alpha = {0.001, 0, 0.999}};
        assert_close(prove(&instance).loss, brute_force_optimum(&instance), 1e-9);
        graph_free(graph);
    }
}

/* ---- Independent sets ------------------------------------------------------------------------ */

typedef bool (*Adjacency)(int u, int v, int size);

static bool cycle(int u, int v, int size) {
    return v - u == 1 || v - u == size - 1;
}

static bool complete(int u, int v, int size) {
    return u < v && v < size;
}

static bool hypercube(int u, int v, int size) {
    return v < size && __builtin_popcount((unsigned)(u ^ v)) == 1;
}

/* Words at a Hamming distance below 3: an independent set is a code that corrects one error. */
static bool near_words(int u, int v, int size) {
    return v < size && __builtin_popcount((unsigned)(u ^ v)) < 3;
}

static bool paley(int u, int v, int prime) {
    for (int root = 1; root < prime; root++)
        if (root * root % prime == v - u)
            return true;
    return false;
}

static bool queens(int u, int v, int side) {
    int rows = v / side - u / side, columns = abs(v % side - u % side);
    return rows == 0 || columns == 0 || rows == columns;
}

static unsigned nth_subset(int index, int members) {
    unsigned set = 0;
    while (__builtin_popcount(set) != members || index-- > 0)
        set++;
    return set;
}

static bool kneser(int u, int v, int members) {
    return (nth_subset(u, members) & nth_subset(v, members)) == 0;
}

static bool many_pentagons(int u, int v, int size) {
    return u / size == v / size && cycle(u % size, v % size, size);
}

static Graph *graph_of(Adjacency adjacent, int nodes, int parameter) {
    Edge *edge = NEW(Edge, nodes * nodes / 2);
    int edges = 0;
    for (int u = 0; u < nodes; u++)
        for (int v = u + 1; v < nodes; v++)
            if (adjacent(u, v, parameter))
                edge[edges++] = (Edge){u, v};
    Graph *graph = graph_new(nodes, edges, edge, NULL, NULL);
    free(edge);
    assert_non_null(graph);
    return graph;
}

/* The paper's reduction: an edge left costs more than a node removed, so the nodes that are kept
 * form a maximum independent set. */
static Instance independent_set_instance(const Graph *graph, double *p) {
    for (int i = 0; i < graph->nodes; i++)
        p[i] = 0.5;
    return (Instance){.graph = graph, .p = p, .alpha = {0.1, 0, 0.9}};
}

TEST(known_independent_sets_are_found_and_proved) {
    const struct {
        Adjacency adjacent;
        int nodes, parameter, largest;
    } known[] = {{kneser, 10, 2, 4} /* Petersen */,
                 {kneser, 28, 2, 7},
                 {kneser, 35, 3, 15},
                 {kneser, 84, 3, 28},
                 {cycle, 5, 5, 2},
                 {cycle, 100, 100, 50},
                 {cycle, 101, 101, 50},
                 {complete, 30, 30, 1},
                 {hypercube, 128, 128, 64},
                 {near_words, 32, 32, 4},
                 {near_words, 64, 64, 8},
                 {paley, 17, 17, 3},
                 {paley, 29, 29, 4},
                 {paley, 61, 61, 5},
                 {queens, 64, 8, 8},
                 {many_pentagons, 1000, 5, 400}};
    for (int k = 0; k < COUNT_OF(known); k++) {
        double p[MAX_NODES];
        Graph *graph = graph_of(known[k].adjacent, known[k].nodes, known[k].parameter);
        Instance instance = independent_set_instance(graph, p);
        Answer answer = prove(&instance);
        assert_int_equal(graph->nodes - count_removed(graph->nodes, answer.removed),
                         known[k].largest);
        assert_close(instance_loss(&instance, answer.removed).l3, 0, 0);
        graph_free(graph);
    }
}

/* ---- The reference cases --------------------------------------------------------------------- */

/* The one row without an optimum. This value is GLPK's, from the components that the LP leaves
 * undecided, with triangle inequalities added. */
static const double OPEN_FACEBOOK_OPTIMUM = 648.891643998;

static void check_optimum(const Case *row) {
    Answer answer = prove(&row->instance);
    assert_at_most(row->lp_bound, answer.result.bound, 1e-8);
    assert_close(answer.loss, isnan(row->optimum) ? OPEN_FACEBOOK_OPTIMUM : row->optimum, 1e-8);
}

TEST(small_cases_are_proved) {
    for_each_small_case(check_optimum);
}

TEST(real_cases_are_proved) {
    for_each_real_case(check_optimum);
}

/* ---- Limits ---------------------------------------------------------------------------------- */

static double lp_loss(const Instance *instance, uint64_t seed) {
    mint_error error;
    bool removed[MAX_NODES];
    LpSettings settings = LP_DEFAULTS;
    settings.seed = seed;
    LpResult result;
    assert_ok(lp_solve(instance, &settings, removed, &result, &error));
    return instance_loss(instance, removed).total;
}

static void check_work_limits(const Case *row) {
    for (uint64_t k = 0; k < 24 && !row->lp_integral; k++) {
        double limit = k == 0 ? 1e-12 : 1e-5 * pow(1.35, (double)k);
        Answer answer = solve(&row->instance, (ExactSettings){.seed = k, .work_limit = limit});
        assert_at_most(row->lp_bound, answer.result.bound, 1e-8);
        assert_at_most(answer.result.bound, row->optimum, 1e-8);
        assert_at_most(answer.loss, lp_loss(&row->instance, k), 0);
        assert_false(k == 0 && answer.result.optimal);
    }
}

TEST(any_work_limit_leaves_a_bound_and_is_no_worse_than_lp) {
    for_each_small_case(check_work_limits);
}

static void check_stopped_at_once(const Case *row) {
    static const atomic_bool stop = true;
    const Deadline passed[] = {{.stop = &stop}, {.at = 1e-9}};
    for (int k = 0; k < COUNT_OF(passed); k++) {
        Answer answer = solve(&row->instance, (ExactSettings){.deadline = passed[k]});
        assert_at_most(answer.result.bound, row->lp_bound, 1e-8);
        assert_false(answer.result.optimal && !row->lp_integral);
        if (strcmp(row->name, "ws-hate") == 0 && !row->lp_integral)
            assert_close(answer.result.bound, 12.12, 1e-3); /* as release 1.0.0 gives */
        unsigned char forced[MAX_NODES];
        Instance bound_by_force = row->instance;
        bound_by_force.forced = force_some(1, row->instance.graph->nodes, forced);
        answer = solve(&bound_by_force, (ExactSettings){.deadline = passed[k]});
        if (row->lp_integral)
            assert_at_most(answer.result.bound, prove(&bound_by_force).loss, 1e-9);
    }
}

TEST(a_passed_deadline_leaves_a_bound) {
    for_each_small_case(check_stopped_at_once);
}

/* The best code of length 8 has 20 words, which no bound here comes near proving. */
TEST(a_deadline_ends_a_hopeless_search) {
    double p[MAX_NODES];
    Graph *graph = graph_of(near_words, 256, 256);
    Instance instance = independent_set_instance(graph, p);
    Answer answer = solve(&instance, (ExactSettings){.deadline = deadline_in(0.05, NULL)});
    assert_false(answer.result.optimal);
    assert_at_most(answer.result.bound, 0.05 * (256 - 20), 1e-9);
    graph_free(graph);
}

typedef struct {
    const Instance *instance;
    Answer answer;
} Job;

static mint_status run_job(Job *job) {
    return exact_solve(job->instance, &(ExactSettings){.seed = 7, .work_limit = 0.03},
                       job->answer.removed, &job->answer.result, NULL);
}

static void *run_thread(void *job) {
    return run_job(job) == MINT_OK ? job : NULL;
}

TEST(threads_repeat_a_limited_search_exactly) {
    double p[MAX_NODES];
    Graph *graph = graph_of(paley, 101, 101);
    Instance instance = independent_set_instance(graph, p);
    Job alone = {.instance = &instance}, job[2] = {alone, alone};
    assert_int_equal(run_job(&alone), MINT_OK);
    assert_false(alone.answer.result.optimal);
    pthread_t thread[2];
    for (int k = 0; k < 2; k++)
        assert_int_equal(pthread_create(&thread[k], NULL, run_thread, &job[k]), 0);
    for (int k = 0; k < 2; k++) {
        void *returned;
        assert_int_equal(pthread_join(thread[k], &returned), 0);
        assert_non_null(returned);
        assert_memory_equal(job[k].answer.removed, alone.answer.removed, 101);
        assert_close(job[k].answer.result.bound, alone.answer.result.bound, 0);
    }
    graph_free(graph);
}

static mint_status solve_job(void *job) {
    return run_job(job);
}

static mint_status solve_stopped_job(void *context) {
    Job *job = context;
    return exact_solve(job->instance, &(ExactSettings){.deadline = {.at = 1e-9}},
                       job->answer.removed, &job->answer.result, NULL);
}

TEST(allocation_failures_are_reported) {
    double p[MAX_NODES];
    Graph *graph[] = {graph_of(many_pentagons, 15, 5), graph_of(paley, 17, 17)};
    for (int k = 0; k < COUNT_OF(graph); k++) {
        Instance instance = independent_set_instance(graph[k], p);
        check_allocation_failures(solve_job, &(Job){.instance = &instance});
        check_allocation_failures(solve_stopped_job, &(Job){.instance = &instance});
        graph_free(graph[k]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tiny_instances_match_brute_force),
        cmocka_unit_test(uneven_weights_match_brute_force),
        cmocka_unit_test(known_independent_sets_are_found_and_proved),
        cmocka_unit_test(small_cases_are_proved),
        cmocka_unit_test(real_cases_are_proved),
        cmocka_unit_test(any_work_limit_leaves_a_bound_and_is_no_worse_than_lp),
        cmocka_unit_test(a_passed_deadline_leaves_a_bound),
        cmocka_unit_test(a_deadline_ends_a_hopeless_search),
        cmocka_unit_test(threads_repeat_a_limited_search_exactly),
        cmocka_unit_test(allocation_failures_are_reported),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
