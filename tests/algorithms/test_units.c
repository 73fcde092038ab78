/* No answer depends on the unit of cost: every method and back end, through solve(). */
#include "algorithms/backends.h"
#include "algorithms/sdp/csdp_program.h"
#include "tests/support/cases.h"
#include "tests/support/check.h"

#include <string.h>

enum { MAX_NODES = 128, NODES = 9, WIDEST_POWER = 13 };

typedef struct {
    Solution solution; /* with its loss and bound back in the original unit */
    bool removed[MAX_NODES];
} Answer;

/* Multiplies every cost by `unit` as a user would: the weights and alpha1 grow by it, and alpha is
 * then scaled to sum to 1. */
static Answer solve_in_unit(const Instance *instance, SolveSettings settings, double unit) {
    mint_error error;
    const Graph *graph = instance->graph;
    double *weight = NEW(double, graph->edges);
    REQUIRE(weight, "out of memory\n");
    for (int e = 0; e < graph->edges; e++)
        weight[e] = unit * graph_weight(graph, e);
    Graph *heavier = graph_new(graph->nodes, graph->edges, graph->edge, weight, graph->covariance);
    free(weight);
    REQUIRE(heavier, "out of memory\n");
    Instance scaled = *instance;
    Alpha alpha = instance->alpha;
    scaled.graph = heavier;
    assert_ok(alpha_scale(unit * alpha.a1, alpha.a2, alpha.a3, &scaled.alpha, &error));
    settings.less.rho *= unit;

    Answer answer = {0};
    assert_true(graph->nodes <= MAX_NODES);
    assert_ok(solve(&scaled, &settings, answer.removed, &answer.solution, &error));
    assert_false(answer.solution.lower_bound > answer.solution.loss.total);
    answer.solution.loss = instance_loss(instance, answer.removed);
    answer.solution.lower_bound *= (unit * alpha.a1 + alpha.a2 + alpha.a3) / unit;
    graph_free(heavier);
    return answer;
}

/* The LP perturbs alpha itself, and the SDP rounds at random, so only their bounds must agree. */
static void check_same(const Answer *answer, const Answer *plain, Method method, double price) {
    const Solution *ours = &answer->solution, *theirs = &plain->solution;
    if (isnan(theirs->lower_bound)) {
        assert_memory_equal(answer->removed, plain->removed, sizeof plain->removed);
    } else if (method == METHOD_SDP) {
        assert_true(ours->sdp.converged);
        assert_at_most(fabs(ours->lower_bound - theirs->lower_bound),
                       SDP_TOLERANCE * fmax(price, fabs(theirs->lower_bound)), 0);
    } else {
        assert_relative(ours->lower_bound, theirs->lower_bound, OPTIMALITY_TOLERANCE);
        assert_int_equal(ours->lp.half_nodes, theirs->lp.half_nodes);
        assert_int_equal(ours->optimal, theirs->optimal);
    }
}

static void check_units(const Instance *instance, SolveSettings settings, double optimum,
                        int step) {
    Answer plain = solve_in_unit(instance, settings, 1);
    for (int power = -WIDEST_POWER; power <= WIDEST_POWER; power += step) {
        Answer answer = solve_in_unit(instance, settings, pow(10, power));
        check_same(&answer, &plain, settings.method, 3); /* no weight here is above 3 */
        assert_false(answer.solution.lower_bound > optimum * (1 + 1e-8));
        assert_true(answer.solution.optimal || settings.method != METHOD_EXACT);
        if (answer.solution.optimal)
            assert_relative(answer.solution.loss.total, optimum, 1e-8);
    }
}

static SolveSettings settings_of(Method method) {
    SolveSettings settings = SOLVE_DEFAULTS;
    settings.method = method;
    settings.less.rho = 2;
    return settings;
}

static void check_tiny_instances(SolveSettings settings, uint64_t count, int step) {
    const unsigned char forced[NODES] = {NODE_KEPT, NODE_REMOVED, NODE_REMOVED};
    for (uint64_t seed = 0; seed < count; seed++) {
        Tiny tiny = tiny_new(seed, NODES);
        Instance instance = tiny_instance(&tiny);
        instance.forced = seed % 7 < 2 ? forced : NULL;
        check_units(&instance, settings, brute_force_optimum(&instance), step);
        tiny_free(&tiny);
    }
}

/* Greedy removal meets exact ties in marginal loss, which rounding breaks. */
static bool ignores_units(int method) {
    return method != METHOD_GREEDY;
}

TEST(every_method_from_1e_minus_13_to_1e13) {
    for (int method = 0; method < METHOD_COUNT; method++)
        if (ignores_units(method))
            check_tiny_instances(settings_of((Method)method), 200, 1);
}

TEST(every_back_end_from_1e_minus_13_to_1e13) {
    for (int backend = 0; backend < BACKEND_COUNT; backend++) {
        if (backend == BACKEND_CSDP && !csdp_is_installed())
            continue;
        SolveSettings settings = settings_of(backend_methods[backend]);
        backend_select((Backend)backend, &settings);
        check_tiny_instances(settings, backend == BACKEND_CSDP ? 16 : 100,
                             backend == BACKEND_CSDP ? 13 : 2);
    }
}

static void check_case(const Case *row) {
    for (int method = 0; method < METHOD_COUNT; method++)
        if (ignores_units(method))
            check_units(&row->instance, settings_of((Method)method), row->optimum, 13);
}

