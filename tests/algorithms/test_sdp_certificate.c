/* The SDP's certificates against LAPACK and CSDP, on graphs large enough to have sparse columns. */
#include "algorithms/sdp/certificate.h"
#include "tests/support/check.h"

#include <lapacke.h>

enum { MAX_NODES = 330, LINKS = 3 };

static const Deadline never = {0};

typedef struct {
    Graph *graph;
    double p[MAX_NODES];
    Instance instance;
    SdpProblem problem;
    bool removed[MAX_NODES];
} Fixture;

/* Each node is joined to one earlier node from each third of those before it. */
static void fixture_init(Fixture *fixture, int nodes) {
    mint_error error;
    Random random = {(uint64_t)nodes};
    Edge edge[MAX_NODES * LINKS];
    int edges = 0;
    for (int i = 0; i < nodes; i++) {
        fixture->p[i] = random_uniform(&random);
        for (int k = 0; k < LINKS && i >= LINKS; k++)
            edge[edges++] = (Edge){k * (i / LINKS) + random_below(&random, i / LINKS), i};
    }
    fixture->graph = graph_new(nodes, edges, edge, NULL, NULL);
    fixture->instance =
        (Instance){.graph = fixture->graph, .p = fixture->p, .alpha = {0.5, 0.2, 0.3}};
    assert_ok(sdp_problem_init(&fixture->problem, &fixture->instance, fixture->removed, &error));
}

static void fixture_free(Fixture *fixture) {
    sdp_problem_free(&fixture->problem);
    graph_free(fixture->graph);
}

/* Q without the pole, in full, with `shift` on its diagonal. */
static void fill_dense(const SdpProblem *problem, double shift, double *dense) {
    int n = problem->size - 1;
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++)
            dense[i * n + j] = i == j ? shift : 0;
        for (int k = problem->first[i]; k < problem->first[i + 1] - 1; k++)
            dense[i * n + problem->column[k]] = problem->entry[k];
    }
}

static double bound_at_shift(const SdpProblem *problem, Cholesky *cholesky, double shift) {
    double d[MAX_NODES];
    for (int i = 0; i < MAX_NODES; i++)
        d[i] = shift;
    return sdp_dual_bound(problem, cholesky, d, &never);
}

/* offset - unit (sum d + h' (Q + diag(d))^-1 h) / 2 */
static double bound_by_lapack(const SdpProblem *problem, double shift, double *dense) {
    int n = problem->size - 1;
    double solution[MAX_NODES], trace = n * shift;
    for (int i = 0; i < n; i++)
        solution[i] = sdp_pole_entry(problem, i);
    fill_dense(problem, shift, dense);
    assert_int_equal(LAPACKE_dposv(LAPACK_COL_MAJOR, 'L', n, 1, dense, n, solution, n), 0);
    for (int i = 0; i < n; i++)
        trace += solution[i] * sdp_pole_entry(problem, i);
    return problem->offset - problem->unit * trace / 2;
}

TEST(cholesky_accepts_just_the_definite_and_agrees_with_lapack) {
    static double dense[MAX_NODES * MAX_NODES];
    for (int nodes = 4; nodes <= MAX_NODES; nodes += nodes < 20 ? 1 : 31) {
        mint_error error;
        Fixture fixture;
        fixture_init(&fixture, nodes);
        const SdpProblem *problem = &fixture.problem;
        int n = problem->size - 1;
        double eigenvalue[MAX_NODES];
        fill_dense(problem, 0, dense);
        assert_int_equal(LAPACKE_dsyev(LAPACK_COL_MAJOR, 'N', 'L', n, dense, n, eigenvalue), 0);

        Cholesky *cholesky;
        assert_ok(cholesky_new(sdp_matrix(problem), INFINITY, &never, &cholesky, &error));
        double edge = -eigenvalue[0], exact = bound_by_lapack(problem, 1.1 * edge, dense);
        assert_true(bound_at_shift(problem, cholesky, edge * (1 - 1e-9)) == -INFINITY);
        assert_true(bound_at_shift(problem, cholesky, NAN) == -INFINITY);
        assert_true(isfinite(bound_at_shift(problem, cholesky, edge * (1 + 1e-9))));
        assert_close(bound_at_shift(problem, cholesky, 1.1 * edge), exact, 1e-10);
        assert_true(bound_at_shift(problem, cholesky, 1.1 * edge) < exact);
        cholesky_free(cholesky);
        fixture_free(&fixture);
    }
}

