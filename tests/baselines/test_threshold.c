/* The rankings, against taking the highest node one at a time. */
#include "baselines/threshold.h"
#include "tests/support/check.h"

enum { NODES = 14 };

static void take_one_at_a_time(const Instance *instance, Ranking ranking, double theta, int budget,
                               bool *removed) {
    for (int i = 0; i < NODES; i++)
        removed[i] = forced_of(instance, i) == NODE_REMOVED;
    while (count_removed(NODES, removed) < budget) {
        int best = -1;
        double highest = -1;
        for (int i = 0; i < NODES; i++) {
            double key =
                instance->p[i] * (ranking == BY_SCORE ? 1 : graph_degree(instance->graph, i));
            if (!removed[i] && forced_of(instance, i) == NODE_FREE && instance->p[i] > theta &&
                key > highest) {
                highest = key;
                best = i;
            }
        }
        if (best < 0)
            return;
        removed[best] = true;
    }
}

TEST(the_top_of_the_ranking_goes_and_ties_go_in_order) {
    const unsigned char forced[NODES] = {[1] = NODE_KEPT, [6] = NODE_REMOVED};
    for (uint64_t seed = 0; seed < 140; seed++) {
        Tiny tiny = tiny_new(seed, NODES);
        Instance instance = tiny_instance(&tiny);
        instance.forced = seed % 7 < 3 ? forced : NULL;
        Ranking ranking = seed % 2 ? BY_SCORE : BY_SCORE_TIMES_DEGREE;
        double theta = seed % 5 < 2 ? 0.5 : -1;
        for (int budget = instance.forced ? 1 : 0; budget <= NODES + 1; budget++) {
            bool removed[NODES], expected[NODES];
            assert_true(ranking_decide(&instance, ranking, theta, budget, removed));
            take_one_at_a_time(&instance, ranking, theta, budget, expected);
            assert_memory_equal(removed, expected, NODES);
        }
        tiny_free(&tiny);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_top_of_the_ranking_goes_and_ties_go_in_order)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
