/* LESS by minimum cuts against GLPK, worked examples and the reference cases. */
#include "baselines/less.h"
#include "baselines/threshold.h"
#include "core/glpk_guard.h"
#include "generators/families.h"
#include "tests/support/cases.h"
#include "tests/support/check.h"

#include <glpk.h>

enum { PAPER_NODES = 128 };

typedef struct {
    double statistic;
    bool removed[PAPER_NODES];
} Answer;

static Answer by_cuts(const Graph *graph, const double *y, LessSettings settings) {
    mint_error error;
    Answer answer = {0};
    assert_ok(less_solve(graph, y, &settings, answer.removed, &answer.statistic, &error));
    return answer;
}

static Answer by_glpk(const Graph *graph, const double *y, LessSettings settings) {
    mint_error error;
    Answer answer = {0};
    assert_ok(less_solve_glpk(graph, y, &settings, answer.removed, &answer.statistic, &error));
    return answer;
}

static LessSettings varied_settings(uint64_t seed) {
    const double rho[] = {0, 0.3, 1, 2, 3.7, 8, INFINITY};
    return (LessSettings){.rho = rho[seed % 7],
                          .cut = seed / 7 % 2 ? LESS_FORWARD : LESS_UNDIRECTED};
}

/* Scores drawn at random make the optimum unique; tiny instances with seed % 3 == 0 have ties. */
TEST(agrees_with_glpk_on_tiny_instances) {
    for (uint64_t seed = 0; seed < 1200; seed++) {
        Tiny tiny = tiny_new(seed, 1 + (int)(seed % 17));
        Answer ours = by_cuts(tiny.graph, tiny.p, varied_settings(seed));
        Answer peer = by_glpk(tiny.graph, tiny.p, varied_settings(seed));
        assert_close(ours.statistic, peer.statistic, 1e-9);
        for (int i = 0; i < tiny.graph->nodes; i++)
            REQUIRE(seed % 3 ? ours.removed[i] == peer.removed[i]
                             : ours.removed[i] >= peer.removed[i],
                    "seed %d, node %d\n", (int)seed, i);
        tiny_free(&tiny);
    }
}

TEST(agrees_with_glpk_at_the_papers_size) {
    mint_error error;
    for (uint64_t seed = 0; seed < 4; seed++) {
        Random random = {seed};
        Graph *graph;
        assert_ok(family_generate(seed < 2 ? BA_1 : SW_1, seed, &graph, &error));
        double y[PAPER_NODES];
        for (int i = 0; i < PAPER_NODES; i++)
            y[i] = pow(random_uniform(&random), 6);
        LessSettings settings = {.rho = 20, .cut = seed % 2 ? LESS_FORWARD : LESS_UNDIRECTED};
        Answer ours = by_cuts(graph, y, settings), peer = by_glpk(graph, y, settings);
        assert_close(ours.statistic, peer.statistic, 1e-9);
        assert_memory_equal(ours.removed, peer.removed, sizeof ours.removed);
        graph_free(graph);
    }
}

/* The LP for t, written apart from the solver's own, with one variable per arc. */
static glp_prob *lp_by_arcs(const Tiny *tiny, LessSettings settings) {
    const Graph *graph = tiny->graph;
    glp_prob *lp = glp_create_prob();
    glp_set_obj_dir(lp, GLP_MAX);
    glp_add_rows(lp, 3); /* size, cut, value */
    glp_set_row_bnds(lp, 2, GLP_UP, 0, fmin(settings.rho, 1e6));
    for (int i = 1; i <= graph->nodes; i++) {
        glp_set_col_bnds(lp, glp_add_cols(lp, 1), GLP_DB, 0, 1);
        glp_set_obj_coef(lp, i, tiny->p[i - 1]);
        glp_set_mat_col(lp, i, 2, (int[]){0, 1, 3}, (double[]){0, 1, tiny->p[i - 1]});
    }
    for (int e = 0; e < graph->edges; e++)
        for (int sign = 1; sign >= (settings.cut == LESS_FORWARD ? 1 : -1); sign -= 2) {
            int column = glp_add_cols(lp, 1), row = glp_add_rows(lp, 1);
            glp_set_col_bnds(lp, column, GLP_LO, 0, 0);
            glp_set_mat_col(lp, column, 1, (int[]){0, 2}, (double[]){0, graph_weight(graph, e)});
            glp_set_row_bnds(lp, row, GLP_UP, 0, 0);
            glp_set_mat_row(lp, row, 3,
                            (int[]){0, graph->edge[e].v + 1, graph->edge[e].u + 1, column},
                            (double[]){0, sign, -sign, -1});
        }
    return lp;
}

