/* The learners' own solvers, against LIBLINEAR and libsvm on seeded random problems. */
#include "core/random.h"
#include "learners/kernel_machine.h"
#include "learners/ridge.h"
#include "learners/selection.h"
#include "tests/support/check.h"

#include <svm.h>
#if MINT_HAS_LIBLINEAR
#include <linear.h>
#endif

enum { ROWS = 240, COLUMNS = 24, WIDTH = COLUMNS + 1 };

/* Each row as the libraries take it too, with LIBLINEAR's ending in a constant 1. */
typedef struct {
    Matrix x;
    int class_of_row[ROWS], fold[ROWS];
    bool malicious[ROWS];
    struct svm_node kernel[ROWS][WIDTH];
} Problem;

static Problem *problem_new(uint64_t seed, int classes, double size) {
    Random random = {seed};
    Problem *problem = NEW(Problem, 1);
    REQUIRE(problem, "out of memory\n");
    for (int i = 0; i < ROWS; i++) {
        int kind = problem->class_of_row[i] = i % 5 < classes ? i % 5 : 0;
        problem->malicious[i] = kind == 1;
        problem->fold[i] = random_below(&random, FOLDS);
        for (int j = 0; j < COLUMNS; j++) {
            bool present = random_uniform(&random) < (j % 6 == kind ? 0.5 : 0.25);
            double value = present ? size * (1 + random_uniform(&random)) : 0;
            assert_true(matrix_add(&problem->x, j, value));
            problem->kernel[i][j] = (struct svm_node){j + 1, value};
        }
        assert_true(matrix_end_row(&problem->x));
        problem->kernel[i][COLUMNS].index = -1;
    }
    return problem;
}

static void problem_free(Problem *problem) {
    matrix_clear(&problem->x);
    free(problem);
}

#if MINT_HAS_LIBLINEAR
static void say_nothing(__attribute__((unused)) const char *text) {
}

/* Trains without one fold. With two classes the weights point toward class 1. */
static struct model *liblinear(Problem *problem, int classes, int without,
                               struct parameter parameter) {
    double y[ROWS];
    struct feature_node node[ROWS][WIDTH + 1], *x[ROWS];
    set_print_string_function(say_nothing);
    struct problem rows = {.n = WIDTH, .y = y, .x = x, .bias = -1};
    for (int i = 0; i < ROWS; i++)
        if (problem->fold[i] != without) {
            for (int j = 0; j < COLUMNS; j++)
                node[i][j] = (struct feature_node){j + 1, problem->kernel[i][j].value};
            node[i][COLUMNS] = (struct feature_node){WIDTH, 1};
            node[i][WIDTH].index = -1;
            x[rows.l] = node[i];
            y[rows.l++] = classes > 2 || problem->malicious[i] ? problem->class_of_row[i] : -1;
        }
#if LIBLINEAR_VERSION >= 240
    parameter.regularize_bias = 1;
#endif
    return train(&rows, &parameter);
}

TEST(each_fold_reaches_the_optimum_of_liblinear) {
    for (uint64_t seed = 0; seed < 12; seed++) {
        Problem *problem = problem_new(seed, 2, 1);
        PerFit w[WIDTH] = {{0}};
        const Ridge ridge = {&problem->x,
                             problem->malicious,
                             seed % 3 ? problem->fold : NULL,
                             .c = pow(10, (double)(seed % 4) - 2),
                             .constant = 1,
                             .tolerance = 1e-12};
        for (int j = 0; j < WIDTH * FOLDS; j++) /* far starts, at which steps are refused */
            w[j / FOLDS][j % FOLDS] = seed < 6 ? 0 : 5 - j % 11;
        assert_true(ridge_solve(&ridge, w));
        for (int f = 0; f < (ridge.fold ? FOLDS : 1); f++) {
            struct model *model =
                liblinear(problem, 2, ridge.fold ? f : -1,
                          (struct parameter){.solver_type = L2R_LR, .eps = 1e-12, .C = ridge.c});
            for (int j = 0; j < WIDTH; j++)
                assert_close(w[j][f], model->w[j], 1e-4);
            free_and_destroy_model(&model);
        }
        problem_free(problem);
    }
}

