/* Greedy removal, against the definition of the loss. */
#include "baselines/greedy.h"
#include "tests/support/check.h"

enum { NODES = 12, FREE_NODES = 9 };

static const unsigned char some_forced[NODES] = {NODE_KEPT, NODE_REMOVED, [5] = NODE_REMOVED};

TEST(each_step_takes_a_free_node_of_least_marginal_loss) {
    for (uint64_t seed = 0; seed < 200; seed++) {
        Tiny tiny = tiny_new(seed, NODES);
        Instance instance = tiny_instance(&tiny);
        instance.forced = seed % 2 ? some_forced : NULL;
        int count = seed % 2 ? FREE_NODES : NODES, *order = greedy_order(&instance, count);
        REQUIRE(order, "out of memory\n");
        bool removed[NODES];
        for (int i = 0; i < NODES; i++)
            removed[i] = forced_of(&instance, i) == NODE_REMOVED;
        for (int k = 0; k < count; k++) {
            assert_true(forced_of(&instance, order[k]) == NODE_FREE && !removed[order[k]]);
            double change = instance_flip_change(&instance, removed, order[k]);
            for (int i = 0; i < NODES; i++)
                if (forced_of(&instance, i) == NODE_FREE && !removed[i])
                    assert_at_most(change, instance_flip_change(&instance, removed, i), 1e-12);
            removed[order[k]] = true;
        }
        free(order);
        tiny_free(&tiny);
    }
}

static mint_status order_five(void *instance) {
    int *order = greedy_order(instance, 5);
    mint_status status = order ? MINT_OK : MINT_NO_MEMORY;
    free(order);
    return status;
}

TEST(allocations_may_fail) {
    Tiny tiny = tiny_new(1, NODES);
    Instance instance = tiny_instance(&tiny);
    instance.forced = some_forced;
    check_allocation_failures(order_five, &instance);
    tiny_free(&tiny);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_step_takes_a_free_node_of_least_marginal_loss),
        cmocka_unit_test(allocations_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
