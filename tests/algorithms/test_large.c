/* The methods for large graphs, against those for small ones and brute force. */
#include "algorithms/exact.h"
#include "algorithms/flow/cycles.h"
#include "algorithms/flow/presolve.h"
#include "tests/support/large.h"

/* The caller frees the values. */
static Relaxation relax(const Instance *instance, const Deadline *deadline) {
    Quadratic *f = quadratic_new(instance->graph);
    Roof *roof = roof_new(instance->graph, 1);
    Relaxation lp = {.value = NEW(unsigned char, instance->graph->nodes)};
    quadratic_set_loss(f, instance);
    assert_int_equal(roof_solve(roof, f, deadline, &lp), !deadline);
    roof_free(roof);
    quadratic_free(f);
    return lp;
}

/* A small graph is solved by augmenting paths alone. Returns its number of halves. */
static int check_copies_solve_alike(const Instance *part) {
    int copies = LARGE_GRAPH_EDGES / part->graph->edges + 1;
    Instance whole = repeated_instance(part, copies);
    Relaxation small = relax(part, NULL), large = relax(&whole, NULL);
    assert_close(large.bound / copies, small.bound, 1e-9);
    assert_int_equal(large.half_nodes, copies * small.half_nodes);

    /* With the halves where they belong, the zeros and ones must leave the LP its value. */
    unsigned char *forced = NEW(unsigned char, part->graph->nodes);
    for (int i = 0; i < part->graph->nodes; i++) {
        assert_int_equal(large.value[copies * i] == LP_HALF, small.value[i] == LP_HALF);
        forced[i] = (unsigned char[]){NODE_KEPT, NODE_FREE, NODE_REMOVED}[large.value[copies * i]];
    }
    Relaxation fixed = relax(
        &(Instance){.graph = part->graph, .p = part->p, .alpha = part->alpha, .forced = forced},
        NULL);
    assert_close(fixed.bound, small.bound, 1e-9);
    free(forced);
    free(fixed.value);
    free(small.value);
    free(large.value);
    large_free(&whole);
    return small.half_nodes;
}

TEST(tiny_instances_with_ties_keep_their_lp_when_repeated) {
    int fractional = 0;
    for (uint64_t seed = 0; seed < 60; seed += 3) {
        Tiny tiny = tiny_new(seed, 12);
        if (seed % 2)
            tiny.alpha = (Alpha){0.3, 0, 0.7};
        Instance part = tiny_instance(&tiny);
        fractional += check_copies_solve_alike(&part) > 0;
        tiny_free(&tiny);
    }
    assert_in_range(fractional, 1, 19);
}

TEST(random_graphs_keep_their_lp_when_repeated) {
    const Alpha alpha[] = {
        {0.1, 0.2, 0.7}, {0.7, 0.2, 0.1}, {0.3, 0.05, 0.65}, {0.1, 0, 0.9}, {0.1, 0.01, 0.89}};
    Instance part = random_instance(1, 3000, 5);
    int fractional = 0;
    for (int k = 0; k < COUNT_OF(alpha); k++) {
        part.alpha = alpha[k];
        fractional += check_copies_solve_alike(&part) > 0;
    }
    assert_in_range(fractional, 1, COUNT_OF(alpha) - 1);
    large_free(&part);
}

/* The copies of a kite: a hub that dominance removes, and a triangle that it leaves at 1/2. */
static Instance kites(void) {
    const Edge edge[] = {{0, 1}, {0, 2}, {0, 3}, {0, 4}, {1, 2}, {2, 3}, {1, 3}};
    const double weight[] = {1, 1, 1, 9, 2, 2, 2}, p[] = {0.99, 0.5, 0.5, 0.5, 0.01};
    Graph *graph = graph_new(COUNT_OF(p), COUNT_OF(edge), edge, weight, NULL);
    Instance whole =
        repeated_instance(&(Instance){.graph = graph, .p = p, .alpha = {0.3, 0.05, 0.65}},
                          LARGE_GRAPH_EDGES / COUNT_OF(edge) + 1);
    graph_free(graph);
    return whole;
}

static mint_status relax_once(void *f) {
    unsigned char *value = malloc((size_t)((Quadratic *)f)->graph->nodes);
    mint_status status = roof_solve_once(f, 1, NULL, &(Relaxation){.value = value});
    free(value);
    return status;
}

