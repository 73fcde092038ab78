/* MINT-SDP against brute force, the reference cases and sampling, and its back ends against each
 * other. */
#include "algorithms/sdp.h"
#include "algorithms/sdp/csdp_program.h"
#include "tests/support/cases.h"
#include "tests/support/check.h"

#include <pthread.h>
#include <string.h>

enum { BACKENDS = 2 };

static const SdpBackend *const backends[BACKENDS] = {&sdp_lowrank, &sdp_csdp};
static const atomic_bool stop_now = true;

static int installed_backends(void) {
    return csdp_is_installed() ? BACKENDS : 1;
}

typedef struct {
    SdpResult sdp;
    double loss;
} Answer;

static SdpSettings settings_for(const SdpBackend *backend) {
    SdpSettings settings = SDP_DEFAULTS;
    settings.backend = backend;
    settings.check_guarantee = true;
    return settings;
}

/* Solves, and checks what must hold of any answer. */
static Answer solve_checked(const Instance *instance, SdpSettings settings) {
    mint_error error;
    Answer answer;
    bool *removed = NEW(bool, instance->graph->nodes);
    REQUIRE(removed, "out of memory\n");
    assert_ok(sdp_solve(instance, &settings, removed, &answer.sdp, &error));
    answer.loss = instance_loss(instance, removed).total;
    for (int i = 0; instance->forced && i < instance->graph->nodes; i++)
        assert_int_not_equal(instance->forced[i], removed[i] ? NODE_KEPT : NODE_REMOVED);
    free(removed);
    assert_true(isfinite(answer.sdp.bound));
    assert_at_most(answer.sdp.bound, answer.loss, 1e-14);
    assert_at_most(answer.sdp.bound, answer.sdp.value, 1e-14);
    assert_at_most(answer.sdp.expected, answer.sdp.guarantee, 1e-7);
    return answer;
}

static mint_status status_of(const Instance *instance, SdpSettings settings) {
    SdpResult result;
    bool removed[SDP_CSDP_MAX_NODES + 1];
    return sdp_solve(instance, &settings, removed, &result, NULL);
}

/* Node i is joined to i + 1, i + 2, ... i + reach, modulo `nodes`. Every p is 1/2. */
typedef struct {
    Graph *graph;
    double *p;
} Ring;

static Ring ring_new(int nodes, int reach) {
    Edge *edge = NEW(Edge, nodes * reach);
    double *p = NEW(double, nodes);
    REQUIRE(edge && p, "out of memory\n");
    for (int i = 0; i < nodes; i++) {
        p[i] = 0.5;
        for (int k = 0; k < reach; k++)
            edge[i * reach + k] = (Edge){i, (i + k + 1) % nodes};
    }
    Graph *graph = graph_new(nodes, nodes * reach, edge, NULL, NULL);
    free(edge);
    REQUIRE(graph, "out of memory\n");
    return (Ring){graph, p};
}

static void ring_free(Ring *ring) {
    graph_free(ring->graph);
    free(ring->p);
}

TEST(back_ends_agree_and_bracket_the_optimum) {
    for (uint64_t seed = 0; seed < 300; seed++) {
        Random random = {seed};
        Tiny tiny = tiny_new(seed, 1 + (int)(seed % 11));
        Instance instance = tiny_instance(&tiny);
        unsigned char forced[TINY_MAX_NODES];
        for (int i = 0; i < TINY_MAX_NODES; i++)
            forced[i] = (unsigned char)(random_below(&random, 3) ? NODE_FREE : 1 + i % 2);
        instance.forced = seed < 200 ? NULL : forced;
        double optimum = brute_force_optimum(&instance), bound[BACKENDS];
        for (int b = 0; b < installed_backends(); b++) {
            Answer answer = solve_checked(&instance, settings_for(backends[b]));
            assert_true(answer.sdp.converged);
            assert_at_most(answer.sdp.bound, optimum, 1e-14);
            assert_at_most(optimum, answer.loss, 1e-14);
            assert_at_most(optimum, answer.sdp.expected, 1e-7);
            assert_at_most(answer.loss, answer.sdp.expected, 1e-7);
            bound[b] = answer.sdp.bound;
            assert_close(bound[0], bound[b], 1e-4);
        }
        tiny_free(&tiny);
    }
}