TEST(selection_keeps_the_columns_of_liblinear) {
    for (uint64_t seed = 0; seed < 12; seed++) {
        int classes = 2 + (int)seed % 2, vectors = classes > 2 ? classes : 1, kept = 0;
        Problem *problem = problem_new(seed, classes, 8);
        bool keep[COLUMNS];
        double weight[3] = {0};
        for (int i = 0; i < ROWS; i++)
            weight[problem->class_of_row[i]]++;
        for (int k = 0; k < classes; k++)
            weight[k] = ROWS / (classes * weight[k]);
        struct model *model =
            liblinear(problem, classes, -1,
                      (struct parameter){.solver_type = L1R_LR,
                                         .eps = 1e-8,
                                         .C = 0.01,
                                         .nr_weight = classes,
                                         .weight_label = (int[]){classes > 2 ? 0 : -1, 1, 2},
                                         .weight = weight});
        assert_true(select_columns(&problem->x, problem->class_of_row, classes, keep));
        for (int j = 0; j < COLUMNS; j++) {
            double size = 0;
            for (int k = 0; k < vectors; k++)
                size += fabs(model->w[j * vectors + k]);
            assert_int_equal(keep[j], size >= 1e-5);
            kept += keep[j];
        }
        assert_in_range(kept, 2, COLUMNS - 1);
        free_and_destroy_model(&model);
        problem_free(problem);
    }
}
#else
TEST(each_fold_reaches_the_optimum_of_liblinear) {
    skip();
}

TEST(selection_keeps_the_columns_of_liblinear) {
    skip();
}
#endif

/* The gradient of fit f's objective, from its definition. */
static double largest_slope(const Ridge *ridge, const PerFit *w, int f) {
    double slope[WIDTH], largest = 0;
    for (int j = 0; j < WIDTH; j++)
        slope[j] = w[j][f];
    for (int i = 0; i < ROWS; i++) {
        SparseRow row = matrix_row(ridge->x, i);
        double odds = w[COLUMNS][f] * ridge->constant;
        for (int e = 0; e < row.count; e++)
            odds += w[row.entry[e].column][f] * row.entry[e].value;
        double pull = ridge->c * ridge->weight[i] * (1 / (1 + exp(-odds)) - ridge->malicious[i]);
        pull *= !ridge->fold || ridge->fold[i] != f;
        for (int e = 0; e < row.count; e++)
            slope[row.entry[e].column] += pull * row.entry[e].value;
        slope[COLUMNS] += pull * ridge->constant;
    }
    for (int j = 0; j < WIDTH; j++)
        largest = fmax(largest, fabs(slope[j]));
    return largest;
}

TEST(weighted_rows_reach_their_optimum_under_either_preconditioner) {
    for (uint64_t seed = 0; seed < 24; seed++) {
        Problem *problem = problem_new(seed, 2, 1);
        Arena arena = {0};
        PerFit w[WIDTH] = {{0}};
        double weight[ROWS];
        for (int i = 0; i < ROWS; i++)
            weight[i] = 0.1 + i % 7;
        const Ridge ridge = {&problem->x,
                             problem->malicious,
                             seed % 3 ? problem->fold : NULL,
                             pow(10, (double)(seed / 2 % 4) - 2),
                             3,
                             1e-12,
                             weight,
                             seed % 2 ? preconditioner_new(&problem->x, &arena) : NULL};
        for (int j = 0; j < WIDTH * FOLDS; j++)
            w[j / FOLDS][j % FOLDS] = seed < 12 ? 0 : 5 - j % 11;
        assert_true((ridge.preconditioner || seed % 2 == 0) && ridge_solve(&ridge, w));
        for (int f = 0; f < (ridge.fold ? FOLDS : 1); f++)
            assert_close(largest_slope(&ridge, w, f) / ridge.c, 0, 1e-3);
        arena_free(&arena);
        problem_free(problem);
    }
}

/* Ours shuffles as libsvm does after this srand(). */
TEST(probabilities_are_those_of_libsvm) {
    for (uint64_t seed = 0; seed < 4; seed++) {
        Problem *problem = problem_new(seed, 2, 2);
        KernelMachine *machine = kernel_machine_fit(
            &(LabelledRows){.x = &problem->x, .malicious = problem->malicious}, seed);
        double y[ROWS], p[ROWS], theirs[2];
        struct svm_node *x[ROWS];
        for (int i = 0; i < ROWS; i++)
            x[i] = problem->kernel[i], y[i] = problem->malicious[i] ? 1 : -1;
        assert_true(machine && kernel_machine_predict(machine, &problem->x, p));
        srand((unsigned)seed_for(seed, "rand", 0));
        struct svm_model *model = svm_train(&(struct svm_problem){ROWS, y, x},
                                            &(struct svm_parameter){.kernel_type = RBF,
                                                                    .gamma = 1.0 / COLUMNS,
                                                                    .cache_size = 10,
                                                                    .eps = 1e-5,
                                                                    .C = 1,
                                                                    .shrinking = 1,
                                                                    .probability = 1});
        for (int i = 0; i < ROWS; i++) {
            svm_predict_probability(model, x[i], theirs);
            assert_close(p[i], theirs[0], 1e-9);
        }
        svm_free_and_destroy_model(&model);
        kernel_machine_free(machine);
        problem_free(problem);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_fold_reaches_the_optimum_of_liblinear),
        cmocka_unit_test(selection_keeps_the_columns_of_liblinear),
        cmocka_unit_test(weighted_rows_reach_their_optimum_under_either_preconditioner),
        cmocka_unit_test(probabilities_are_those_of_libsvm),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
