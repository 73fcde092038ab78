/* The loss under true labels. */
#include "core/realised.h"
#include "tests/support/check.h"

enum { NODES = 12 };

/* With part of the nodes labelled, both losses are those of the subgraph on them. */
TEST(it_is_the_loss_at_scores_of_0_and_1) {
    for (uint64_t seed = 0; seed < 100; seed++) {
        Random random = {seed};
        Tiny tiny = tiny_new(seed, NODES);
        signed char label[NODES];
        bool removed[NODES], known[NODES], part_removed[NODES];
        double truth[NODES], score[NODES];
        for (int i = 0, count = 0; i < NODES; i++) {
            known[i] = seed % 2 || random_below(&random, 3);
            label[i] = (signed char)(known[i] ? random_below(&random, 2) : -1);
            part_removed[count] = removed[i] = random_below(&random, 2);
            truth[count] = label[i];
            score[count] = tiny.p[i];
            count += known[i];
        }
        Instance instance = tiny_instance(&tiny);
        Realised realised = realised_loss(&instance, label, removed);
        Graph *part = graph_induced(tiny.graph, known), certain = *part;
        certain.covariance = NULL;
        Loss real = instance_loss(&(Instance){&certain, truth, .alpha = tiny.alpha}, part_removed);
        Loss expected = instance_loss(&(Instance){part, score, .alpha = tiny.alpha}, part_removed);
        assert_close(realised.loss.l1, real.l1, 1e-12);
        assert_close(realised.loss.l2, real.l2, 1e-12);
        assert_close(realised.loss.l3, real.l3, 1e-12);
        assert_close(realised.loss.total, real.total, 1e-12);
        assert_close(realised.expected.total, expected.total, 1e-12);
        assert_true(realised.nodes == part->nodes && realised.edges == part->edges);
        graph_free(part);
        tiny_free(&tiny);
    }
}

TEST(precision_and_recall_count_labelled_nodes) {
    Tiny tiny = tiny_new(1, 6);
    Instance instance = tiny_instance(&tiny);
    const signed char label[] = {1, 1, 1, 0, -1, 0};
    Realised some = realised_loss(&instance, label, (bool[]){1, 0, 0, 1, 1, 0});
    assert_true(some.precision == 0.5 && some.recall == 1.0 / 3);
    Realised none = realised_loss(&instance, label, (bool[]){0, 0, 0, 0, 1, 0});
    assert_true(isnan(none.precision) && none.recall == 0);
    tiny_free(&tiny);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(it_is_the_loss_at_scores_of_0_and_1),
                                       cmocka_unit_test(precision_and_recall_count_labelled_nodes)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