static void check_reference(const Case *row, SdpSettings settings, double tolerance) {
    Answer answer = solve_checked(&row->instance, settings);
    assert_true(answer.sdp.converged);
    if (!isnan(row->sdp_bound)) {
        assert_close(answer.sdp.bound, row->sdp_bound, tolerance);
        assert_at_most(answer.sdp.bound, row->sdp_bound, 1e-6);
    }
    if (!isnan(row->optimum)) {
        assert_at_most(answer.sdp.bound, row->optimum, 1e-8);
        assert_at_most(row->optimum, answer.loss, 1e-8);
    }
}

static void check_lowrank(const Case *row) {
    check_reference(row, settings_for(&sdp_lowrank), 1e-4);
}

static void check_every_way(const Case *row) {
    SdpSettings tight = settings_for(&sdp_lowrank);
    tight.tolerance = 1e-7;
    check_lowrank(row);
    check_reference(row, tight, 1e-6);
    if (csdp_is_installed())
        check_reference(row, settings_for(&sdp_csdp), 1e-5);
}

TEST(small_reference_cases) {
    for_each_small_case(check_every_way);
}

TEST(real_reference_cases) {
    if (getenv("MINT_SANITIZED"))
        skip();
    for_each_real_case(check_lowrank);
}

static void check_cut_short(const Case *row) {
    SdpSettings settings = settings_for(&sdp_lowrank);
    settings.deadline.stop = &stop_now;
    Answer answer = solve_checked(&row->instance, settings);
    assert_at_most(answer.sdp.bound, row->sdp_bound, 1e-6);
    assert_false(answer.sdp.converged && answer.sdp.bound < row->sdp_bound - 1e-2);
}

TEST(a_solve_cut_short_keeps_a_valid_bound) {
    for_each_small_case(check_cut_short);
}

/* Without weights, the floor under the relative gap is 1. */
static void check_converged(const Case *row) {
    SdpSettings settings = settings_for(&sdp_lowrank);
    settings.deadline.stop = &stop_now;
    for (int k = 1; k <= 4 && !row->instance.graph->weight; k++) {
        settings.tolerance = pow(0.2, k);
        SdpResult sdp = solve_checked(&row->instance, settings).sdp;
        assert_int_equal(sdp.converged,
                         sdp.value - sdp.bound <= settings.tolerance * fmax(1, fabs(sdp.bound)));
    }
}

TEST(converged_means_a_gap_within_the_tolerance) {
    for_each_small_case(check_converged);
}

/* With p = 1/2 and alpha = (1, 0, 1) / 2 on a cycle, the loss is n / 4 - cut / 8. */
TEST(the_pentagon_has_its_known_values) {
    Ring ring = ring_new(5, 1);
    Instance instance = {.graph = ring.graph, .p = ring.p, .alpha = {0.5, 0, 0.5}};
    double relaxed = 1.25 - 2.5 * (1 + cos(M_PI / 5)) / 8;
    for (int b = 0; b < installed_backends(); b++) {
        SdpSettings settings = settings_for(backends[b]);
        settings.tolerance = 1e-7;
        Answer answer = solve_checked(&instance, settings);
        assert_close(answer.sdp.bound, relaxed, 1e-6);
        assert_close(answer.loss, 0.75, 1e-15);
        assert_close(answer.sdp.expected, 0.75, 1e-6); /* each edge is cut 4 times in 5 */
        assert_close(answer.sdp.guarantee, 0.878 * relaxed + 0.122 * 1.25, 1e-6);
    }
    ring_free(&ring);
}

