/* The random graphs against their models, and the real networks against the paper's counts. */
#include "formats/output.h"
#include "generators/families.h"
#include "generators/networks.h"
#include "tests/support/check.h"
#include "tests/support/sandbox.h"

#include <string.h>

enum { NODES = 128, DRAWS = 200 };
static mint_error error;

static bool are_equal(const Graph *a, const Graph *b) {
    return a->nodes == b->nodes && a->edges == b->edges &&
           memcmp(a->edge, b->edge, (size_t)a->edges * sizeof *a->edge) == 0;
}

/* The mean over nodes of the share of neighbour pairs that are linked. Fails unless simple. */
static double clustering(const Graph *graph) {
    bool linked[NODES][NODES] = {{false}};
    for (int e = 0; e < graph->edges; e++) {
        int u = graph->edge[e].u, v = graph->edge[e].v;
        assert_true(u < v && !linked[u][v]);
        linked[u][v] = linked[v][u] = true;
    }
    double sum = 0;
    for (int i = 0; i < NODES; i++) {
        int closed = 0, degree = graph_degree(graph, i);
        for (int j = graph->first[i]; j < graph->first[i + 1]; j++)
            for (int k = graph->first[i]; k < j; k++)
                closed += linked[graph->neighbour[j]][graph->neighbour[k]];
        sum += degree > 1 ? 2.0 * closed / (degree * (degree - 1)) : 0;
    }
    return sum / NODES;
}

static int greatest_degree(const Graph *graph) {
    int greatest = 0;
    for (int i = 0; i < graph->nodes; i++)
        greatest = graph_degree(graph, i) > greatest ? graph_degree(graph, i) : greatest;
    return greatest;
}

/* The clustering is networkx's. Rewiring both ends at 0.2 would give about 0.22. */
TEST(small_worlds_have_the_papers_edges_and_clustering) {
    const int edges[] = {640, 896, 1280};
    const double expected[] = {0.367, 0.389, 0.407};
    for (int k = 0; k < 3; k++) {
        double mean = 0;
        for (uint64_t seed = 0; seed < DRAWS; seed++) {
            Graph *graph;
            assert_ok(family_generate((Family)(SW_1 + k), seed, &graph, &error));
            assert_int_equal(graph->nodes, NODES);
            assert_int_equal(graph->edges, edges[k]);
            mean += clustering(graph) / DRAWS;
            graph_free(graph);
        }
        assert_close(mean, expected[k], 0.008);
    }
}

/* The model written out: an end of a uniform edge is a node chosen by degree. */
static Graph *attach_by_degree(int m, Random *random) {
    Edge edge[5 * NODES];
    int edges = 0;
    for (int leaf = 1; leaf <= m; leaf++)
        edge[edges++] = (Edge){0, leaf};
    for (int node = m + 1; node < NODES; node++) {
        bool taken[NODES] = {false};
        for (int old = edges; edges < old + m;) {
            Edge chosen = edge[random_below(random, old)];
            int target = random_below(random, 2) ? chosen.u : chosen.v;
            if (!taken[target])
                edge[edges++] = (Edge){target, node};
            taken[target] = true;
        }
    }
    return graph_new(NODES, edges, edge, NULL, NULL);
}

typedef struct {
    double clustering, greatest_degree, tail; /* tail: the share of degrees of at least 3 m */
} Means;

static void add_and_free(Means *means, Graph *graph, int m) {
    means->clustering += clustering(graph) / DRAWS;
    means->greatest_degree += (double)greatest_degree(graph) / DRAWS;
    for (int i = 0; i < NODES; i++)
        means->tail += (graph_degree(graph, i) >= 3 * m) / (double)(NODES * DRAWS);
    graph_free(graph);
}

TEST(preferential_attachment_has_the_papers_edges_and_a_heavy_tail) {
    const int edges[] = {375, 496, 615};
    Random random = {1};
    for (int k = 0; k < 3; k++) {
        int m = 3 + k;
        Means ours = {0}, model = {0};
        for (uint64_t seed = 0; seed < DRAWS; seed++) {
            Graph *graph;
            assert_ok(family_generate((Family)(BA_1 + k), seed, &graph, &error));
            assert_int_equal(graph->nodes, NODES);
            assert_int_equal(graph->edges, edges[k]);
            add_and_free(&ours, graph, m);
            add_and_free(&model, attach_by_degree(m, &random), m);
        }
        assert_close(ours.clustering, model.clustering, 0.008);
        assert_close(ours.greatest_degree, model.greatest_degree, 0.05);
        assert_close(ours.tail, model.tail, 0.005);
    }
}