TEST(a_passed_deadline_gives_no_factorisation) {
    mint_error error;
    Fixture fixture;
    fixture_init(&fixture, MAX_NODES);
    const atomic_bool stop = true;
    Cholesky *cholesky;
    assert_ok(cholesky_new(sdp_matrix(&fixture.problem), INFINITY, &(Deadline){.stop = &stop},
                           &cholesky, &error));
    assert_null(cholesky);
    fixture_free(&fixture);
}

static double pairwise_of(const Instance *instance) {
    mint_error error;
    SdpProblem problem;
    bool removed[TINY_MAX_NODES];
    assert_ok(sdp_problem_init(&problem, instance, removed, &error));
    double bound = problem.offset;
    if (problem.size > 1)
        assert_ok(pairwise_bound(&problem, &SDP_DEFAULTS, &bound, &error));
    sdp_problem_free(&problem);
    return bound;
}

TEST(the_pairwise_bound_is_below_the_sdp_and_meets_it_on_a_path) {
    enum { NODES = 10 };
    mint_error error;
    Edge edge[NODES - 1];
    for (int i = 0; i < NODES - 1; i++)
        edge[i] = (Edge){i, i + 1};
    Graph *path = graph_new(NODES, NODES - 1, edge, NULL, NULL);
    SdpSettings settings = SDP_DEFAULTS;
    settings.backend = &sdp_csdp;
    for (uint64_t seed = 0; seed < 200; seed++) {
        Tiny tiny = tiny_new(seed, NODES);
        Instance instance = tiny_instance(&tiny);
        instance.graph = seed % 2 ? path : tiny.graph;
        bool removed[NODES];
        SdpResult sdp;
        assert_ok(sdp_solve(&instance, &settings, removed, &sdp, &error));
        assert_at_most(pairwise_of(&instance), sdp.value, 1e-14);
        if (instance.graph == path)
            assert_close(pairwise_of(&instance), sdp.value, 1e-3);
        tiny_free(&tiny);
    }
    graph_free(path);
}

/* Without the pole's entries this is the maximum cut of a random graph, which needs a high rank. */
TEST(the_rank_grows_until_the_bound_is_certified) {
    enum { NODES = 298, EDGES = NODES * 80 };
    static Edge edge[EDGES];
    mint_error error;
    Random random = {1};
    double p[NODES], bound;
    bool removed[NODES];
    int edges = 0;
    for (int u = 0; u < NODES; u++) {
        p[u] = 0.5;
        for (int v = 0; v < u; v++)
            if (random_uniform(&random) < 0.5 && edges < EDGES)
                edge[edges++] = (Edge){u, v};
    }
    Graph *graph = graph_new(NODES, edges, edge, NULL, NULL);
    Instance instance = {.graph = graph, .p = p, .alpha = {0, 0, 1}};
    SdpProblem problem;
    SdpPoint point = {0};
    SdpSettings settings = SDP_DEFAULTS;
    settings.tolerance = 1e-6;
    assert_ok(sdp_problem_init(&problem, &instance, removed, &error));
    for (int i = 0; i < NODES; i++)
        problem.entry[problem.first[i + 1] - 1] = problem.entry[problem.first[NODES] + i] = 0;
    assert_ok(sdp_lowrank.solve(&problem, &settings, &point, &bound, &error));
    assert_true(point.packs * LANES > 8);
    assert_close(bound, sdp_value(&problem, &point), 1e-6);
    lanes_free(point.vector);
    sdp_problem_free(&problem);
    graph_free(graph);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cholesky_accepts_just_the_definite_and_agrees_with_lapack),
        cmocka_unit_test(the_rank_grows_until_the_bound_is_certified),
        cmocka_unit_test(a_passed_deadline_gives_no_factorisation),
        cmocka_unit_test(the_pairwise_bound_is_below_the_sdp_and_meets_it_on_a_path),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