TEST(an_exact_relaxation_is_proved_to_rounding_error) {
    Ring ring = ring_new(400, 3);
    for (int i = 0; i < 400; i++)
        ring.p[i] = i % 20 ? 0.02 : 0.99;
    Instance instance = {.graph = ring.graph, .p = ring.p, .alpha = {0.7, 0.2, 0.1}};
    Answer answer = solve_checked(&instance, settings_for(&sdp_lowrank));
    assert_close(answer.sdp.bound, answer.loss, 1e-10);
    assert_close(answer.sdp.expected, answer.loss, 1e-12);
    ring_free(&ring);
}

/* Each seed gives a point and one sample of it, whose loss less `expected` has mean 0. */
TEST(expected_is_the_mean_of_single_roundings) {
    const int samples[BACKENDS] = {5000, 150};
    Tiny tiny = tiny_new(7, 12);
    Instance instance = tiny_instance(&tiny);
    instance.alpha = (Alpha){0.5, 0.02, 0.48};
    for (int b = 0; b < installed_backends(); b++) {
        SdpSettings settings = settings_for(backends[b]);
        settings.roundings = 1;
        double sum = 0, squares = 0;
        for (int k = 0; k < samples[b]; k++) {
            settings.seed = (uint64_t)k;
            Answer answer = solve_checked(&instance, settings);
            double deviation = answer.loss - answer.sdp.expected;
            sum += deviation;
            squares += deviation * deviation;
        }
        assert_true(squares / samples[b] > 1e-4);
        assert_at_most(fabs(sum), 4 * sqrt(squares), 0);
    }
    tiny_free(&tiny);
}

TEST(more_roundings_never_do_worse) {
    Ring ring = ring_new(41, 3);
    Instance instance = {.graph = ring.graph, .p = ring.p, .alpha = {0.75, 0, 0.25}};
    SdpSettings settings = settings_for(&sdp_lowrank);
    for (int i = 0; i < 41; i++)
        ring.p[i] += 0.05 * sin(i * i);
    double first = 0, last = INFINITY;
    for (settings.roundings = 1; settings.roundings < 100; settings.roundings++) {
        double loss = solve_checked(&instance, settings).loss;
        assert_at_most(loss, last, 1e-14);
        first = fmax(first, last = loss);
    }
    assert_true(last < first);
    ring_free(&ring);
}

/* Sweeping these in the order of their nodes never converges. */
TEST(frustrated_rings_converge) {
    for (int nodes = 41; nodes < 310; nodes += 87) {
        Ring ring = ring_new(nodes, 3);
        Instance instance = {.graph = ring.graph, .p = ring.p, .alpha = {0.6, 0.1, 0.3}};
        assert_true(solve_checked(&instance, settings_for(&sdp_lowrank)).sdp.converged);
        ring_free(&ring);
    }
}

TEST(empty_edgeless_and_zero_functions) {
    const Edge edge[] = {{0, 1}, {1, 2}};
    const double p[] = {1, 1, 1}, mixed[] = {0, 0.5, 1};
    Graph *empty = graph_new(0, 0, edge, NULL, NULL), *edgeless = graph_new(3, 0, edge, NULL, NULL);
    Graph *path = graph_new(3, 2, edge, NULL, NULL);
    const Instance instance[] = {{.graph = empty, .p = p, .alpha = {0.2, 0.7, 0.1}},
                                 {.graph = edgeless, .p = mixed, .alpha = {0.2, 0.7, 0.1}},
                                 {.graph = path, .p = p, .alpha = {0.2, 0.7, 0.1}},
                                 {.graph = path, .p = mixed, .alpha = {1, 0, 0}}};
    int ways = installed_backends();
    for (int k = 0; k < COUNT_OF(instance) * ways; k++) {
        Answer answer = solve_checked(&instance[k / ways], settings_for(backends[k % ways]));
        assert_true(answer.sdp.converged);
        assert_true(answer.sdp.bound == 0 && answer.loss == 0 && answer.sdp.expected == 0);
    }
    graph_free(empty);
    graph_free(edgeless);
    graph_free(path);
}