TEST(graph_depends_on_all_of_its_seed_and_nothing_else) {
    for (Family family = 0; family < FAMILY_COUNT; family++) {
        const uint64_t seed[] = {7, 8, 7 + (UINT64_C(1) << 40), 7};
        Graph *graph[COUNT_OF(seed)];
        for (int k = 0; k < COUNT_OF(seed); k++) {
            assert_ok(family_generate(family, seed[k], &graph[k], &error));
            assert_int_equal(are_equal(graph[0], graph[k]), seed[k] == seed[0]);
        }
        for (int k = 0; k < COUNT_OF(seed); k++)
            graph_free(graph[k]);
    }
}

/* Node i has the edge to i + 1 of weight i, so a pair of neighbours shows which it was. */
TEST(samples_are_uniform) {
    const Edge edge[] = {{0, 1}, {1, 2}, {2, 3}, {3, 4}};
    Graph *path = graph_new(5, 4, edge, (const double[]){0, 1, 2, 3}, NULL), *sample;
    double share[4] = {0};
    for (uint64_t seed = 0; seed < 10000; seed++) {
        assert_ok(network_sample(path, 2, seed, &sample, &error));
        assert_int_equal(sample->nodes, 2);
        if (sample->edges == 1)
            share[(int)sample->weight[0]] += 1e-4;
        graph_free(sample);
    }
    for (int e = 0; e < 4; e++)
        assert_close(share[e], 0.1, 0.012);
    assert_int_equal(network_sample(path, 6, 0, &sample, &error), MINT_BAD_INPUT);
    graph_free(path);
}

static mint_status make_one_of_each(void *path) {
    mint_status status;
    Graph *graph = NULL, *sample = NULL, *loaded = NULL;
    TRY(family_generate(BA_1, 1, &graph, NULL));
    TRY(network_sample(graph, 10, 1, &sample, NULL));
    TRY(network_load_file(path, &loaded, NULL));
done:
    graph_free(graph);
    graph_free(sample);
    graph_free(loaded);
    return status;
}

TEST(same_edges_in_any_order_give_the_same_component) {
    const char *text[] = {"1 3\n9 10\n10 9\n2 10\n100 2\n9 9\n7 7\n",
                          "# Directed graph\r\n# From\tTo\r\n7\t7\r\n100\t2\r\n9\t9\r\n10\t9\r\n"
                          "2\t10\r\n1\t3\r\n9\t10\r\n"};
    Graph *expected = graph_new(4, 3, (const Edge[]){{0, 2}, {0, 3}, {1, 2}}, NULL, NULL), *graph;
    for (int k = 0; k < COUNT_OF(text); k++) {
        assert_ok(output_write("edges.txt.gz", text[k], strlen(text[k]), &error));
        assert_ok(network_load_file("edges.txt.gz", &graph, &error));
        assert_true(are_equal(graph, expected));
        assert_null(graph->weight);
        graph_free(graph);
    }
    graph_free(expected);
    check_allocation_failures(make_one_of_each, "edges.txt.gz");
}

TEST(real_networks_have_the_papers_counts) {
    const int count[][3] = {
        {SOURCE_EMAIL, 986, 16064}, {SOURCE_FACEBOOK, 4039, 88234}, {SOURCE_WIKI, 7066, 100736}};
    Sources sources = local_sources();
    for (int k = 0; k < COUNT_OF(count); k++) {
        Graph *graph;
        mint_status status = network_load(&sources, (SourceId)count[k][0], &graph, &error);
        if (status == MINT_UNAVAILABLE)
            skip();
        assert_ok(status);
        assert_int_equal(graph->nodes, count[k][1]);
        assert_int_equal(graph->edges, count[k][2]);
        graph_free(graph);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_worlds_have_the_papers_edges_and_clustering),
        cmocka_unit_test(preferential_attachment_has_the_papers_edges_and_a_heavy_tail),
        cmocka_unit_test(graph_depends_on_all_of_its_seed_and_nothing_else),
        cmocka_unit_test(samples_are_uniform),
        sandboxed_test(same_edges_in_any_order_give_the_same_component),
        cmocka_unit_test(real_networks_have_the_papers_counts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
