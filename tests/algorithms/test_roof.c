/* The roof dual by maximum flow, against enumeration. */
#include "algorithms/flow/network.h"
#include "tests/support/check.h"

/* The LP's objective at a half-integral point, with the best z on each edge. */
static double objective(const Quadratic *f, const unsigned char *value) {
    double sum = f->constant;
    for (int i = 0; i < f->graph->nodes; i++)
        sum += f->linear[i] * value[i] / 2;
    for (int e = 0; e < f->graph->edges; e++) {
        int u = value[f->graph->edge[e].u], v = value[f->graph->edge[e].v];
        int highest = u < v ? u : v, lowest = u + v > 2 ? u + v - 2 : 0;
        sum += f->coupling[e] * (f->coupling[e] < 0 ? highest : lowest) / 2;
    }
    return sum;
}

/* The LP's value over all 3^n points, and the fewest halves among those that reach it. */
static Relaxation enumerate_lp(const Quadratic *f) {
    Relaxation best = {.bound = INFINITY};
    unsigned char value[TINY_MAX_NODES] = {0};
    for (int nodes = f->graph->nodes, carry = -1; carry < nodes;) {
        int halves = 0;
        for (int i = 0; i < nodes; i++)
            halves += value[i] == LP_HALF;
        double sum = objective(f, value);
        if (sum < best.bound - 1e-12 || (sum < best.bound + 1e-12 && halves < best.half_nodes))
            best = (Relaxation){.bound = sum, .half_nodes = halves};
        for (carry = 0; carry < nodes && ++value[carry] > LP_ONE; carry++)
            value[carry] = LP_ZERO;
    }
    return best;
}

static void solve(const Quadratic *f, Relaxation *relaxation) {
    Roof *roof = roof_new(f->graph, 1);
    assert_true(roof_solve(roof, f, NULL, relaxation));
    roof_free(roof);
}

static int check_against_enumeration(const Quadratic *f) {
    unsigned char value[TINY_MAX_NODES];
    Relaxation relaxation = {.value = value}, expected = enumerate_lp(f);
    solve(f, &relaxation);
    assert_close(relaxation.bound, expected.bound, 1e-12);
    assert_close(objective(f, value), expected.bound, 1e-12);
    assert_int_equal(relaxation.half_nodes, expected.half_nodes);
    return relaxation.half_nodes;
}

TEST(losses_get_the_optimum_with_fewest_halves) {
    int fractional = 0;
    for (uint64_t seed = 0; seed < 1500; seed++) {
        Tiny tiny = tiny_new(seed, (int)(seed % 8));
        Instance instance = tiny_instance(&tiny);
        Quadratic *f = quadratic_new(tiny.graph);
        quadratic_set_loss(f, &instance);
        fractional += check_against_enumeration(f) > 0;
        quadratic_free(f);
        tiny_free(&tiny);
    }
    assert_true(fractional > 10);
}

/* Tenths are not exact in binary, so these ties reach the solver blurred by rounding. */
TEST(rounded_ties_are_not_fractional) {
    int fractional = 0;
    for (uint64_t seed = 0; seed < 3000; seed++) {
        Random random = {seed};
        Tiny tiny = tiny_new(seed, 4 + (int)(seed % 4));
        Quadratic *f = quadratic_new(tiny.graph);
        for (int e = 0; e < tiny.graph->edges; e++) {
            f->coupling[e] = 0.2 * (random_below(&random, 6) - 2);
            f->linear[tiny.graph->edge[e].u] -= f->coupling[e] / 2;
            f->linear[tiny.graph->edge[e].v] -= f->coupling[e] / 2;
        }
        for (int i = 0; i < tiny.graph->nodes; i++)
            f->linear[i] += 0.1 * (random_below(&random, 5) - 2);
        fractional += check_against_enumeration(f) > 0;
        quadratic_free(f);
        tiny_free(&tiny);
    }
    assert_in_range(fractional, 100, 2900);
}

