/* Eliminating nodes of low degree, against brute force and on the rings that it is for. */
#include "algorithms/exact.h"
#include "algorithms/exact/components.h"
#include "algorithms/exact/eliminate.h"
#include "algorithms/exact/reduce.h"
#include "tests/support/check.h"

#include <string.h>

enum { NODES = 10 };

/* About `degree` random edges at each node, on which x = 1/2 is an optimum of the LP. */
static Quadratic *sparse_function(uint64_t seed, int nodes, double degree) {
    Random random = {seed};
    Edge *edge = NEW(Edge, nodes * nodes);
    int edges = 0;
    for (int u = 0; edge && u < nodes; u++)
        for (int v = u + 1; v < nodes; v++)
            if (random_uniform(&random) * nodes < degree)
                edge[edges++] = (Edge){u, v};
    Graph *graph = edge ? graph_new(nodes, edges, edge, NULL, NULL) : NULL;
    Quadratic *f = graph ? quadratic_new(graph) : NULL;
    REQUIRE(f, "out of memory\n");
    f->own_graph = graph;
    for (int e = 0; e < edges; e++) {
        f->coupling[e] = seed % 2 ? 4 * random_below(&random, 2) - 2 : random_normal(&random);
        f->linear[edge[e].u] -= f->coupling[e] / 2;
        f->linear[edge[e].v] -= f->coupling[e] / 2;
    }
    free(edge);
    return f;
}

TEST(what_is_left_is_the_least_over_the_eliminated_nodes) {
    int eliminated = 0;
    for (uint64_t seed = 0; seed < 200; seed++) {
        Random random = {seed};
        Quadratic *f = sparse_function(seed, NODES, 1 + (double)(seed % 4));
        for (int i = 0; i < NODES; i++)
            f->linear[i] += random_normal(&random);
        unsigned char value[NODES];
        eliminated += choose_eliminated(f->graph, value);
        Quadratic *rest = eliminate_nodes(f, value);
        for (unsigned set = 0; set < 1U << NODES; set++) {
            bool x[NODES], part[NODES];
            for (int i = 0; i < NODES; i++)
                x[i] = set >> i & 1;
            decision_restrict(NODES, value, x, part);
            assert_at_most(quadratic_value(rest, part), quadratic_value(f, x), 1e-13);
            decide_eliminated(f, value, x);
            assert_close(quadratic_value(rest, part), quadratic_value(f, x), 1e-13);
        }
        quadratic_free(rest);
        quadratic_free(f);
    }
    assert_true(eliminated > 500);
}

TEST(the_search_finds_the_same_minimum_with_it_as_without) {
    enum { MORE_NODES = 220 };
    for (uint64_t seed = 0; seed < 6; seed++) {
        Quadratic *f = sparse_function(seed, MORE_NODES, 2);
        double least[2], gap;
        for (int k = 0; k < 2; k++) {
            bool x[MORE_NODES] = {0};
            TreeSearch search = {.effort.limit = 2e9, .tolerance = 1e-9};
            assert_true((k ? reduce_and_minimise : components_minimise)(f, &search, 1, x, &gap));
            assert_true(gap <= 2e-9);
            least[k] = quadratic_value(f, x);
        }
        assert_close(least[1], least[0], 1e-9);
        quadratic_free(f);
    }
}

static Instance odd_ring(int nodes) {
    Edge *edge = NEW(Edge, nodes);
    double *p = NEW(double, nodes);
    REQUIRE(edge && p, "out of memory\n");
    for (int i = 0; i < nodes; i++) {
        edge[i] = i > 0 ? (Edge){i - 1, i} : (Edge){0, nodes - 1};
        p[i] = 0.5;
    }
    Instance ring = {.graph = graph_new(nodes, nodes, edge, NULL, NULL), .p = p};
    alpha_scale(1, 0.35, 1.7, &ring.alpha, NULL);
    free(edge);
    return ring;
}

static void ring_free(Instance *ring) {
    graph_free((Graph *)ring->graph);
    free((double *)ring->p);
}

/* Every other node goes, and at one place two neighbours do: each such node costs a1 / 2, and
 * each edge but that one a2 / 4. */
TEST(an_odd_ring_takes_linear_work) {
    enum { HALF = 10000, RING = 2 * HALF + 1 };
    mint_error error;
    static bool removed[RING];
    Instance ring = odd_ring(RING);
    ExactResult result;
    assert_ok(exact_solve(&ring, &(ExactSettings){.work_limit = 0.05}, removed, &result, &error));
    assert_true(result.optimal);
    assert_relative(instance_loss(&ring, removed).total,
                    (HALF + 1) * ring.alpha.a1 / 2 + 2 * HALF * ring.alpha.a2 / 4, 1e-12);
    ring_free(&ring);
}

static mint_status solve_ring(void *ring) {
    bool removed[201];
    return exact_solve(ring, &(ExactSettings){0}, removed, &(ExactResult){0}, NULL);
}

TEST(allocations_may_fail) {
    Instance ring = odd_ring(201);
    check_allocation_failures(solve_ring, &ring);
    ring_free(&ring);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_is_left_is_the_least_over_the_eliminated_nodes),
        cmocka_unit_test(the_search_finds_the_same_minimum_with_it_as_without),
        cmocka_unit_test(an_odd_ring_takes_linear_work),
        cmocka_unit_test(allocations_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
