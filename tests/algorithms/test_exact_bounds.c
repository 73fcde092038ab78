/* The exact solver's certificates and tree, on frustrated functions too large for plain brute
 * force. Annealing finds their minima so easily that a false bound would not show in the final
 * answer, so the bounds themselves are checked. */
#include "algorithms/exact/components.h"
#include "algorithms/exact/lattice.h"
#include "algorithms/exact/tree.h"
#include "algorithms/flow/roof.h"
#include "tests/support/check.h"

/* Only the first CORE nodes have edges among themselves, so the others can be decided singly. */
enum { CORE = 12, MAX_NODES = 64 };

static Quadratic *zero_function(int nodes, int edges, const Edge *edge) {
    Graph *graph = graph_new(nodes, edges, edge, NULL, NULL);
    Quadratic *f = graph ? quadratic_new(graph) : NULL;
    REQUIRE(f, "out of memory\n");
    f->own_graph = graph;
    return f;
}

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
    Quadratic *f = zero_function(nodes, edges, edge);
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
    double least, conditional[MAX_NODES][2];
} Minima;

static Minima enumerate(const Quadratic *f) {
    const Graph *graph = f->graph;
    Minima minima = {.least = INFINITY};
    for (int i = 0; i < graph->nodes; i++)
        minima.conditional[i][0] = minima.conditional[i][1] = INFINITY;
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
            minima.conditional[i][x[i]] = fmin(minima.conditional[i][x[i]], value);
            if (i >= CORE)
                minima.conditional[i][!x[i]] =
                    fmin(minima.conditional[i][!x[i]], value + fabs(slope[i]));
        }
    }
    return minima;
}

/* Returns the gap, and counts the values of nodes that the certificate rules out. */
static double check_certificate(TriangleSdp *sdp, const Quadratic *f, const Minima *minima,
                                int *ruled) {
    double conditional[MAX_NODES][2];
    Certificate certificate = {.conditional = conditional};
    assert_true(triangle_sdp_certify(sdp, f, minima->least, &(Effort){0}, &certificate));
    assert_at_most(certificate.bound, minima->least, 1e-12);
    for (int i = 0; i < f->graph->nodes; i++)
        for (int x = 0; x < 2; x++) {
            assert_at_most(conditional[i][x], minima->conditional[i][x], 1e-12);
            *ruled += conditional[i][x] > minima->least;
        }
    return minima->least - certificate.bound;
}

/* The relaxation must also be strong: tight on many, and able to decide nodes. */
TEST(certificates_hold_at_every_iterate) {
    int tight = 0, ruled = 0;
    for (uint64_t seed = 0; seed < 60; seed++) {
        Quadratic *f = frustrated(seed, CORE + (int)(seed % 20));
        Minima minima = enumerate(f);
        TriangleSdp *sdp = triangle_sdp_new(f, &(Random){seed});
        if (seed % 3 == 0)
            assert_true(triangle_sdp_use_blocks(sdp, f, 1 + (int)(seed % 8), &(Effort){0}));
        double gap = INFINITY;
        for (int visit = 0; visit < 12; visit++) {
            assert_true(triangle_sdp_improve(sdp, f, visit > 0 ? 2 : 0, &(Effort){0}));
            gap = check_certificate(sdp, f, &minima, &ruled);
        }
        tight += gap < 1e-3;
        triangle_sdp_free(sdp);
        quadratic_free(f);
    }
    assert_true(tight >= 15 && ruled >= 1000);
}

/* A cut whose signs were mistranslated would cut off some decision. */
TEST(cuts_stay_valid_when_nodes_are_decided) {
    for (uint64_t seed = 0; seed < 40; seed++) {
        Random random = {seed};
        Quadratic *f = frustrated(seed, 30);
        TriangleSdp *sdp = triangle_sdp_new(f, &random);
        assert_true(triangle_sdp_improve(sdp, f, 3, &(Effort){0}));
        unsigned char value[MAX_NODES];
        for (int i = 0; i < 30; i++)
            value[i] = (unsigned char)(i % 4 ? LP_HALF : 2 * random_below(&random, 2));
        Quadratic *rest = quadratic_restrict(f, value);
        const Graph *graph = rest->graph;
        TriangleSdp *part = triangle_sdp_restrict(sdp, f->graph, value, graph);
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
        triangle_sdp_free(part);
        triangle_sdp_free(sdp);
        quadratic_free(rest);
        quadratic_free(f);
    }
}

TEST(bounds_round_up_to_the_lattice_and_no_further) {
    for (uint64_t seed = 0; seed < 20; seed++) {
        Quadratic *f = frustrated(seed, 20);
        double least = enumerate(f).least;
        Lattice lattice = lattice_of(f);
        assert_close(lattice_round_up(lattice, least), least, 1e-12);
        assert_close(lattice_round_up(lattice, least - 0.9), seed % 2 ? least : least - 0.9, 1e-12);
        quadratic_free(f);
    }
}