/* Returns the number of halves. */
static int check_dominance_keeps_the_lp(const Instance *instance) {
    Quadratic *f = quadratic_new(instance->graph);
    quadratic_set_loss(f, instance);
    Relaxation alone = relax(instance, NULL), lp = {.value = NEW(unsigned char, f->graph->nodes)};
    assert_int_equal(roof_solve_once(f, 2, NULL, &lp), MINT_OK);
    assert_relative(lp.bound, alone.bound, 1e-9);
    assert_int_equal(lp.half_nodes, alone.half_nodes);
    assert_memory_equal(lp.value, alone.value, (size_t)f->graph->nodes);
    free(lp.value);
    free(alone.value);
    quadratic_free(f);
    return lp.half_nodes;
}

TEST(dominance_changes_no_lp) {
    const Alpha alpha[] = {{0.1, 0.02, 0.88}, {0.1, 0.005, 0.895}, {0.9, 0.01, 0.09}, {1, 0, 0}};
    Instance instance = random_instance(3, LARGE_GRAPH_EDGES / 5, 5);
    for (int k = 0; k < COUNT_OF(alpha); k++) {
        instance.alpha = alpha[k];
        check_dominance_keeps_the_lp(&instance);
    }
    large_free(&instance);

    instance = kites();
    assert_int_equal(check_dominance_keeps_the_lp(&instance), instance.graph->nodes / 5 * 3);
    Quadratic *f = quadratic_new(instance.graph);
    quadratic_set_loss(f, &instance);
    check_allocation_failures(relax_once, f);
    quadratic_free(f);
    large_free(&instance);
}

TEST(a_flow_that_is_cut_short_leaves_a_bound) {
    const Deadline passed = {.at = 1e-9};
    mint_error error;
    Instance instance = random_instance(2, LARGE_GRAPH_EDGES / 10, 10);
    instance.alpha = (Alpha){0.1, 0.01, 0.89};
    Relaxation whole = relax(&instance, NULL), cut = relax(&instance, &passed);
    assert_true(0 < cut.bound && cut.bound < whole.bound);

    bool *removed = NEW(bool, instance.graph->nodes);
    ExactResult result;
    assert_ok(
        exact_solve(&instance, &(ExactSettings){.deadline = passed}, removed, &result, &error));
    assert_true(result.bound > (1 - 1e-6) * cut.bound && result.bound < whole.bound);
    assert_true(instance_loss(&instance, removed).total < 1.5 * whole.bound);
    free(removed);
    free(whole.value);
    free(cut.value);
    large_free(&instance);
}

static double packing_bound(const Instance *instance) {
    Quadratic *f = quadratic_new(instance->graph);
    quadratic_set_loss(f, instance);
    double bound = -INFINITY;
    assert_true(pack_cycles(f, 1, &(Effort){0}, &bound));
    quadratic_free(f);
    return bound;
}

TEST(packed_cycles_stay_below_the_optimum) {
    int above_lp = 0;
    for (uint64_t seed = 0; seed < 600; seed++) {
        Tiny tiny = tiny_new(seed, 4 + (int)(seed % 8));
        if (seed % 4)
            tiny.alpha = (Alpha){0.2, 0.01 * (double)(seed % 5), 0.8};
        Instance instance = tiny_instance(&tiny);
        double bound = packing_bound(&instance);
        assert_at_most(bound, brute_force_optimum(&instance), 0);
        Relaxation lp = relax(&instance, NULL);
        above_lp += bound > 1.01 * lp.bound;
        free(lp.value);
        tiny_free(&tiny);
    }
    assert_true(above_lp > 50);
}

/* Covering a pentagon's edges takes 3 nodes, where the LP has 2.5. One cycle closes that gap. */
static mint_status pack_pentagon(void *unit) {
    Graph *graph = graph_new(5, 5, (Edge[]){{0, 1}, {1, 2}, {2, 3}, {3, 4}, {0, 4}}, NULL, NULL);
    Quadratic *f = graph ? quadratic_new(graph) : NULL;
    double cost = *(double *)unit, bound = 0;
    if (f)
        quadratic_set_loss(f, &(Instance){.graph = graph,
                                          .p = (double[]){0.5, 0.5, 0.5, 0.5, 0.5},
                                          .alpha = {2 * cost, 0, 8 * cost}});
    bool ok = f && pack_cycles(f, 1, &(Effort){0}, &bound);
    assert_true(!ok || (2.95 * cost < bound && bound < 3 * cost));
    quadratic_free(f);
    graph_free(graph);
    return ok ? MINT_OK : MINT_NO_MEMORY;
}