TEST(zeros_and_ones_persist_in_an_exact_optimum) {
    enum { NODES = 10 };
    int partial = 0;
    for (uint64_t seed = 0; seed < 400; seed++) {
        Tiny tiny = tiny_new(seed, NODES);
        Instance instance = tiny_instance(&tiny);
        Quadratic *f = quadratic_new(tiny.graph);
        quadratic_set_loss(f, &instance);
        unsigned char value[NODES], forced[NODES];
        Relaxation relaxation = {.value = value};
        solve(f, &relaxation);
        partial += relaxation.half_nodes > 0 && relaxation.half_nodes < NODES;

        double optimum = brute_force_optimum(&instance);
        assert_at_most(relaxation.bound, optimum, 1e-12);
        for (int i = 0; i < NODES; i++)
            forced[i] = (unsigned char[]){NODE_KEPT, NODE_FREE, NODE_REMOVED}[value[i]];
        instance.forced = forced;
        assert_close(brute_force_optimum(&instance), optimum, 1e-12);
        quadratic_free(f);
        tiny_free(&tiny);
    }
    assert_true(partial > 10);
}

/* Its diameter is long, so the forests grow deep. */
static Graph *ring_with_chords(int nodes, Random *random) {
    Edge *edge = NEW(Edge, 3 * nodes);
    for (int i = 0; i < nodes; i++)
        for (int k = 0; k < 3; k++)
            edge[3 * i + k] = (Edge){i, (i + 1 + 4 * k + random_below(random, 4)) % nodes};
    Graph *graph = graph_new(nodes, 3 * nodes, edge, NULL, NULL);
    free(edge);
    return graph;
}

static void draw_function(Quadratic *f, Random *random, double orders) {
    double repelling = pow(random_uniform(random), 4), field = 3 * random_uniform(random);
    f->constant = 0;
    for (int i = 0; i < f->graph->nodes; i++)
        f->linear[i] = field * random_normal(random);
    for (int e = 0; e < f->graph->edges; e++) {
        double size = pow(10, orders * (random_uniform(random) - 0.5));
        f->coupling[e] = random_uniform(random) < repelling ? size : -size;
        f->constant += size; /* so that the value is on the scale of the coefficients */
        f->linear[f->graph->edge[e].u] -= f->coupling[e] / 2;
        f->linear[f->graph->edge[e].v] -= f->coupling[e] / 2;
    }
}

/* The bound comes from the flow, so a point that reaches it proves both optimal. */
TEST(larger_solves_leave_no_duality_gap_from_any_start) {
    enum { NODES = 400 };
    Random random = {1};
    Graph *graph = ring_with_chords(NODES, &random);
    Quadratic *f = quadratic_new(graph);
    Roof *roof = roof_new(graph, 1);
    int fractional = 0;
    for (int k = 0; k < 300; k++) {
        unsigned char cold_value[NODES], warm_value[NODES];
        Relaxation cold = {.value = cold_value}, warm = {.value = warm_value};
        draw_function(f, &random, k % 3 * 4 + 1);
        solve(f, &cold);
        assert_true(roof_solve_near(roof, f, NULL, &warm));
        assert_close(cold.bound, objective(f, cold_value), 1e-13);
        assert_close(warm.bound, cold.bound, 1e-13);
        assert_memory_equal(warm_value, cold_value, NODES);
        fractional += cold.half_nodes > 0;
    }
    assert_in_range(fractional, 30, 270);
    roof_free(roof);
    quadratic_free(f);
    graph_free(graph);
}

/* Each node has the same slight excess, which must travel far. Without restarts, the number of
 * steps grows with the square of the ring's length. */