/* Without the first part of the loss, the answer is proportional to the weights. */
TEST(huge_and_tiny_weights_only_scale_the_answer) {
    const Edge edge[] = {{0, 1}, {1, 2}, {0, 2}, {2, 3}};
    const double p[] = {0.1, 0.6, 0.5, 0.9}, scale[] = {1, 1e-200, 1e200, 1e308};
    double unscaled = 0;
    int ways = installed_backends();
    for (int k = 0; k < COUNT_OF(scale) * ways; k++) {
        double w = scale[k / ways];
        Graph *graph = graph_new(4, 4, edge, (double[]){w, w, w, w}, NULL);
        Instance instance = {.graph = graph, .p = p, .alpha = {0, 0.1, 0.9}};
        SdpSettings settings = settings_for(backends[k % ways]);
        if (w == 1e308) {
            assert_int_equal(status_of(&instance, settings), MINT_BAD_INPUT);
        } else {
            double bound = solve_checked(&instance, settings).sdp.bound;
            unscaled = k == 0 ? bound : unscaled;
            assert_close(bound / w, unscaled, 2e-4);
            assert_true(bound < 0);
        }
        graph_free(graph);
    }
}

/* Too many nodes to factor. The loss is n / 4 - cut / 8 again, and every edge can be cut. */
TEST(a_large_graph_is_bounded_without_a_factorisation) {
    enum { NODES = 33000 };
    Ring ring = ring_new(NODES, 1);
    Instance instance = {.graph = ring.graph, .p = ring.p, .alpha = {0.5, 0, 0.5}};
    SdpSettings settings = settings_for(&sdp_lowrank);
    settings.roundings = 16;
    settings.tolerance = 1e-2;
    Answer answer = solve_checked(&instance, settings);
    assert_at_most(answer.sdp.bound, NODES / 8.0, 0);
    assert_close(answer.sdp.bound, NODES / 8.0, 1e-8);
    assert_close(answer.sdp.value, NODES / 8.0, 1e-2);
    ring_free(&ring);
}

TEST(bad_requests_are_refused) {
    mint_error error;
    Ring ring = ring_new(SDP_CSDP_MAX_NODES + 1, 1);
    Instance instance = {.graph = ring.graph, .p = ring.p, .alpha = {0.5, 0, 0.5}};
    SdpSettings settings = settings_for(&sdp_csdp);
    assert_int_equal(sdp_solve(&instance, &settings, NULL, NULL, &error), MINT_BAD_INPUT);
    assert_non_null(strstr(error.message, "at most 2000 nodes"));
    settings = SDP_DEFAULTS;
    settings.roundings = 0;
    assert_int_equal(status_of(&instance, settings), MINT_BAD_INPUT);
    settings = SDP_DEFAULTS;
    settings.tolerance = NAN;
    assert_int_equal(status_of(&instance, settings), MINT_BAD_INPUT);
    ring_free(&ring);
}

typedef struct {
    Instance instance;
    SdpSettings settings;
    SdpResult result;
    bool removed[300];
} Job;

static mint_status run_job(void *context) {
    Job *job = context;
    return sdp_solve(&job->instance, &job->settings, job->removed, &job->result, NULL);
}

static void *run_job_in_thread(void *job) {
    return run_job(job) == MINT_OK ? job : NULL;
}

TEST(threads_get_the_same_bits) {
    enum { THREADS = 4 };
    Ring ring = ring_new(300, 3);
    Job alone = {.instance = {.graph = ring.graph, .p = ring.p, .alpha = {0.6, 0.1, 0.3}},
                 .settings = SDP_DEFAULTS};
    Job job[THREADS] = {alone, alone, alone, alone};
    pthread_t thread[THREADS];
    for (int t = 0; t < THREADS; t++)
        assert_int_equal(pthread_create(&thread[t], NULL, run_job_in_thread, &job[t]), 0);
    assert_int_equal(run_job(&alone), MINT_OK);
    for (int t = 0; t < THREADS; t++) {
        void *done;
        pthread_join(thread[t], &done);
        assert_non_null(done);
        assert_true(job[t].result.bound == alone.result.bound);
        assert_memory_equal(job[t].removed, alone.removed, sizeof alone.removed);
    }
    ring_free(&ring);
}