TEST(an_odd_cycle_is_packed_whole_in_any_unit) {
    for (int power = -13; power <= 13; power += 13)
        check_allocation_failures(pack_pentagon, &(double){pow(10, power)});
}

static mint_status solve_exactly(void *instance) {
    bool removed[128];
    return exact_solve(instance, &(ExactSettings){0}, removed, &(ExactResult){0}, NULL);
}

TEST(groups_of_components_report_failed_allocations) {
    Graph *triangle = graph_new(3, 3, (Edge[]){{0, 1}, {1, 2}, {0, 2}}, NULL, NULL);
    Instance part = {.graph = triangle, .p = (double[]){0.5, 0.5, 0.5}, .alpha = {0.1, 0, 0.9}};
    Instance instance = repeated_instance(&part, 13);
    check_allocation_failures(solve_exactly, &instance);
    large_free(&instance);
    graph_free(triangle);
}

/* No search proves either of two copies in time. */
TEST(components_that_run_out_of_time_keep_the_bound_of_the_lp) {
    mint_error error;
    Instance part = random_instance(3, 600, 10);
    part.alpha = (Alpha){0.02, 0, 0.98};
    Instance instance = repeated_instance(&part, 2);
    bool removed[1200];
    ExactResult result;
    assert_ok(exact_solve(&instance, &(ExactSettings){.deadline = deadline_in(0.3, NULL)}, removed,
                          &result, &error));
    Relaxation lp = relax(&instance, NULL);
    assert_false(result.optimal);
    /* On a slow machine the search adds nothing, and the allowance for rounding shows: 2.3e-9. */
    assert_at_most(lp.bound, result.bound, 1e-8);
    assert_true(result.bound < instance_loss(&instance, removed).total);
    free(lp.value);
    large_free(&instance);
    large_free(&part);
}

/* A hopeless component, and a larger one that is soon proved: a chain of triangles. */
TEST(one_proved_component_does_not_prove_the_whole) {
    enum { HARD = 300, DEGREE = 20, EASY = 303, NODES = HARD + EASY };
    static Edge edge[HARD * DEGREE + 2 * EASY];
    mint_error error;
    Edge *hard = random_edges(4, HARD, DEGREE);
    int edges = 0;
    for (; edges < HARD * DEGREE; edges++)
        edge[edges] = hard[edges];
    for (int i = HARD; i < NODES; i++)
        if (i % 3 == 2)
            edge[edges++] = (Edge){i - 2, i};
    for (int i = HARD + 1; i < NODES; i++)
        edge[edges++] = (Edge){i - 1, i};
    double p[NODES];
    for (int i = 0; i < NODES; i++)
        p[i] = 0.5;
    Graph *graph = graph_new(NODES, edges, edge, NULL, NULL);
    Instance instance = {.graph = graph, .p = p, .alpha = {0.1, 0, 0.9}};
    bool removed[NODES];
    ExactResult result;
    assert_ok(exact_solve(&instance, &(ExactSettings){.deadline = deadline_in(0.5, NULL)}, removed,
                          &result, &error));
    assert_true(result.bound < 0.97 * instance_loss(&instance, removed).total);
    graph_free(graph);
    free(hard);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tiny_instances_with_ties_keep_their_lp_when_repeated),
        cmocka_unit_test(random_graphs_keep_their_lp_when_repeated),
        cmocka_unit_test(dominance_changes_no_lp),
        cmocka_unit_test(a_flow_that_is_cut_short_leaves_a_bound),
        cmocka_unit_test(packed_cycles_stay_below_the_optimum),
        cmocka_unit_test(an_odd_cycle_is_packed_whole_in_any_unit),
        cmocka_unit_test(groups_of_components_report_failed_allocations),
        cmocka_unit_test(components_that_run_out_of_time_keep_the_bound_of_the_lp),
        cmocka_unit_test(one_proved_component_does_not_prove_the_whole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