/* What the LP leaves of a frustrated function, which has the same minimum. */
static Quadratic *frustrated_core(uint64_t seed, int nodes, double *least) {
    Quadratic *f = frustrated(seed, nodes);
    unsigned char value[MAX_NODES];
    Roof *roof = roof_new(f->graph, 1);
    assert_true(roof_solve(roof, f, NULL, &(Relaxation){.value = value}));
    Quadratic *core = quadratic_restrict(f, value);
    *least = enumerate(f).least;
    roof_free(roof);
    quadratic_free(f);
    return core;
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
    bool best[MAX_NODES] = {0};
    double gap;
    if (!search_minimise(run->f, &search, best, &gap))
        return MINT_NO_MEMORY;
    run->value = quadratic_value(run->f, best);
    run->lower = run->value - gap;
    run->branchings = search.branchings;
    return MINT_OK;
}

/* Blocks weaken the bound and so grow the tree; no spare memory sends it depth first. */
static Run plan_run(const Quadratic *f, uint64_t seed, bool blocks, bool short_of_memory) {
    return (Run){.f = f,
                 .search = {.random = {seed},
                            .tolerance = 1e-11,
                            .factor_steps = blocks ? 1 : 0,
                            .spare_bytes = short_of_memory ? 1 : 0}};
}

TEST(searches_find_the_minimum_and_never_overstate_it) {
    int branched[2] = {0};
    for (uint64_t seed = 0; seed < 72; seed++) {
        double least;
        Quadratic *f = frustrated_core(seed, 24 + (int)(seed % 19), &least);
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
        quadratic_free(f);
    }
    assert_true(branched[false] >= 10 && branched[true] >= 10);
}

/* Rounding must not cost the root a decision that a leaf has found. */
TEST(a_decision_reaches_the_root_when_its_parts_sum_a_little_higher) {
    Quadratic *f = zero_function(2, 0, NULL);
    f->linear[0] = f->linear[1] = -1;
    Subproblem *root = subproblem_new(f, (unsigned char[]){LP_HALF, LP_HALF}, (bool[2]){0});
    Subproblem *leaf = subproblem_add_child(root, (unsigned char[]){LP_HALF, LP_HALF});
    subproblem_divide(root, TREE_OR);
    leaf->best[0] = leaf->best[1] = true;
    leaf->upper = nextafter(-2, -3);
    tree_update(leaf, 1, 0);
    assert_non_null(subproblem_add_child(leaf, (unsigned char[]){LP_HALF, LP_ZERO}));
    assert_non_null(subproblem_add_child(leaf, (unsigned char[]){LP_ZERO, LP_HALF}));
    subproblem_divide(leaf, TREE_AND);
    tree_update(leaf, 1, 0);
    tree_close(root);
    assert_true(root->best[0] && root->best[1]);
    tree_free(root);
    quadratic_free(f);
}

/* A part is of no use only if the other, at its very best, cannot make up for it. */
TEST(a_part_aims_at_the_best_sum_less_the_other_parts_bound) {
    Quadratic *f = zero_function(2, 0, NULL);
    Subproblem *root = subproblem_new(f, (unsigned char[]){LP_HALF, LP_HALF}, (bool[2]){0});
    Subproblem *wide = subproblem_add_child(root, (unsigned char[]){LP_HALF, LP_ZERO});
    Subproblem *narrow = subproblem_add_child(root, (unsigned char[]){LP_ZERO, LP_HALF});
    subproblem_divide(root, TREE_AND);
    root->cutoff = -4;
    wide->lower = -5;
    narrow->lower = -2;
    tree_update(wide, 1, 0);
    tree_update(narrow, 1, 0);
    assert_ptr_equal(tree_next_leaf(root, false), wide);
    assert_close(root->lower, -7, 0);
    assert_close(wide->cutoff, -2, 0);
    tree_free(root);
    quadratic_free(f);
}

TEST(allocation_failures_are_reported_from_deep_in_the_tree) {
    double least;
    Quadratic *f = frustrated_core(4, 30, &least);
    Run run = plan_run(f, 0, true, false);
    run.search.effort.limit = 1.5e6;
    check_allocation_failures(run_search, &run);
    assert_true(run.branchings > 0);
    quadratic_free(f);
}

/* With a wide tolerance, probing may discard the minimum itself. The bound must still cover it. */
TEST(a_bound_covers_the_decisions_that_probing_excluded) {
    for (uint64_t seed = 0; seed < 100; seed += 2) {
        double least;
        Quadratic *f = frustrated_core(seed, 20 + (int)(seed % 23), &least);
        for (int k = 0; k < 16; k++) {
            Run run = plan_run(f, seed + (uint64_t)k, false, false);
            run.search.tolerance = 0.05 * pow(1.3, k);
            assert_int_equal(run_search(&run), MINT_OK);
            assert_at_most(run.lower, least, 1e-12);
            assert_at_most(run.value - run.lower, run.search.tolerance, 1e-12);
        }
        quadratic_free(f);
    }
}

/* Doubles near this constant are 2^-10 apart, far more than these certificates' own slack. Every
 * coefficient is a multiple of 2^-20, so the minimum without the constant is exact. */
