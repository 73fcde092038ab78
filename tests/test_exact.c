/* The exact solver against brute force, known independent sets and the reference cases. */
#include "algorithms/exact.h"
#include "tests/support/check.h"

/* Solves, and checks all that can be checked without knowing the optimum. Returns the loss. */
static double solve(const Instance *instance, ExactSettings settings, ExactResult *result) {
    mint_error error;
    bool *removed = NEW(bool, instance->graph->nodes);
    assert_ok(exact_solve(instance, &settings, removed, result, &error));
    for (int i = 0; instance->forced && i < instance->graph->nodes; i++)
        assert_int_not_equal(instance->forced[i], removed[i] ? NODE_KEPT : NODE_REMOVED);
    double loss = instance_loss(instance, removed).total;
    free(removed);
    assert_at_most(result->bound, loss, 0);
    assert_int_equal(result->optimal, loss - result->bound <= 1e-9 * fmax(1, loss));
    return loss;
}

static ExactResult assert_proves(const Instance *instance, double optimum, double tolerance) {
    ExactResult result;
    assert_close(solve(instance, (ExactSettings){0}, &result), optimum, tolerance);
    assert_true(result.optimal);
    return result;
}

TEST(tiny_instances_match_brute_force) {
    for (uint64_t seed = 0; seed < 1500; seed++) {
        Random random = {seed};
        int nodes = (int)(seed % 13);
        Tiny tiny = tiny_new(seed, nodes);
        Instance instance = tiny_instance(&tiny);
        unsigned char forced[TINY_MAX_NODES];
        for (int i = 0; i < nodes; i++)
            forced[i] = (unsigned char)(random_below(&random, 4) ? 0 : random_below(&random, 3));
        instance.forced = seed % 2 ? forced : NULL;
        assert_proves(&instance, brute_force_optimum(&instance), 1e-9);
        tiny_free(&tiny);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tiny_instances_match_brute_force),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