static double maximum(glp_prob *lp) {
    assert_int_equal(glp_simplex(lp, NULL), 0);
    assert_int_equal(glp_get_status(lp), GLP_OPT);
    return glp_get_obj_val(lp);
}

/* Maximises each x_i in turn over the optima at the lowest best t. */
static mint_status check_widest_support(void *context, __attribute__((unused)) mint_error *error) {
    uint64_t seed = *(uint64_t *)context;
    Tiny tiny = tiny_new(3 * seed, 4 + (int)(seed % 11));
    Answer ours = by_cuts(tiny.graph, tiny.p, varied_settings(seed));
    glp_prob *lp = lp_by_arcs(&tiny, varied_settings(seed));
    int nodes = tiny.graph->nodes, t = 0;
    do
        glp_set_row_bnds(lp, 1, GLP_UP, 0, ++t);
    while (maximum(lp) / sqrt(t) < ours.statistic - 1e-9 && t < nodes);
    glp_set_row_bnds(lp, 3, GLP_LO, maximum(lp), 0);
    for (int i = 0; i < nodes && ours.statistic > 0; i++) {
        for (int j = 0; j < nodes; j++)
            glp_set_obj_coef(lp, j + 1, i == j);
        REQUIRE(ours.removed[i] == (maximum(lp) > LESS_SUPPORT), "seed %d, node %d\n", (int)seed,
                i);
    }
    tiny_free(&tiny);
    return MINT_OK;
}

TEST(ties_remove_every_node_that_some_optimum_removes) {
    mint_error error;
    for (uint64_t seed = 0; seed < 1500; seed++)
        assert_ok(glpk_guard(check_widest_support, &seed, &error));
}

/* t = 1 and t = 4 both give 1. */
TEST(the_lowest_of_tied_sizes_wins) {
    Graph *graph = graph_new(4, 0, NULL, NULL, NULL);
    const double y[] = {1 / 3.0, 1, 1 / 3.0, 1 / 3.0};
    Answer both[] = {by_cuts(graph, y, LESS_DEFAULTS), by_glpk(graph, y, LESS_DEFAULTS)};
    for (int k = 0; k < COUNT_OF(both); k++) {
        assert_close(both[k].statistic, 1, 1e-12);
        assert_memory_equal(both[k].removed, ((bool[]){0, 1, 0, 0}), 4);
    }
    graph_free(graph);
}

/* With rho = 0, x is constant along an edge, or for the forward cut may only fall. */
TEST(the_forward_cut_depends_on_the_order) {
    Graph *graph = graph_new(2, 1, &(Edge){0, 1}, NULL, NULL);
    LessSettings forward = {.cut = LESS_FORWARD}, undirected = {.cut = LESS_UNDIRECTED};
    assert_close(by_cuts(graph, (double[]){1, 0}, forward).statistic, 1, 1e-12);
    assert_close(by_cuts(graph, (double[]){0, 1}, forward).statistic, sqrt(0.5), 1e-12);
    assert_close(by_cuts(graph, (double[]){1, 0}, undirected).statistic, sqrt(0.5), 1e-12);
    assert_int_equal(count_removed(2, by_cuts(graph, (double[]){0, 0}, forward).removed), 0);
    graph_free(graph);
}

TEST(the_units_of_weights_and_scores_do_not_matter) {
    for (uint64_t seed = 1; seed < 1200; seed += 4) { /* those with weights */
        Tiny tiny = tiny_new(seed, 16);
        LessSettings settings = varied_settings(seed);
        Answer plain = by_cuts(tiny.graph, tiny.p, settings);
        double unit = pow(10, (double)(seed % 61) * 10 - 300);
        settings.rho *= unit;
        for (int e = 0; e < tiny.graph->edges; e++)
            tiny.graph->weight[e] *= unit;
        for (int i = 0; i < tiny.graph->nodes; i++)
            tiny.p[i] *= 1e-30;
        Answer scaled = by_cuts(tiny.graph, tiny.p, settings);
        assert_close(scaled.statistic * 1e30, plain.statistic, 1e-9);
        assert_memory_equal(scaled.removed, plain.removed, sizeof plain.removed);
        tiny_free(&tiny);
    }
}