TEST(certificates_allow_for_rounding_beside_a_large_constant) {
    for (uint64_t seed = 0; seed < 40; seed += 2) {
        Quadratic *f = frustrated(seed, CORE);
        for (int i = 0; i < CORE; i++)
            f->linear[i] = ldexp(rint(ldexp(f->linear[i], 20)), -20);
        for (int e = 0; e < f->graph->edges; e++)
            f->coupling[e] = ldexp(rint(ldexp(f->coupling[e], 20)), -20);
        f->constant = 0;
        double least = enumerate(f).least, conditional[MAX_NODES][2];
        f->constant = 0x1.8p42;
        TriangleSdp *sdp = triangle_sdp_new(f, &(Random){seed});
        Certificate certificate = {.conditional = conditional};
        for (int visit = 0; visit < 12; visit++) {
            assert_true(triangle_sdp_improve(sdp, f, 2, &(Effort){0}));
            assert_true(triangle_sdp_certify(sdp, f, -INFINITY, &(Effort){0}, &certificate));
            assert_at_most(certificate.bound - f->constant, least, 0);
        }
        triangle_sdp_free(sdp);
        quadratic_free(f);
    }
}

static Quadratic *disjoint_copies(const Quadratic *f, int copies) {
    int nodes = f->graph->nodes, edges = f->graph->edges;
    Edge *edge = NEW(Edge, copies * edges);
    REQUIRE(edge, "out of memory\n");
    for (int e = 0; e < copies * edges; e++)
        edge[e] = (Edge){f->graph->edge[e % edges].u + e / edges * nodes,
                         f->graph->edge[e % edges].v + e / edges * nodes};
    Quadratic *all = zero_function(copies * nodes, copies * edges, edge);
    free(edge);
    all->constant = copies * f->constant;
    for (int i = 0; i < copies * nodes; i++)
        all->linear[i] = f->linear[i % nodes];
    for (int e = 0; e < copies * edges; e++)
        all->coupling[e] = f->coupling[e % edges];
    return all;
}

/* The tolerances reach from a full proof to no search at all, from a poor start. */
TEST(components_share_the_tolerance_and_their_gaps_add) {
    enum { COPIES = 5 };
    double least;
    Quadratic *one = frustrated_core(4, 40, &least), *f = disjoint_copies(one, COPIES);
    for (int k = 0; k < 16; k++) {
        bool best[COPIES * MAX_NODES] = {0};
        double gap, tolerance = ldexp(0.1, k);
        assert_true(components_minimise(f, &(TreeSearch){.tolerance = tolerance}, 1, best, &gap));
        assert_at_most(gap, tolerance, 0);
        assert_at_most(quadratic_value(f, best) - gap, COPIES * least, 1e-12);
    }
    quadratic_free(f);
    quadratic_free(one);
}

/* The coefficients are whole numbers but for a little, which a rounded bound must leave room for.
 */
TEST(rounding_up_allows_for_drift_and_for_noise_in_the_bound) {
    enum { NODES = 5000 };
    Quadratic *f = zero_function(NODES, 0, NULL);
    f->linear[0] = 2;
    for (int i = 1; i < NODES; i++)
        f->linear[i] = -1 - 5e-10;
    double least = (NODES - 1) * f->linear[1];
    assert_close(lattice_round_up(lattice_of(f), least - 0.5), least, 1e-12);
    f->linear[1] = -1;
    for (int i = 2; i < NODES; i++)
        f->linear[i] = 0;
    assert_close(lattice_round_up(lattice_of(f), -1 + 1e-12), -1, 1e-11);
    quadratic_free(f);
}

/* Minus the cut of two cliques of six that share node 0. Branching on that node leaves a constant,
 * and two components that must not both count it. The best cut of each clique has 9 edges. */
TEST(a_split_below_a_branching_counts_the_constant_once) {
    Edge edge[30];
    int edges = 0;
    for (int v = 1; v <= 10; v++)
        for (int u = 0; u < v; u++)
            if (u == 0 || (u <= 5) == (v <= 5))
                edge[edges++] = (Edge){u, v};
    Quadratic *f = zero_function(11, edges, edge);
    for (int e = 0; e < edges; e++)
        f->coupling[e] = 2;
    for (int i = 0; i < 11; i++)
        f->linear[i] = -graph_degree(f->graph, i);
    Run run = plan_run(f, 0, false, false);
    assert_int_equal(run_search(&run), MINT_OK);
    assert_close(run.value, -18, 0);
    assert_close(run.lower, -18, 1e-11);
    quadratic_free(f);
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
        cmocka_unit_test(a_bound_covers_the_decisions_that_probing_excluded),
        cmocka_unit_test(certificates_allow_for_rounding_beside_a_large_constant),
        cmocka_unit_test(components_share_the_tolerance_and_their_gaps_add),
        cmocka_unit_test(rounding_up_allows_for_drift_and_for_noise_in_the_bound),
        cmocka_unit_test(a_split_below_a_branching_counts_the_constant_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
