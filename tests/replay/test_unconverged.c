/* The unconverged learner: its optimiser against the L-BFGS-B library, and its loss against the
 * formula. */
#include "core/random.h"
#include "experiments/replay/unconverged.h"
#include "experiments/replay/unconverged/lbfgs.h"
#include "experiments/replay/unconverged/log_loss.h"
#include "tests/support/check.h"

enum { VARIABLES = 13, PAIRS = 10, TEXT = 60, MOST_POINTS = 400 };

void setulb_(const int *n, const int *pairs, double *x, const double *lower, const double *upper,
             const int *bounds, double *f, double *g, const double *factr, const double *pgtol,
             double *work, int *integer_work, char *task, const int *print, char *text,
             int *logicals, int *integers, double *reals, size_t task_length, size_t text_length);

/* A convex valley, as steep as `steepness`. */
static double valley(const double *x, double steepness, double *g) {
    double f = 0;
    for (int i = 0; i < VARIABLES; i++) {
        double d = x[i] - (i ? x[i - 1] / 2 : 0) - 1, weight = 1 + steepness * i;
        f += weight * (sqrt(1 + d * d) + d * d / 50);
        g[i] = weight * (d / sqrt(1 + d * d) + d / 25);
        if (i)
            g[i - 1] -= g[i] / 2;
    }
    return f;
}

/* Every point that the library evaluates, and their number. */
static int library_path(double steepness, int iterations, double point[][VARIABLES]) {
    double x[VARIABLES] = {0}, g[VARIABLES], f, reals[29], unbounded[VARIABLES] = {0};
    double work[(2 * PAIRS + 5) * VARIABLES + 11 * PAIRS * PAIRS + 8 * PAIRS];
    int bounds[VARIABLES] = {0}, integer_work[3 * VARIABLES], logicals[4], integers[44], points = 0;
    char task[TEXT + 1], text[TEXT];
    snprintf(task, sizeof task, "%-*s", TEXT, "START");
    do {
        if (MINT_HAS_LBFGSB)
            setulb_(&(int){VARIABLES}, &(int){PAIRS}, x, unbounded, unbounded, bounds, &f, g,
                    &(double){1e7}, &(double){1e-4}, work, integer_work, task, &(int){-1}, text,
                    logicals, integers, reals, TEXT, TEXT);
        if (task[0] == 'F') {
            memcpy(point[points++], x, sizeof x);
            f = valley(x, steepness, g);
        }
    } while (task[0] == 'F' || (task[0] == 'N' && --iterations > 0));
    return points;
}

TEST(the_optimiser_visits_the_points_of_the_library) {
    if (!MINT_HAS_LBFGSB)
        skip();
    static double point[MOST_POINTS][VARIABLES];
    const struct {
        double steepness;
        int iterations;
    } cases[] = {{0, 100}, {1, 100}, {3, 100}, {1000, 1}, {1000, 25}};
    for (int k = 0; k < COUNT_OF(cases); k++) {
        int points = library_path(cases[k].steepness, cases[k].iterations, point), visited = 0;
        Lbfgs *solver = lbfgs_new(VARIABLES);
        REQUIRE(solver, "out of memory\n");
        lbfgs_start(solver, cases[k].iterations);
        do {
            REQUIRE(visited < points, "case %d goes on too long\n", k);
            for (int i = 0; i < VARIABLES; i++)
                assert_close(solver->x[i], point[visited][i], 1e-7);
            visited++;
            solver->f = valley(solver->x, cases[k].steepness, solver->g);
        } while (lbfgs_advance(solver));
        assert_int_equal(visited, points);
        lbfgs_free(solver);
    }
}

/* With a gradient that points the wrong way, no step lowers f. */
TEST(a_failed_line_search_ends_no_higher_than_it_began) {
    if (!MINT_HAS_LBFGSB)
        skip();
    Lbfgs *solver = lbfgs_new(1);
    REQUIRE(solver, "out of memory\n");
    lbfgs_start(solver, 100);
    int points = 0;
    do {
        solver->f = solver->x[0];
        solver->g[0] = -1;
        points++;
    } while (lbfgs_advance(solver));
    assert_int_equal(points, 21);
    assert_true(solver->x[0] == 0 && solver->f == 0);
    lbfgs_free(solver);
}

enum { ROWS = 603 /* more than one batch */, MOST_COLUMNS = 23 };

typedef struct {
    Dataset dataset;
    bool malicious[ROWS];
    int index[ROWS];
    double x[ROWS][MOST_COLUMNS + 1]; /* ends with the intercept's 1 */
} Example;

static void example_fill(Example *example, int columns) {
    *example = (Example){.dataset = {"example", .malicious = example->malicious}};
    Matrix *features = &example->dataset.features;
    Random random = {7};
    for (int i = 0; i < ROWS; i++) {
        example->index[i] = i;
        example->malicious[i] = i % 3 == 0;
        for (int j = 0; j < columns; j++)
            if (random_uniform(&random) < 0.5) {
                example->x[i][j] = random_normal(&random) + (j < 2 && example->malicious[i]) * 2;
                assert_true(matrix_add(features, j, example->x[i][j]));
            }
        example->x[i][columns] = 1;
        assert_true(matrix_end_row(features));
    }
}

