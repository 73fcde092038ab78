/* The exact solver's certificates and tree, on frustrated functions too large for plain brute
 * force. Annealing finds their minima so easily that a false bound would not show in the final
 * answer, so the bounds themselves are checked. */
#include "algorithms/exact/certify.h"
#include "algorithms/exact/saddle.h"
#include "algorithms/exact/search.h"
#include "tests/support/check.h"

#include <string.h>

/* Only the first CORE nodes have edges among themselves, so the others can be decided singly. */
enum { CORE = 12, MAX_NODES = 64 };

/* Its LP is 1/2 nearly everywhere. Odd seeds give whole coefficients, and so many ties. */
static Quadratic *frustrated(uint64_t seed, int nodes) {
    Random random = {seed_for(seed, "frustrated", nodes)};
    Edge edge[CORE * MAX_NODES];
    int edges = 0;
    double density = 0.2 + 0.7 * random_uniform(&random);
    for (int u = 0; u < CORE; u++)
        for (int v = u + 1; v < nodes; v++)
            if (random_uniform(&random) < density)
                edge[edges++] = (Edge){u, v};
    Quadratic *f = quadratic_new(graph_new(nodes, edges, edge, NULL, NULL));
    assert_non_null(f);
    f->constant = random_normal(&random);
    for (int e = 0; e < edges; e++) {
        f->coupling[e] = seed % 2 ? 4 * random_below(&random, 2) - 2 : random_normal(&random);
        f->linear[edge[e].u] -= f->coupling[e] / 2;
        f->linear[edge[e].v] -= f->coupling[e] / 2;
    }
    for (int i = 0; i < nodes; i++)
        f->linear[i] += seed % 2 ? random_below(&random, 3) - 1 : random_normal(&random) / 2;
    return f;
}

typedef struct {
    double least, given[MAX_NODES][2];
} Minima;

static Minima enumerate(const Quadratic *f) {
    const Graph *graph = f->graph;
    Minima minima = {.least = INFINITY};
    for (int i = 0; i < graph->nodes; i++)
        minima.given[i][0] = minima.given[i][1] = INFINITY;
    for (unsigned core = 0; core < 1U << CORE; core++) {
        bool x[MAX_NODES] = {0};
        double slope[MAX_NODES] = {0};
        for (int i = 0; i < graph->nodes; i++) {
            slope[i] = f->linear[i];
            for (int k = graph->first[i]; i >= CORE && k < graph->first[i + 1]; k++)
                slope[i] += (core >> graph->neighbour[k] & 1) * f->coupling[graph->incident[k]];
            x[i] = i < CORE ? core >> i & 1 : slope[i] < 0;
        }
        double value = quadratic_value(f, x);
        minima.least = fmin(minima.least, value);
        for (int i = 0; i < graph->nodes; i++) {
            minima.given[i][x[i]] = fmin(minima.given[i][x[i]], value);
            if (i >= CORE)
                minima.given[i][!x[i]] = fmin(minima.given[i][!x[i]], value + fabs(slope[i]));
        }
    }
    return minima;
}

/* Returns the gap, and counts the values of nodes that the certificate rules out. */
static double check_certificate(Lift *lift, const Quadratic *f, const Minima *minima, int *ruled) {
    double given[MAX_NODES][2];
    Certificate certificate = {.given = given};
    assert_true(certify(lift, f, minima->least, &(Effort){0}, &certificate));
    assert_at_most(certificate.bound, minima->least, 1e-12);
    for (int i = 0; i < f->graph->nodes; i++)
        for (int x = 0; x < 2; x++) {
            assert_at_most(given[i][x], minima->given[i][x], 1e-12);
            *ruled += given[i][x] > minima->least;
        }
    return minima->least - certificate.bound;
}