/* The statistic rises with rho, and has no jump at 0. */
TEST(weights_and_rho_may_differ_by_many_orders) {
    const double rho[] = {0, 1e-300, 1e-30, 1e-12, 1e-6, 1, 1e6, 1e300};
    for (uint64_t seed = 1; seed < 1200; seed += 4) {
        Random random = {seed};
        Tiny tiny = tiny_new(seed, 16);
        for (int e = 0; e < tiny.graph->edges; e++)
            tiny.graph->weight[e] *= pow(10, random_below(&random, 19) - 9);
        LessSettings settings = varied_settings(seed);
        double statistic[COUNT_OF(rho)];
        for (int k = 0; k < COUNT_OF(rho); k++) {
            settings.rho = rho[k];
            statistic[k] = by_cuts(tiny.graph, tiny.p, settings).statistic;
            assert_at_most(statistic[k ? k - 1 : 0], statistic[k], 1e-8);
        }
        assert_close(statistic[2], statistic[0], 1e-8);
        tiny_free(&tiny);
    }
}

static void check_case(const Case *row) {
    mint_error error;
    bool *removed = NEW(bool, row->instance.graph->nodes);
    const double known[] = {
        [LESS_FORWARD] = row->less_forward, [LESS_UNDIRECTED] = row->less_undirected};
    for (LessCut cut = LESS_FORWARD; cut <= LESS_UNDIRECTED; cut++) {
        double statistic;
        if (isnan(known[cut]))
            continue;
        assert_ok(less_solve(row->instance.graph, row->instance.p,
                             &(LessSettings){.rho = 20, .cut = cut}, removed, &statistic, &error));
        assert_close(statistic, known[cut], 1e-6);
    }
    free(removed);
}

TEST(reference_cases) {
    for_each_small_case(check_case);
}

TEST(a_stop_request_gives_no_answer) {
    atomic_bool stop = true;
    Tiny tiny = tiny_new(1, 10);
    LessSettings settings = {.rho = 1, .deadline = deadline_in(0, &stop)};
    Answer answer;
    assert_int_equal(
        less_solve(tiny.graph, tiny.p, &settings, answer.removed, &answer.statistic, NULL),
        MINT_STOPPED);
    assert_int_equal(
        less_solve_glpk(tiny.graph, tiny.p, &settings, answer.removed, &answer.statistic, NULL),
        MINT_STOPPED);
    tiny_free(&tiny);
}

static mint_status solve_tiny(void *context) {
    const Tiny *tiny = context;
    Answer answer;
    return less_solve(tiny->graph, tiny->p, &(LessSettings){.rho = 2}, answer.removed,
                      &answer.statistic, NULL);
}

TEST(survives_running_out_of_memory) {
    Tiny tiny = tiny_new(1, 16);
    check_allocation_failures(solve_tiny, &tiny);
    tiny_free(&tiny);
}

TEST(the_threshold_is_strict) {
    bool removed[4];
    threshold_decide(4, (double[]){0, 0.5, 0.500001, 1}, 0.5, removed);
    assert_memory_equal(removed, ((bool[]){0, 0, 1, 1}), 4);
}

/* t = 2 beats t = 1 when the second score exceeds sqrt(2) - 1, by however little. */
TEST(near_ties_are_not_ties_and_the_best_size_is_reported) {
    Graph *graph = graph_new(3, 0, NULL, NULL, NULL);
    const double pays = sqrt(2) - 1 + 1e-7, y[] = {1, pays, 0.1};
    int size;
    LessSettings settings = {.rho = 1, .best_size = &size};
    for (int glpk = 0; glpk < 2; glpk++) {
        Answer answer = (glpk ? by_glpk : by_cuts)(graph, y, settings);
        assert_memory_equal(answer.removed, ((bool[]){1, 1, 0}), 3);
        assert_int_equal(size, 2);
        answer = (glpk ? by_glpk : by_cuts)(graph, (double[]){1, pays - 2e-7, 0.1}, settings);
        assert_memory_equal(answer.removed, ((bool[]){1, 0, 0}), 3);
        assert_int_equal(size, 1);
    }
    graph_free(graph);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(agrees_with_glpk_on_tiny_instances),
        cmocka_unit_test(agrees_with_glpk_at_the_papers_size),
        cmocka_unit_test(ties_remove_every_node_that_some_optimum_removes),
        cmocka_unit_test(the_lowest_of_tied_sizes_wins),
        cmocka_unit_test(the_forward_cut_depends_on_the_order),
        cmocka_unit_test(the_units_of_weights_and_scores_do_not_matter),
        cmocka_unit_test(weights_and_rho_may_differ_by_many_orders),
        cmocka_unit_test(reference_cases),
        cmocka_unit_test(a_stop_request_gives_no_answer),
        cmocka_unit_test(survives_running_out_of_memory),
        cmocka_unit_test(the_threshold_is_strict),
        cmocka_unit_test(near_ties_are_not_ties_and_the_best_size_is_reported),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