/* Leaves out the rows whose number ends in the digit `held_out`. */
static double plain_loss(const Example *example, const double *w, int held_out, double *g) {
    int variables = example->dataset.features.columns + 1;
    double loss = 0;
    memset(g, 0, (size_t)variables * sizeof *g);
    for (int i = 0; i < ROWS; i++) {
        double y = example->malicious[i] ? 1 : -1, margin = 0;
        for (int j = 0; j < variables; j++)
            margin += y * w[j] * example->x[i][j];
        if (i % 10 == held_out)
            continue;
        loss += fmax(0, -margin) + log1p(exp(-fabs(margin)));
        for (int j = 0; j < variables; j++)
            g[j] -= y * example->x[i][j] / (1 + exp(margin));
    }
    return loss;
}

/* With fewer and with more columns than are kept dense; from margins of 0 to thousands. */
TEST(each_lane_has_its_own_loss_and_gradient) {
    static Example example;
    for (int columns = 3; columns <= MOST_COLUMNS; columns += 20) {
        example_fill(&example, columns);
        int fold[ROWS];
        for (int i = 0; i < ROWS; i++)
            fold[i] = i % 10;
        LogLoss *loss =
            log_loss_new(&example.dataset, (Rows){example.index, ROWS}, fold, columns > 3);
        REQUIRE(loss, "out of memory\n");
        Double8 weight[MOST_COLUMNS + 1], gradient[MOST_COLUMNS + 1], value;
        const Double8 size = {0, 0.01, 0.1, 0.5, 1, 5, 30, 1000};
        const Bits8 held_out = {0, 9, 10, 3, 3, 1, 10, 7};
        Random random = {1};
        for (int j = 0; j <= columns; j++)
            weight[j] = random_normal(&random) * size;
        log_loss_evaluate(loss, weight, &held_out, &value, gradient);
        for (int lane = 0; lane < LANES8; lane++) {
            double w[MOST_COLUMNS + 1] = {0}, g[MOST_COLUMNS + 1];
            for (int j = 0; j <= columns; j++)
                w[j] = weight[j][lane];
            assert_close(value[lane], plain_loss(&example, w, (int)held_out[lane], g), 1e-13);
            for (int j = 0; j <= columns; j++)
                assert_close(gradient[j][lane], g[j], 1e-12);
        }
        log_loss_free(loss);
        matrix_clear(&example.dataset.features);
    }
}

static mint_status fit_example(void *context) {
    Example *example = context;
    UnconvergedModel model;
    mint_status status = unconverged_fit(&example->dataset, (Rows){example->index, ROWS},
                                         &(UnconvergedSettings){.iterations = 1}, &model, NULL);
    free(model.weight);
    return status;
}

/* On columns of one size the 100 iterations are enough. */
TEST(a_fit_is_stationary_with_a_free_intercept) {
    if (!MINT_HAS_LBFGSB)
        skip();
    static Example example;
    mint_error error;
    UnconvergedModel model;
    example_fill(&example, 3);
    assert_ok(unconverged_fit(&example.dataset, (Rows){example.index, ROWS}, &UNCONVERGED_DEFAULTS,
                              &model, &error));
    double g[MOST_COLUMNS + 1], sum = 0;
    plain_loss(&example, model.weight, -1, g);
    for (int j = 0; j <= 3; j++)
        assert_close(g[j] + (j < 3 ? model.weight[j] / model.c : 0), 0, 5e-3);
    for (int i = 0; i < ROWS; i++)
        sum += unconverged_predict(&model, &example.dataset.features, i);
    assert_close(sum, ROWS / 3.0, 1e-4);
    assert_true(model.c > 1e-3); /* less calls every row benign */
    free(model.weight);

    check_allocation_failures(fit_example, &example);
    assert_int_equal(unconverged_fit(&example.dataset, (Rows){example.index, 27},
                                     &UNCONVERGED_DEFAULTS, &model, &error),
                     MINT_BAD_INPUT);
    matrix_clear(&example.dataset.features);
}

/* Columns so small that only the weakest penalty lets them decide a row. */
TEST(the_final_fit_starts_again_when_the_last_c_wins) {
    if (!MINT_HAS_LBFGSB)
        skip();
    static Example example;
    const double unit = 2e-3;
    mint_error error;
    UnconvergedModel model;
    example_fill(&example, 3);
    for (size_t k = 0; k < example.dataset.features.entries; k++)
        example.dataset.features.entry[k].value *= unit;
    for (int i = 0; i < ROWS; i++)
        for (int j = 0; j < 3; j++)
            example.x[i][j] *= unit;
    assert_ok(unconverged_fit(&example.dataset, (Rows){example.index, ROWS}, &UNCONVERGED_DEFAULTS,
                              &model, &error));
    assert_relative(model.c, 1e4, 1e-12);
    double g[MOST_COLUMNS + 1];
    plain_loss(&example, model.weight, -1, g);
    for (int j = 0; j < 2; j++)
        assert_relative(model.weight[j] / model.c, -g[j], 0.02);
    free(model.weight);
    matrix_clear(&example.dataset.features);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_optimiser_visits_the_points_of_the_library),
        cmocka_unit_test(a_failed_line_search_ends_no_higher_than_it_began),
        cmocka_unit_test(each_lane_has_its_own_loss_and_gradient),
        cmocka_unit_test(a_fit_is_stationary_with_a_free_intercept),
        cmocka_unit_test(the_final_fit_starts_again_when_the_last_c_wins)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