/* The relaxation must also be strong: tight on many, and able to decide nodes. */
TEST(certificates_hold_at_every_iterate) {
    int tight = 0, ruled = 0;
    for (uint64_t seed = 0; seed < 60; seed++) {
        Quadratic *f = frustrated(seed, CORE + (int)(seed % 20));
        Minima minima = enumerate(f);
        Lift *lift = lift_new(f, &(Random){seed});
        if (seed % 3 == 0)
            assert_true(lift_use_blocks(lift, f, 1 + (int)(seed % 8), &(Effort){0}));
        double gap = INFINITY;
        for (int visit = 0; visit < 12; visit++) {
            assert_true(saddle_approach(lift, f, visit > 0 ? 2 : 0, &(Effort){0}));
            gap = check_certificate(lift, f, &minima, &ruled);
        }
        tight += gap < 1e-3;
        lift_free(lift);
        subproblem_free(f);
    }
    assert_true(tight >= 15 && ruled >= 1000);
}

/* A cut whose signs were mistranslated would cut off some decision. */
TEST(cuts_stay_valid_when_nodes_are_decided) {
    for (uint64_t seed = 0; seed < 40; seed++) {
        Random random = {seed};
        Quadratic *f = frustrated(seed, 30);
        Lift *lift = lift_new(f, &random);
        assert_true(saddle_approach(lift, f, 3, &(Effort){0}));
        unsigned char value[MAX_NODES];
        for (int i = 0; i < 30; i++)
            value[i] = (unsigned char)(i % 4 ? LP_HALF : 2 * random_below(&random, 2));
        Quadratic *rest = subproblem_new(f, value);
        const Graph *graph = rest->graph;
        Lift *part = lift_restrict(lift, f->graph, value, graph);
        assert_true(part->cuts > 0);
        for (int trial = 0; trial < 30; trial++) {
            uint64_t x = random_bits(&random);
            for (size_t c = 0; c < part->cuts; c++) {
                uint64_t negative_terms = 0;
                for (int k = 0; k < 3; k++) {
                    int term = part->cut[c].term[k], e = term / 2;
                    uint64_t unlike = e < graph->edges
                                          ? x >> graph->edge[e].u ^ x >> graph->edge[e].v
                                          : ~x >> (e - graph->edges);
                    negative_terms += (unlike ^ (uint64_t)term) & 1;
                }
                assert_true(negative_terms < 3);
            }
        }
        lift_free(part);
        lift_free(lift);
        subproblem_free(rest);
        subproblem_free(f);
    }
}

TEST(bounds_round_up_to_the_lattice_and_no_further) {
    for (uint64_t seed = 0; seed < 20; seed++) {
        Quadratic *f = frustrated(seed, 20);
        double least = enumerate(f).least;
        Lattice lattice = lattice_of(f);
        assert_close(lattice_round_up(lattice, least), least, 1e-12);
        assert_close(lattice_round_up(lattice, least - 0.9), seed % 2 ? least : least - 0.9, 1e-12);
        subproblem_free(f);
    }
}

typedef struct {
    const Quadratic *f;
    TreeSearch search;
    double lower, value; /* what the search proved, and the value of the decision that it gave */
    long branchings;
} Run;

static mint_status run_search(void *context) {
    Run *run = context;
    TreeSearch search = run->search;
    unsigned char all_free[MAX_NODES];
    memset(all_free, LP_HALF, sizeof all_free);
    Task *root = task_new(run->f, all_free, (bool[MAX_NODES]){0});
    bool ok = root && search_run(&search, root);
    if (ok) {
        run->lower = root->lower;
        run->value = quadratic_value(run->f, root->best);
        run->branchings = search.branchings;
        assert_close(root->upper, run->value, 1e-12);
    }
    tree_free(root);
    return ok ? MINT_OK : MINT_NO_MEMORY;
}

/* Blocks weaken the bound and so grow the tree; no spare memory sends it depth first. */
static Run plan_run(const Quadratic *f, uint64_t seed, bool blocks, bool short_of_memory) {
    return (Run){.f = f,
                 .search = {.random = {seed},
                            .tolerance = 1e-12,
                            .factor_steps = blocks ? 0 : 1e9,
                            .spare_bytes = short_of_memory ? 0 : 1e9}};
}