TEST(running_out_of_memory_is_reported) {
    Ring large = ring_new(300, 1), small = ring_new(7, 2);
    Job job = {.instance = {.graph = large.graph, .p = large.p, .alpha = {0.7, 0.1, 0.2}},
               .settings = SDP_DEFAULTS};
    check_allocation_failures(run_job, &job);
    job.settings.deadline.stop = &stop_now;
    check_allocation_failures(run_job, &job);
    job.instance.graph = small.graph;
    job.settings = settings_for(&sdp_csdp);
    if (csdp_is_installed())
        check_allocation_failures(run_job, &job);
    ring_free(&large);
    ring_free(&small);
}

static double spin_product(const SdpFactor *factor, int i, int j) {
    double sum = 0;
    for (int axis = 0; axis < factor->rank; axis++)
        sum += factor->vector[i * factor->rank + axis] * factor->vector[j * factor->rank + axis];
    return sum;
}

/* x_i = (1 + X_in) / 2 and x_i x_j = (1 + X_in + X_jn + X_ij) / 4, where n is the last row. */
TEST(the_unrounded_factor_attains_the_value) {
    for (uint64_t seed = 0; seed < 60; seed++) {
        mint_error error;
        int n = 1 + (int)(seed % 9);
        Tiny tiny = tiny_new(seed, n);
        Instance instance = tiny_instance(&tiny);
        SdpFactor factor;
        assert_ok(sdp_relax(&instance, &SDP_DEFAULTS, &factor, &error));
        Quadratic *f = quadratic_new(tiny.graph);
        quadratic_set_loss(f, &instance);
        double value = f->constant;
        for (int i = 0; i < n; i++)
            value += f->linear[i] * (1 + spin_product(&factor, i, n)) / 2;
        for (int e = 0; e < tiny.graph->edges; e++) {
            int u = tiny.graph->edge[e].u, v = tiny.graph->edge[e].v;
            value += f->coupling[e] / 4 *
                     (1 + spin_product(&factor, u, n) + spin_product(&factor, v, n) +
                      spin_product(&factor, u, v));
        }
        assert_true(factor.converged);
        assert_close(value, solve_checked(&instance, settings_for(&sdp_lowrank)).sdp.value, 1e-12);
        free(factor.vector);
        quadratic_free(f);
        tiny_free(&tiny);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(back_ends_agree_and_bracket_the_optimum),
        cmocka_unit_test(small_reference_cases),
        cmocka_unit_test(real_reference_cases),
        cmocka_unit_test(a_solve_cut_short_keeps_a_valid_bound),
        cmocka_unit_test(converged_means_a_gap_within_the_tolerance),
        cmocka_unit_test(the_pentagon_has_its_known_values),
        cmocka_unit_test(an_exact_relaxation_is_proved_to_rounding_error),
        cmocka_unit_test(expected_is_the_mean_of_single_roundings),
        cmocka_unit_test(more_roundings_never_do_worse),
        cmocka_unit_test(frustrated_rings_converge),
        cmocka_unit_test(empty_edgeless_and_zero_functions),
        cmocka_unit_test(huge_and_tiny_weights_only_scale_the_answer),
        cmocka_unit_test(a_large_graph_is_bounded_without_a_factorisation),
        cmocka_unit_test(bad_requests_are_refused),
        cmocka_unit_test(threads_get_the_same_bits),
        cmocka_unit_test(running_out_of_memory_is_reported),
        cmocka_unit_test(the_unrounded_factor_attains_the_value),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
