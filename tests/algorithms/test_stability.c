/* The ranges of the weights, against brute force and against direct solves. */
#include "algorithms/lp.h"
#include "algorithms/regions/stability.h"
#include "tests/support/cases.h"
#include "tests/support/check.h"

static Instance with_weight(Instance instance, int k, double value) {
    double weight[3] = {instance.alpha.a1, instance.alpha.a2, instance.alpha.a3};
    weight[k] = value;
    instance.alpha = (Alpha){weight[0], weight[1], weight[2]};
    return instance;
}

static LpResult solve_lp(const Instance *instance, bool *removed) {
    mint_error error;
    LpResult result;
    assert_ok(lp_solve(instance, &(LpSettings){.backend = &lp_flow}, removed, &result, &error));
    return result;
}

/* The decision is optimal at the limit, and just beyond it comes what the limit says. */
static void check_limit(const Instance *instance, const bool *removed, int k,
                        mint_weight_limit limit, int direction) {
    bool *other = NEW(bool, instance->graph->nodes), tiny = instance->graph->nodes <= 10;
    Instance at = with_weight(*instance, k, fmin(limit.weight, 1e6));
    double best = tiny ? brute_force_optimum(&at) : solve_lp(&at, other).bound;
    assert_close(instance_loss(&at, removed).total, best, 1e-11);
    assert_int_equal(limit.beyond == MINT_BEYOND_NOTHING && direction > 0, isinf(limit.weight));
    if (limit.beyond != MINT_BEYOND_NOTHING && limit.weight > 1e-9) {
        Instance past = with_weight(*instance, k, limit.weight * (1 + direction * 1e-6));
        double loss = instance_loss(&past, removed).total;
        LpResult result = solve_lp(&past, other);
        assert_true(result.bound < loss);
        if (limit.beyond == MINT_BEYOND_CHANGE && tiny)
            assert_true(brute_force_optimum(&past) < loss);
        if (limit.beyond == MINT_BEYOND_FRACTIONAL && !tiny)
            assert_true(result.half_nodes > 0);
    }
    free(other);
}

static Stability check_instance(const Instance *instance) {
    mint_error error;
    Stability stability = {0};
    bool *removed = NEW(bool, instance->graph->nodes);
    LpResult result = solve_lp(instance, removed);
    assert_ok(stability_find(instance, removed, (Deadline){0}, &stability, &error));
    assert_int_equal(stability.status,
                     result.half_nodes ? MINT_STABILITY_UNPROVED : MINT_STABILITY_PROVED);
    for (int k = 0; k < 3 && stability.status == MINT_STABILITY_PROVED; k++) {
        check_limit(instance, removed, k, stability.low[k], -1);
        check_limit(instance, removed, k, stability.high[k], 1);
    }
    free(removed);
    return stability;
}

TEST(limits_agree_with_brute_force) {
    int met[MINT_BEYOND_UNSEARCHED + 1] = {0};
    for (int seed = 0; seed < 600; seed++) {
        Tiny tiny = tiny_new((uint64_t)seed, 1 + seed % 8);
        unsigned char forced[TINY_MAX_NODES] = {NODE_KEPT, NODE_FREE, NODE_REMOVED};
        Instance instance = tiny_instance(&tiny);
        instance.forced = seed % 7 < 2 ? forced : NULL;
        Stability stability = check_instance(&instance);
        for (int k = 0; k < 3; k++)
            met[stability.high[k].beyond]++;
        tiny_free(&tiny);
    }
    assert_true(met[MINT_BEYOND_CHANGE] > 100 && met[MINT_BEYOND_FRACTIONAL] > 5);
    assert_int_equal(met[MINT_BEYOND_UNSEARCHED], 0);
}

static void check_case(const Case *reference) {
    check_instance(&reference->instance);
}

TEST(limits_agree_with_direct_solves_on_the_reference_cases) {
    for_each_small_case(check_case);
}

/* Removing the suspect costs 0.25 a1 + 0.25 a2, removing both 1.25 a1, and neither 0.75 a3. */
static mint_status range_one_edge(Deadline deadline, Stability *stability) {
    Graph *graph = graph_new(2, 1, &(Edge){0, 1}, NULL, NULL);
    if (!graph)
        return MINT_NO_MEMORY;
    Instance instance = {graph, (double[]){0.75, 0}, .alpha = {0.25, 0.25, 0.5}};
    mint_status status =
        stability_find(&instance, (bool[]){true, false}, deadline, stability, NULL);
    graph_free(graph);
    return status;
}

TEST(one_edge_has_the_limits_worked_out_by_hand) {
    Stability stability = {0};
    assert_int_equal(range_one_edge((Deadline){0}, &stability), MINT_OK);
    assert_close(stability.high[0].weight, 1.25, 1e-15);
    assert_close(stability.high[1].weight, 1, 1e-15);
    assert_close(stability.low[2].weight, 1.0 / 6, 1e-15);
    assert_close(stability.low[0].weight, 0.0625, 1e-15);
    assert_true(stability.low[1].weight == 0 && isinf(stability.high[2].weight));
    assert_int_equal(stability.low[2].beyond, MINT_BEYOND_CHANGE);
}

TEST(a_stopped_search_claims_nothing) {
    atomic_bool stop = true;
    Stability stability = {0};
    assert_int_equal(range_one_edge((Deadline){.stop = &stop}, &stability), MINT_OK);
    assert_int_equal(stability.status, MINT_STABILITY_STOPPED);
}

static mint_status range_without_limit(void *stability) {
    return range_one_edge((Deadline){0}, stability);
}

TEST(running_out_of_memory_is_reported) {
    check_allocation_failures(range_without_limit, &(Stability){0});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(limits_agree_with_brute_force),
        cmocka_unit_test(limits_agree_with_direct_solves_on_the_reference_cases),
        cmocka_unit_test(one_edge_has_the_limits_worked_out_by_hand),
        cmocka_unit_test(a_stopped_search_claims_nothing),
        cmocka_unit_test(running_out_of_memory_is_reported),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