TEST(searches_find_the_minimum_and_never_overstate_it) {
    int branched[2] = {0};
    for (uint64_t seed = 0; seed < 72; seed++) {
        Quadratic *f = frustrated(seed, 24 + (int)(seed % 19));
        double least = enumerate(f).least;
        bool blocks = seed % 3 == 0;
        Run run = plan_run(f, seed, blocks, seed % 5 == 0);
        assert_int_equal(run_search(&run), MINT_OK);
        assert_close(run.value, least, 1e-10);
        assert_close(run.lower, least, 1e-10);
        branched[blocks] += run.branchings > 0;
        for (int k = 1; k <= 3; k++) {
            run.search.effort.limit = 1e5 * k * k * k;
            assert_int_equal(run_search(&run), MINT_OK);
            assert_at_most(run.lower, least, 1e-12);
        }
        subproblem_free(f);
    }
    assert_true(branched[false] >= 10 && branched[true] >= 10);
}

/* Rounding must not cost the root a decision that a leaf has found. */
TEST(a_decision_reaches_the_root_when_its_parts_sum_a_little_higher) {
    Quadratic *f = quadratic_new(graph_new(2, 0, NULL, NULL, NULL));
    f->linear[0] = f->linear[1] = -1;
    Task *root = task_new(f, (unsigned char[]){LP_HALF, LP_HALF}, (bool[2]){0});
    Task *leaf = task_add_child(root, (unsigned char[]){LP_HALF, LP_HALF});
    task_divide(root, TASK_EITHER);
    leaf->best[0] = leaf->best[1] = true;
    leaf->upper = nextafter(-2, -3);
    tree_update(leaf, 1, 0);
    assert_non_null(task_add_child(leaf, (unsigned char[]){LP_HALF, LP_ZERO}));
    assert_non_null(task_add_child(leaf, (unsigned char[]){LP_ZERO, LP_HALF}));
    task_divide(leaf, TASK_BOTH);
    tree_update(leaf, 1, 0);
    tree_close(root);
    assert_true(root->best[0] && root->best[1]);
    tree_free(root);
    subproblem_free(f);
}

/* A part is of no use only if the other, at its very best, cannot make up for it. */
TEST(a_part_aims_at_the_best_sum_less_the_other_parts_bound) {
    Quadratic *f = quadratic_new(graph_new(2, 0, NULL, NULL, NULL));
    Task *root = task_new(f, (unsigned char[]){LP_HALF, LP_HALF}, (bool[2]){0});
    Task *wide = task_add_child(root, (unsigned char[]){LP_HALF, LP_ZERO});
    Task *narrow = task_add_child(root, (unsigned char[]){LP_ZERO, LP_HALF});
    task_divide(root, TASK_BOTH);
    root->target = -4;
    wide->lower = -5;
    narrow->lower = -2;
    tree_update(wide, 1, 0);
    tree_update(narrow, 1, 0);
    assert_ptr_equal(tree_next_leaf(root, false), wide);
    assert_close(root->lower, -7, 0);
    assert_close(wide->target, -2, 0);
    tree_free(root);
    subproblem_free(f);
}

TEST(allocation_failures_are_reported_from_deep_in_the_tree) {
    Quadratic *f = frustrated(2, 20);
    Run run = plan_run(f, 0, true, false);
    run.search.effort.limit = 1e6;
    check_allocation_failures(run_search, &run);
    assert_true(run.branchings > 0);
    subproblem_free(f);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(certificates_hold_at_every_iterate),
        cmocka_unit_test(cuts_stay_valid_when_nodes_are_decided),
        cmocka_unit_test(bounds_round_up_to_the_lattice_and_no_further),
        cmocka_unit_test(searches_find_the_minimum_and_never_overstate_it),
        cmocka_unit_test(a_decision_reaches_the_root_when_its_parts_sum_a_little_higher),
        cmocka_unit_test(a_part_aims_at_the_best_sum_less_the_other_parts_bound),
        cmocka_unit_test(allocation_failures_are_reported_from_deep_in_the_tree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