TEST(a_ring_near_a_tie_takes_few_steps) {
    for (int nodes = 20000; nodes < 20004; nodes++) {
        Random random = {(uint64_t)nodes};
        int *name = NEW(int, nodes);
        Edge *edge = NEW(Edge, nodes);
        random_permutation(&random, nodes, name);
        for (int i = 0; i < nodes; i++)
            edge[i] = (Edge){name[i], name[(i + 1) % nodes]};
        Graph *graph = graph_new(nodes, nodes, edge, NULL, NULL);
        Quadratic *f = quadratic_new(graph);
        double excess = nodes % 4 < 2 ? 1e-4 : 0.03;
        for (int i = 0; i < nodes; i++) {
            f->linear[i] = -1 - excess;
            f->coupling[i] = 1;
        }
        Roof *roof = roof_new(graph, 1);
        Relaxation lp = {.value = NEW(unsigned char, nodes)};
        assert_true(roof_solve(roof, f, NULL, &lp));
        assert_relative(lp.bound, -(1 + excess) * nodes / 2, 1e-11);
        assert_relative(objective(f, lp.value), lp.bound, 1e-11);
        assert_int_equal(lp.half_nodes, nodes % 2 * nodes);
        assert_in_range(roof->steps, nodes, 100 * nodes);
        roof_free(roof);
        quadratic_free(f);
        graph_free(graph);
        free(lp.value);
        free(edge);
        free(name);
    }
}

/* Independent sets of an odd cycle: x = 1/2 gains (n + pull) slope / 2, and the best set gains
 * ((n - 1) / 2 + pull) slope. They tie at pull = 1. A path of `padding` edges lies apart. */
static int halves_on_odd_cycle(int nodes, double slope, double pull, int padding) {
    Edge *edge = NEW(Edge, nodes + padding);
    for (int i = 0; i < nodes; i++)
        edge[i] = (Edge){i, (i + 1) % nodes};
    for (int i = nodes; i < nodes + padding; i++)
        edge[i] = (Edge){i, i + 1};
    Graph *graph = graph_new(nodes + padding + 1, nodes + padding, edge, NULL, NULL);
    Quadratic *f = quadratic_new(graph);
    for (int i = 0; i < nodes; i++) {
        f->linear[i] = -slope;
        f->coupling[i] = 7 * slope;
    }
    for (int i = nodes; i < graph->nodes; i++)
        f->linear[i] = slope;
    f->linear[nodes / 2] -= pull * slope;
    Relaxation relaxation = {.value = NEW(unsigned char, graph->nodes)};
    solve(f, &relaxation);
    free(relaxation.value);
    quadratic_free(f);
    graph_free(graph);
    free(edge);
    return relaxation.half_nodes;
}

TEST(ties_and_near_ties_differ_at_any_scale) {
    const double slopes[] = {1e-200, 1e-12, 0.1, 1.0 / 3, 0.7, 1e12 / 7, 1e200};
    for (int nodes = 3; nodes < 10000; nodes = 3 * nodes + 2)
        for (int k = 0; k < COUNT_OF(slopes); k++) {
            assert_int_equal(halves_on_odd_cycle(nodes, slopes[k], 1, 0), 0);
            assert_int_equal(halves_on_odd_cycle(nodes, slopes[k], 1 - 1e-8, 0), nodes);
        }
}

/* Rounding settles some of these ties by itself, so several slopes are tried. In the others, the
 * search for the giant component must see that a literal leads to its opposite but not back. */
TEST(ties_on_a_large_graph_are_not_fractional) {
    for (int k = 1; k <= 12; k++)
        assert_int_equal(halves_on_odd_cycle(3, k / 7.0, 1, LARGE_GRAPH_EDGES), 0);
    assert_int_equal(halves_on_odd_cycle(5, 0.1, 1 - 1e-8, LARGE_GRAPH_EDGES), 5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(losses_get_the_optimum_with_fewest_halves),
        cmocka_unit_test(rounded_ties_are_not_fractional),
        cmocka_unit_test(zeros_and_ones_persist_in_an_exact_optimum),
        cmocka_unit_test(larger_solves_leave_no_duality_gap_from_any_start),
        cmocka_unit_test(a_ring_near_a_tie_takes_few_steps),
        cmocka_unit_test(ties_and_near_ties_differ_at_any_scale),
        cmocka_unit_test(ties_on_a_large_graph_are_not_fractional),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