TEST(the_reference_cases_in_other_units) {
    for_each_small_case(check_case);
}

/* With a tolerance that has a floor of 1, both methods claim a proof for a wrong decision here. */
static void check_light_weights(const Case *row) {
    if (strcmp(row->name, "ws-hate") != 0 || row->lp_integral)
        return;
    Solution lp = solve_in_unit(&row->instance, settings_of(METHOD_LP), 1e-11).solution;
    Solution exact = solve_in_unit(&row->instance, settings_of(METHOD_EXACT), 1e-11).solution;
    assert_false(lp.optimal);
    assert_relative(lp.lower_bound, 13.21290152, 1e-8);
    assert_true(exact.optimal);
    assert_relative(exact.loss.total, 15.11098134, 1e-8);
}

TEST(ws_hate_with_weights_of_1e_minus_11) {
    for_each_small_case(check_light_weights);
}

/* A triangle must lose two nodes, and its LP loses three halves. A fourth node, forced out, adds
 * to both. So the LP's gap can be set at will. */
TEST(a_gap_is_a_proof_only_within_the_tolerance) {
    const unsigned char forced[] = {NODE_FREE, NODE_FREE, NODE_FREE, NODE_REMOVED};
    Graph *graph = graph_new(4, 3, (Edge[]){{0, 1}, {1, 2}, {0, 2}}, NULL, NULL);
    const double gaps[] = {1e-4, 1e-6, 2e-9, 5e-10};
    for (int k = 0; k < COUNT_OF(gaps); k++)
        for (int power = -WIDEST_POWER; power <= WIDEST_POWER; power += WIDEST_POWER) {
            double p = 1 - 2 * gaps[k];
            Instance instance = {.graph = graph,
                                 .p = (double[]){p, p, p, 0},
                                 .alpha = {0.1, 0, 0.9},
                                 .forced = forced};
            SolveSettings settings = settings_of(METHOD_LP);
            settings.lp.perturbations = 0;
            Solution lp = solve_in_unit(&instance, settings, pow(10, power)).solution;
            assert_relative(relative_gap(lp.loss.total, lp.lower_bound), gaps[k], 1e-3);
            assert_int_equal(lp.optimal, gaps[k] < 1e-9);
        }
    graph_free(graph);
}

static double any_magnitude(Random *random) {
    return pow(10, WIDEST_POWER * (2 * random_uniform(random) - 1));
}

static void check_proof(const Instance *instance, SolveSettings settings, double optimum,
                        uint64_t seed) {
    mint_error error;
    bool removed[NODES];
    Solution solution;
    assert_ok(solve(instance, &settings, removed, &solution, &error));
    bool must_prove = settings.method == METHOD_EXACT && !settings.deadline.stop;
    REQUIRE(bound_is_consistent(optimum, solution.lower_bound) &&
                solution.lower_bound <= solution.loss.total &&
                (solution.optimal ? is_tie(solution.loss.total, optimum) : !must_prove),
            "seed %d, %s: loss %.17g, bound %.17g, optimum %.17g\n", (int)seed,
            method_names[settings.method], solution.loss.total, solution.lower_bound, optimum);
}

/* Costs of all sizes in one instance, so that the loss may be tiny, or 0, beside its terms. Sure
 * nodes that are forced out cost nothing, but their penalties cancel against the constant. */
TEST(proofs_hold_when_large_terms_cancel) {
    static const atomic_bool stop = true;
    const unsigned char forced[NODES] = {NODE_REMOVED, NODE_REMOVED, NODE_REMOVED};
    for (uint64_t seed = 0; seed < 1500; seed++) {
        Random random = {seed};
        int nodes = 3 + (int)(seed % 7);
        Tiny tiny = tiny_new(seed, nodes);
        double weight[NODES * NODES], usual = any_magnitude(&random);
        for (int e = 0; e < tiny.graph->edges; e++)
            weight[e] =
                random_below(&random, 4) ? usual * random_uniform(&random) : any_magnitude(&random);
        Graph *graph = graph_new(nodes, tiny.graph->edges, tiny.graph->edge, weight, NULL);
        Instance instance = {
            .graph = graph, .p = tiny.p, .alpha = tiny.alpha, .forced = seed % 2 ? forced : NULL};
        for (int i = 0; instance.forced && i < 3; i++)
            tiny.p[i] = 1;
        double optimum = brute_force_optimum(&instance);
        for (Method method = METHOD_SDP; method <= METHOD_EXACT; method++) {
            SolveSettings settings = settings_of(method);
            check_proof(&instance, settings, optimum, seed);
            settings.deadline.stop = &stop;
            if (method != METHOD_LP) /* which then has no answer */
                check_proof(&instance, settings, optimum, seed);
        }
        graph_free(graph);
        tiny_free(&tiny);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_method_from_1e_minus_13_to_1e13),
        cmocka_unit_test(every_back_end_from_1e_minus_13_to_1e13),
        cmocka_unit_test(the_reference_cases_in_other_units),
        cmocka_unit_test(ws_hate_with_weights_of_1e_minus_11),
        cmocka_unit_test(a_gap_is_a_proof_only_within_the_tolerance),
        cmocka_unit_test(proofs_hold_when_large_terms_cancel),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
