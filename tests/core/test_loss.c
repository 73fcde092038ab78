/* The loss against its definition, and the quadratic function against the loss. */
#include "core/quadratic.h"
#include "tests/support/check.h"

/* The paper's counts for one known configuration. */
static Loss count_loss(const Graph *graph, unsigned malicious, const bool *removed) {
    Loss loss = {0};
    for (int i = 0; i < graph->nodes; i++)
        loss.l1 += removed[i] && !(malicious >> i & 1);
    for (int e = 0; e < graph->edges; e++) {
        int u = graph->edge[e].u, v = graph->edge[e].v;
        unsigned bad_ends = (malicious >> u & 1) + (malicious >> v & 1);
        if (bad_ends == 0 && removed[u] != removed[v])
            loss.l2 += graph_weight(graph, e);
        if (bad_ends == 1 && !removed[u] && !removed[v])
            loss.l3 += graph_weight(graph, e);
    }
    return loss;
}

/* Any joint distribution will do: its marginals and covariances must give the same loss. */
TEST(loss_is_the_mean_over_all_configurations) {
    enum { NODES = 6, CONFIGURATIONS = 1 << NODES };
    for (uint64_t seed = 0; seed < 50; seed++) {
        Random random = {seed};
        Tiny tiny = tiny_new(seed, NODES);
        const Graph *shape = tiny.graph;
        double chance[CONFIGURATIONS], sum = 0, p[NODES] = {0}, covariance[NODES * NODES] = {0};
        for (unsigned c = 0; c < CONFIGURATIONS; c++)
            sum += chance[c] = pow(random_uniform(&random), 4);
        bool removed[NODES];
        for (int i = 0; i < NODES; i++)
            removed[i] = random_below(&random, 2);

        double expected = 0;
        for (unsigned c = 0; c < CONFIGURATIONS; c++) {
            expected += chance[c] / sum * loss_at(count_loss(shape, c, removed), tiny.alpha);
            for (int i = 0; i < NODES; i++)
                p[i] += chance[c] / sum * (c >> i & 1);
            for (int e = 0; e < shape->edges; e++)
                covariance[e] +=
                    chance[c] / sum * (c >> shape->edge[e].u & c >> shape->edge[e].v & 1);
        }
        for (int e = 0; e < shape->edges; e++) {
            covariance[e] -= p[shape->edge[e].u] * p[shape->edge[e].v];
            assert_true(
                covariance_is_possible(p[shape->edge[e].u], p[shape->edge[e].v], covariance[e]));
        }
        Graph *graph = graph_new(NODES, shape->edges, shape->edge, shape->weight, covariance);
        Instance instance = {.graph = graph, .p = p, .alpha = tiny.alpha};
        assert_close(instance_loss(&instance, removed).total, expected, 1e-12);
        graph_free(graph);
        tiny_free(&tiny);
    }
}

TEST(example_of_the_introduction) {
    enum { RED, TOM, DUKE, RYNA, RACHEL, NANCY, JACK, EMMA, NODES };
    const Edge edge[] = {{RED, TOM},   {RED, DUKE},   {RED, RYNA},    {RED, RACHEL},
                         {RED, NANCY}, {JACK, NANCY}, {EMMA, RACHEL}, {JACK, EMMA}};
    const double p[NODES] = {[RED] = 1};
    Graph *graph = graph_new(NODES, COUNT_OF(edge), edge, NULL, NULL);
    Instance instance = {.graph = graph, .p = p, .alpha = {0.2, 0.7, 0.1}};

    assert_close(instance_loss(&instance, (bool[NODES]){[JACK] = true, [EMMA] = true}).total,
                 2 * 0.2 + 2 * 0.7 + 5 * 0.1, 1e-15);
    assert_close(instance_loss(&instance, (bool[NODES]){[RED] = true}).total, 0, 0);
    assert_close(instance_loss(&instance, (bool[NODES]){[RED] = true, [JACK] = true}).total,
                 0.2 + 2 * 0.7, 1e-15);
    graph_free(graph);
}

TEST(quadratic_and_flips_agree_with_the_loss) {
    enum { NODES = 9 };
    for (uint64_t seed = 0; seed < 200; seed++) {
        Random random = {seed};
        Tiny tiny = tiny_new(seed, NODES);
        Instance instance = tiny_instance(&tiny);
        unsigned char forced[NODES] = {0};
        bool removed[NODES];
        for (int i = 0; i < NODES; i++) {
            removed[i] = random_below(&random, 2);
            if (seed % 2 && random_below(&random, 3) == 0)
                forced[i] = removed[i] ? NODE_REMOVED : NODE_KEPT;
        }
        instance.forced = forced;
        Quadratic *f = quadratic_new(tiny.graph);
        quadratic_set_loss(f, &instance);
        double loss = instance_loss(&instance, removed).total;
        assert_close(quadratic_value(f, removed), loss, 1e-12);

        double penalty = f->largest_cost > 0 ? f->largest_cost : 1;
        double change = instance_flip_change(&instance, removed, 0);
        removed[0] = !removed[0];
        assert_close(instance_loss(&instance, removed).total, loss + change, 1e-12);
        assert_close(quadratic_value(f, removed), loss + (forced[0] ? penalty : change), 1e-12);
        quadratic_free(f);
        tiny_free(&tiny);
    }
}

TEST(alphas_are_read_and_scaled) {
    mint_error error;
    Alpha alpha;
    const char *same[] = {"2-7-1", "0.2,0.7,0.1", "20, 70, 10", "2e-1-7e-1-1e-1"};
    for (int k = 0; k < COUNT_OF(same); k++) {
        assert_ok(alpha_parse(same[k], &alpha, &error));
        assert_close(alpha.a1, 0.2, 1e-15);
        assert_close(alpha.a2, 0.7, 1e-15);
    }
    const char *bad[] = {"", "1,2", "1,2,3,4", "0,0,0", "1,-2,3", "nan,1,1", "inf,1,1", "1-2-x"};
    for (int k = 0; k < COUNT_OF(bad); k++)
        assert_int_equal(alpha_parse(bad[k], &alpha, &error), MINT_BAD_INPUT);
}

/* The corner where one weight exceeds 1/2 is a quarter of the simplex. */
TEST(random_alphas_are_uniform) {
    Random random = {1};
    double share[3] = {0};
    for (int k = 0; k < 40000; k++) {
        Alpha alpha = alpha_random(&random);
        share[0] += (alpha.a1 > 0.5) / 40000.0;
        share[1] += (alpha.a2 > 0.5) / 40000.0;
        share[2] += (alpha.a3 > 0.5) / 40000.0;
    }
    for (int k = 0; k < 3; k++)
        assert_close(share[k], 0.25, 0.01);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(loss_is_the_mean_over_all_configurations),
        cmocka_unit_test(example_of_the_introduction),
        cmocka_unit_test(quadratic_and_flips_agree_with_the_loss),
        cmocka_unit_test(alphas_are_read_and_scaled),
        cmocka_unit_test(random_alphas_are_uniform),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
