/* The semidefinite bound under a budget, alone and against the true optimum. */
#include "algorithms/budget.h"
#include "algorithms/budget/dual.h"
#include "algorithms/budget/semidefinite.h"
#include "algorithms/exact/triangle_sdp.h"
#include "tests/support/budgets.h"

#include <string.h>

enum { NODES = 10 };

static Quadratic *loss_of(const Instance *instance) {
    Quadratic *f = quadratic_new(instance->graph);
    REQUIRE(f, "out of memory\n");
    quadratic_set_loss(f, instance);
    return f;
}

static double lp_bound(const Quadratic *f, int budget) {
    BudgetDual dual;
    assert_true(dual_open(&dual, f, 1));
    assert_int_equal(dual_maximise(&dual, budget, 1, INFINITY, &(Effort){0}), MINT_OK);
    double bound = dual_bracket(&dual, budget).bound;
    dual_close(&dual);
    return bound;
}

static double certified(TriangleSdp *sdp, const Quadratic *f) {
    Certificate certificate = {0};
    assert_true(triangle_sdp_certify(sdp, f, -INFINITY, &(Effort){0}, &certificate));
    return certificate.bound;
}

/* No decision is made here, so none can hide a false bound. The second row is over any set, and the
 * last multipliers are any at all. */
TEST(certificates_hold_at_every_iterate) {
    int open = 0, halved = 0;
    for (uint64_t seed = 0; seed < 600; seed++) {
        Random random = {seed};
        Tiny tiny = tiny_new(seed, NODES);
        Instance instance = tiny_instance(&tiny);
        Quadratic *f = loss_of(&instance);
        double least[NODES + 1], bound = 0;
        brute_force_by_budget(&instance, least);
        int budget = random_below(&random, NODES);
        bool set[NODES];
        for (int i = 0; i < NODES; i++)
            set[i] = random_below(&random, 3);
        TriangleSdp *sdp = triangle_sdp_new(f, &random);
        assert_true(triangle_sdp_add_row(sdp, NODES, NULL, budget, random_uniform(&random)));
        assert_true(seed % 4 == 0 || triangle_sdp_add_row(sdp, NODES, set, budget, 0));
        for (int rounds = 0; rounds < 5; rounds++) {
            assert_true(triangle_sdp_improve(sdp, f, rounds, &(Effort){0}));
            bound = fmax(bound, certified(sdp, f));
        }
        for (int r = 0; r < sdp->rows; r++)
            sdp->row[r].multiplier[random_below(&random, NODES)][seed % 2] += 0.01F;
        assert_at_most(fmax(bound, certified(sdp, f)), least[budget], 1e-13);
        double gap = least[budget] - lp_bound(f, budget);
        open += gap > 1e-3;
        halved += gap > 1e-3 && least[budget] - bound < gap / 2;
        triangle_sdp_free(sdp);
        quadratic_free(f);
        tiny_free(&tiny);
    }
    assert_true(open > 40 && halved > 0.8 * open);
}

/* Told of a decision a hair worse than the optimum, it also tries the certificate with a margin. */
TEST(the_search_proves_what_is_tight_and_nothing_false) {
    int proved = 0;
    for (uint64_t seed = 0; seed < 400; seed++) {
        Random random = {seed};
        Tiny tiny = tiny_new(seed, NODES);
        Instance instance = tiny_instance(&tiny);
        Quadratic *f = loss_of(&instance);
        double least[NODES + 1];
        brute_force_by_budget(&instance, least);
        int budget = 1 + random_below(&random, NODES);
        unsigned char value[NODES];
        bool x[NODES];
        SemidefiniteSearch search = {{memset(value, LP_HALF, NODES), 0, 0.1},
                                     seed,
                                     .upper = least[budget] * (1 + 1e-6),
                                     .x = x};
        assert_true(semidefinite_search(f, budget, &(Effort){0}, &search));
        assert_at_most(search.node.bound, least[budget], 1e-13);
        if (search.upper < least[budget] * (1 + 1e-6))
            assert_close(loss_if_allowed(&instance, budget, x), search.upper, 1e-12);
        proved += search.node.bound >= cutoff_below(least[budget]);
        quadratic_free(f);
        tiny_free(&tiny);
    }
    assert_true(proved > 200);
}

/* Cliques of equal nodes, each with a pendant node: large enough for a factor with sparse columns,
 * and the optimum depends only on how many of each clique go. */
enum { CLIQUES = 2, CLIQUE = 60, CORE = CLIQUES * CLIQUE, ALL = 2 * CORE };

static Graph *cliques(double *p) {
    static Edge edge[CORE * CLIQUE];
    int edges = 0;
    for (int u = 0; u < CORE; u++) {
        p[u] = u < CLIQUE ? 0.1 : 0.12;
        p[CORE + u] = 0;
        edge[edges++] = (Edge){u, CORE + u};
        for (int v = u + 1; v / CLIQUE == u / CLIQUE; v++)
            edge[edges++] = (Edge){u, v};
    }
    return graph_new(ALL, edges, edge, NULL, NULL);
}

/* A pendant node costs more than its link, so it stays. */
static double least_of_cliques(const Instance *instance, int budget) {
    double least = INFINITY;
    for (int a = 0; a <= CLIQUE && a <= budget; a++)
        for (int b = 0; b <= CLIQUE && a + b <= budget; b++) {
            bool removed[ALL] = {0};
            memset(removed, true, (size_t)a);
            memset(removed + CLIQUE, true, (size_t)b);
            least = fmin(least, instance_loss(instance, removed).total);
        }
    return least;
}

TEST(a_group_larger_than_the_budget_no_longer_leaves_a_gap) {
    mint_error error;
    double p[ALL];
    Graph *graph = cliques(p);
    Instance instance = {.graph = graph, .p = p, .alpha = {0.3, 0.2, 0.5}};
    Quadratic *f = loss_of(&instance);
    for (int budget = 30; budget <= 50; budget += 20) {
        double least = least_of_cliques(&instance, budget);
        bool removed[ALL];
        ExactResult result;
        assert_ok(budget_solve(&instance, budget, &(ExactSettings){.work_limit = 0.1}, removed,
                               &result, &error));
        assert_true(lp_bound(f, budget) < 0.95 * least);
        assert_relative(loss_if_allowed(&instance, budget, removed), least, 1e-9);
        assert_true(result.bound <= least * (1 + 1e-13) && result.bound > 0.99 * least);
    }
    quadratic_free(f);
    graph_free(graph);
}

static mint_status search_within_four(void *f) {
    unsigned char value[NODES];
    bool x[NODES];
    SemidefiniteSearch search = {
        {memset(value, LP_HALF, NODES), 0, 0.1}, .upper = INFINITY, .x = x};
    return semidefinite_search(f, 4, &(Effort){0}, &search) ? MINT_OK : MINT_NO_MEMORY;
}

TEST(allocations_may_fail) {
    for (uint64_t seed = 0; seed < 3; seed++) {
        Tiny tiny = tiny_new(seed, NODES);
        Instance instance = tiny_instance(&tiny);
        Quadratic *f = loss_of(&instance);
        check_allocation_failures(search_within_four, f);
        quadratic_free(f);
        tiny_free(&tiny);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(certificates_hold_at_every_iterate),
        cmocka_unit_test(the_search_proves_what_is_tight_and_nothing_false),
        cmocka_unit_test(a_group_larger_than_the_budget_no_longer_leaves_a_gap),
        cmocka_unit_test(allocations_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
