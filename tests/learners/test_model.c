/* The pipeline on made-up data: what it must optimise, and what it must not see. */
#include "core/random.h"
#include "learners/logistic.h"
#include "learners/pool.h"
#include "learners/quality.h"
#include "learners/scaling.h"
#include "tests/support/check.h"

#include <string.h>

enum { COLUMNS = 30, TELLING = 14, ROWS = 300 };

/* Column 0 is dense and far from 0. The others are like words, and the first TELLING of all are
 * more common in malicious rows. */
static Dataset *made_up(int rows, uint64_t seed) {
    Random random = {seed};
    Dataset *dataset = NEW(Dataset, 1);
    REQUIRE(dataset, "out of memory\n");
    *dataset = (Dataset){.name = COPY(char, "made-up", 8),
                         .malicious = NEW(bool, rows),
                         .class_of_row = NEW(int, rows),
                         .word_columns = COLUMNS,
                         .text_columns = COLUMNS,
                         .column_names = COPY(char, "a\nb\n", 5)};
    REQUIRE(dataset->malicious, "out of memory\n");
    for (int i = 0; i < rows; i++) {
        bool malicious = dataset->malicious[i] = i % 4 == 0;
        assert_true(matrix_add(&dataset->features, 0, 5 + random_normal(&random) + malicious));
        for (int j = 1; j < COLUMNS; j++) {
            double chance = malicious && j < TELLING ? 0.4 : 0.15, size = j < TELLING ? 30 : 0.5;
            assert_true(
                matrix_add(&dataset->features, j, size * (random_uniform(&random) < chance)));
        }
        assert_true(matrix_end_row(&dataset->features));
    }
    return dataset;
}

static const Recipe RECIPES[] = {
    {0}, {.log_features = true}, {.no_selection = true}, {.learner = LEARNER_SVM}};

static Pool *pool_of(const Dataset *dataset, const Recipe *recipe, uint64_t seed) {
    mint_error error;
    Pool *pool;
    assert_ok(pool_train(dataset, recipe, seed, &pool, &error));
    return pool;
}

/* Trains on all rows, fills p for them, and returns how many columns the model has. */
static int fit_all(const Dataset *dataset, Recipe recipe, double *p) {
    mint_error error;
    Model *model;
    Rows all = {.count = dataset->features.rows};
    assert_ok(model_train(dataset, all, &recipe, 1, &model, &error));
    assert_ok(model_predict(model, &dataset->features, all, p, &error));
    int columns = model_columns(model);
    model_free(model);
    return columns;
}

TEST(quality_and_theta_match_their_definitions) {
    enum { COUNT = 24 };
    mint_error error;
    for (uint64_t seed = 0; seed < 100; seed++) {
        Random random = {seed};
        bool malicious[COUNT];
        double p[COUNT], theta, pairs = 0, log_loss = 0, brier = 0, least_cost = 0.5, cost = 0;
        for (int i = 0; i < COUNT; i++) {
            malicious[i] = i < 6;
            p[i] = (1 + random_below(&random, 7) + malicious[i]) / 10.0;
        }
        Quality quality;
        assert_ok(quality_measure(COUNT, malicious, p, &quality, &error));
        assert_ok(best_threshold(COUNT, malicious, p, &theta, &error));
        for (int i = 0; i < COUNT; i++) {
            double share = malicious[i] ? 0.5 / 6 : 0.5 / 18, cost_here = 0;
            log_loss -= malicious[i] ? log(p[i]) : log1p(-p[i]);
            brier += pow(malicious[i] - p[i], 2);
            cost += share * ((p[i] > theta) != malicious[i]);
            for (int j = 0; j < COUNT; j++) {
                pairs += (malicious[i] && !malicious[j]) * ((p[i] > p[j]) + 0.5 * (p[i] == p[j]));
                cost_here += (malicious[j] ? 0.5 / 6 : 0.5 / 18) * ((p[j] > p[i]) != malicious[j]);
            }
            least_cost = fmin(least_cost, cost_here);
        }
        assert_close(quality.auc, pairs / (6 * 18), 1e-14);
        assert_close(quality.log_loss, log_loss / COUNT, 1e-14);
        assert_close(quality.brier, brier / COUNT, 1e-14);
        assert_close(cost, least_cost, 1e-14);
    }
}

/* The mean score is right, but the low scores are 0.1 too low and the high ones 0.1 too high. */
TEST(the_calibration_error_sees_scores_that_are_too_sure) {
    enum { COUNT = 1000 };
    mint_error error;
    bool malicious[COUNT];
    double p[COUNT];
    for (int i = 0; i < COUNT; i++) {
        p[i] = i < COUNT / 2 ? 0.1 : 0.9;
        malicious[i] = (i % 5 == 0) == (i < COUNT / 2);
    }
    Quality quality;
    assert_ok(quality_measure(COUNT, malicious, p, &quality, &error));
    assert_close(quality.calibration_error, 0.1, 1e-14);
    assert_false(quality_is_biased(&quality));
}

/* A star of 20 labelled leaves and one more. Ten score 0.2, of which 4 are malicious, and ten score
 * 0.7, of which 6 are. The hubs are a tenth of 21 nodes, and all leaves tie for second place until
 * leaves 1 and 2 are linked. */
TEST(calibration_is_measured_on_all_nodes_and_on_hubs) {
    enum { NODES = 22 };
    mint_error error;
    Edge edge[NODES] = {{1, 2}};
    signed char label[NODES] = {1, [NODES - 1] = -1};
    double p[NODES] = {0.9};
    for (int i = 1; i < NODES; i++)
        edge[i] = (Edge){0, i};
    for (int i = 1; i <= 20; i++) {
        p[i] = i <= 10 ? 0.2 : 0.7;
        label[i] = (signed char)(i <= 4 || i > 14);
    }
    Graph *graph = graph_new(NODES, NODES, edge, NULL, NULL);
    NetworkQuality quality;
    assert_ok(quality_on_network(graph, label, p, &quality, &error));
    assert_true(quality.all.rows == 21 && quality.hubs.rows == 3 && quality.hub_degree == 2);
    assert_close(quality.all.calibration_error, (11 - 9.9) / 21, 1e-15); /* in one bin */
    assert_close(quality.hubs.mean_score, 1.3 / 3, 1e-15);
    assert_true(quality.hubs.base_rate == 1 && isnan(quality.hubs.auc));
    assert_close(quality.degree_log_loss,
                 -(21 * log(0.9) + 6 * log(0.2) + 6 * log(0.8) + 4 * log(0.3) + 6 * log(0.7)) / 43,
                 1e-15);
    assert_true(quality_is_biased(&(Quality){100, .mean_score = 0.34, .base_rate = 0.74}));
    assert_false(quality_is_biased(&(Quality){5, .mean_score = 0.34, .base_rate = 0.8}));
    assert_false(quality_is_biased(&(Quality){1000000, .mean_score = 0.34, .base_rate = 0.35}));
    memset(label, -1, NODES);
    assert_ok(quality_on_network(graph, label, p, &quality, &error));
    assert_true(quality.hubs.rows == 0 && isnan(quality.all.calibration_error));
    graph_free(graph);
}

TEST(scaling_gives_unit_variance_and_drops_constant_columns) {
    const double x[4][4] = {
        {0.1, 1e308, 0, 1}, {0.1, -1e308, 0, 2}, {0.1, 0, 3e-300, 3}, {0.1, 5e307, 0, 4}};
    Matrix sample = {0}, scaled = {0};
    Scaling scaling;
    for (int i = 0; i < 4; i++) {
        for (int j = 0; j < 4; j++)
            assert_true(matrix_add(&sample, j, x[i][j]));
        assert_true(matrix_end_row(&sample));
    }
    assert_true(scaling_fit(&sample, (bool[]){true, true, true, false}, &scaling));
    assert_true(scaling_apply(&scaling, &sample, &scaled));
    assert_int_equal(scaled.columns, 2);
    assert_int_equal(scaled.entries, 4 + 1);
    double mean[2] = {0}, square[2] = {0};
    for (size_t k = 0; k < scaled.entries; k++) {
        mean[scaled.entry[k].column] += scaled.entry[k].value / 4;
        square[scaled.entry[k].column] += pow(scaled.entry[k].value, 2) / 4;
    }
    assert_close(mean[0], 0, 1e-15);
    for (int j = 0; j < 2; j++)
        assert_close(square[j] - mean[j] * mean[j], 1, 1e-14);
    scaling_clear(&scaling);
    matrix_clear(&sample);
    matrix_clear(&scaled);
}

/* At the optimum w = C sum_i (y_i - p_i) x_i for one C of the grid, and the residuals sum to 0. */
TEST(logistic_weights_are_optimal_and_the_intercept_is_free) {
    Dataset *dataset = made_up(ROWS, 1);
    const Matrix *x = &dataset->features;
    double *weight = logistic_fit(&(LabelledRows){.x = x, .malicious = dataset->malicious}, 1),
           p[ROWS], pull[COLUMNS] = {0}, sum = 0;
    logistic_predict(weight, x, p);
    for (int i = 0; i < ROWS; i++) {
        SparseRow row = matrix_row(x, i);
        sum += dataset->malicious[i] - p[i];
        for (int e = 0; e < row.count; e++)
            pull[row.entry[e].column] += (dataset->malicious[i] - p[i]) * row.entry[e].value;
    }
    double c = pow(10, round(2 * log10(weight[0] / pull[0])) / 2);
    for (int j = 0; j < COLUMNS; j++)
        assert_close(weight[j], c * pull[j], 1e-5);
    assert_close(sum / ROWS, 0, 1e-5);
    free(weight);
    dataset_free(dataset);
}

TEST(cross_validation_shrinks_noise_to_the_base_rate) {
    Dataset *dataset = made_up(ROWS, 2);
    double p[ROWS], spread = 0;
    for (int i = 0; i < ROWS; i++)
        dataset->malicious[i] = i % 5 == 0; /* independent of i % 4 */
    fit_all(dataset, (Recipe){.no_selection = true}, p);
    for (int i = 0; i < ROWS; i++)
        spread += fabs(p[i] - 0.2) / ROWS;
    assert_at_most(spread, 0.04, 0);
    dataset_free(dataset);
}

TEST(selection_keeps_telling_words_unless_too_few_are_left) {
    Dataset *dataset = made_up(ROWS, 3), *small = made_up(12, 3);
    double p[ROWS];
    assert_in_range(fit_all(dataset, (Recipe){0}, p), 10, TELLING);
    assert_int_equal(fit_all(dataset, (Recipe){.no_selection = true}, p), COLUMNS);
    assert_int_equal(fit_all(small, (Recipe){0}, p),
                     fit_all(small, (Recipe){.no_selection = true}, p));
    dataset->word_columns = 0;
    assert_int_equal(fit_all(dataset, (Recipe){0}, p), COLUMNS);
    dataset_free(dataset);
    dataset_free(small);
}

TEST(log_features_equal_logarithms_taken_beforehand) {
    Dataset *dataset = made_up(ROWS, 4);
    Matrix *x = &dataset->features, logs = {0};
    double p[ROWS], mirrored[ROWS], expected[ROWS];
    dataset->word_columns = 0;
    fit_all(dataset, (Recipe){.log_features = true}, p);
    for (int i = 0; i < ROWS; i++) {
        SparseRow row = matrix_row(x, i);
        for (int j = 0, e = 0; j < COLUMNS; j++) {
            double value = e < row.count && row.entry[e].column == j ? row.entry[e++].value : 0;
            assert_true(matrix_add(&logs, j, log(value + 0.1)));
        }
        assert_true(matrix_end_row(&logs));
    }
    for (size_t k = 0; k < x->entries; k++)
        x->entry[k].value *= -1;
    fit_all(dataset, (Recipe){.log_features = true}, mirrored);
    matrix_clear(x);
    *x = logs;
    fit_all(dataset, (Recipe){0}, expected);
    for (int i = 0; i < ROWS; i++) {
        assert_close(p[i], expected[i], 1e-4);
        assert_close(mirrored[i], p[i], 1e-6);
    }
    dataset_free(dataset);
}

/* Malicious means far from 0 on either side, which no line can tell. */
TEST(the_svm_learns_a_curved_border) {
    mint_error error;
    Dataset *dataset = made_up(ROWS, 5);
    double p[ROWS];
    matrix_clear(&dataset->features);
    dataset->word_columns = 0;
    for (int i = 0; i < ROWS; i++) {
        double x = 2.0 * i / ROWS - 1;
        dataset->malicious[i] = fabs(x) > 0.6;
        assert_true(matrix_add(&dataset->features, 0, x) && matrix_end_row(&dataset->features));
    }
    for (Learner learner = LEARNER_LOGISTIC; learner <= LEARNER_SVM; learner++) {
        Quality quality;
        fit_all(dataset, (Recipe){.learner = learner}, p);
        assert_ok(quality_measure(ROWS, dataset->malicious, p, &quality, &error));
        assert_close(quality.auc, learner == LEARNER_SVM ? 1 : 0.5, 0.03);
    }
    dataset_free(dataset);
}

/* Every pool row but the first gets other features and the other class. The second round also shows
 * that a model does not depend on what was trained before it. */
TEST(pool_rows_cannot_change_a_model) {
    mint_error error;
    for (int r = 0; r < COUNT_OF(RECIPES); r++) {
        Dataset *dataset = made_up(ROWS, 6);
        Split split;
        assert_ok(split_draw(dataset, 7, &split, &error));
        Pool *before = pool_of(dataset, &RECIPES[r], 7);
        for (int k = split.both + 1; k < ROWS; k++) {
            int i = split.order[k];
            dataset->malicious[i] ^= true;
            for (size_t e = i ? dataset->features.end[i - 1] : 0; e < dataset->features.end[i]; e++)
                dataset->features.entry[e].value *= 1000;
        }
        Pool *after = pool_of(dataset, &RECIPES[r], 7);
        assert_true(after->estimate[0] == before->estimate[0] && after->theta == before->theta);
        assert_true(after->truth[0] == before->truth[0] &&
                    after->theta_truth == before->theta_truth);
        assert_true(after->truth[1] != before->truth[1]);
        pool_free(before);
        pool_free(after);
        free(split.order);
        dataset_free(dataset);
    }
}

TEST(the_seed_alone_settles_the_split_and_the_model) {
    Dataset *dataset = made_up(ROWS, 8);
    Pool *first = pool_of(dataset, &RECIPES[0], 1), *other = pool_of(dataset, &RECIPES[0], 2);
    Pool *svm = pool_of(dataset, &RECIPES[3], 1), *again = pool_of(dataset, &RECIPES[0], 1);
    assert_int_equal(first->rows, ROWS / 10);
    assert_memory_equal(first->estimate, again->estimate, ROWS / 10 * sizeof(double));
    assert_memory_equal(first->truth, again->truth, ROWS / 10 * sizeof(double));
    assert_memory_equal(first->malicious, svm->malicious, ROWS / 10);
    assert_memory_not_equal(first->malicious, other->malicious, ROWS / 10);
    pool_free(first);
    pool_free(other);
    pool_free(svm);
    pool_free(again);
    dataset_free(dataset);
}

TEST(the_smallest_data_set_splits_and_a_smaller_one_is_refused) {
    mint_error error;
    Dataset *dataset = made_up(20, 9), *short_one = made_up(19, 9);
    Pool *pool;
    dataset->malicious[0] = dataset->malicious[4] = false; /* 3 are left */
    for (uint64_t seed = 0; seed < 20; seed++) {
        pool = pool_of(dataset, &RECIPES[seed % COUNT_OF(RECIPES)], seed);
        assert_int_equal(count_malicious(pool->rows, pool->malicious), 1);
        assert_true(pool->estimate[0] >= 0 && pool->estimate[0] <= 1);
        pool_free(pool);
    }
    dataset->malicious[8] = false;
    assert_int_equal(pool_train(dataset, RECIPES, 1, &pool, &error), MINT_BAD_INPUT);
    assert_non_null(strstr(error.message, "made-up: too few rows to split"));
    assert_non_null(strstr(error.message, "2 malicious and 18 benign"));
    assert_int_equal(pool_train(short_one, RECIPES, 1, &pool, &error), MINT_BAD_INPUT);
    dataset_free(dataset);
    dataset_free(short_one);
}

static Text image_of(const Dataset *dataset) {
    Text image = {0};
    FILE *stream = open_memstream(&image.bytes, &image.size);
    dataset_pack(dataset, stream);
    assert_int_equal(fclose(stream), 0);
    return image;
}

TEST(an_image_is_exact_and_damage_is_noticed) {
    mint_error error;
    Dataset *dataset = made_up(20, 10), *copy;
    Text image = image_of(dataset);
    assert_ok(dataset_unpack(image.bytes, image.size, &copy, &error));
    Text again = image_of(copy);
    assert_int_equal(again.size, image.size);
    assert_memory_equal(again.bytes, image.bytes, image.size);
    double p[20], copy_p[20];
    assert_int_equal(fit_all(dataset, RECIPES[0], p), fit_all(copy, RECIPES[0], copy_p));
    assert_memory_equal(p, copy_p, sizeof p);
    dataset_free(copy);

    for (size_t size = 0; size < image.size; size++)
        assert_int_equal(dataset_unpack(image.bytes, size, &copy, &error), MINT_BAD_INPUT);
    memset(image.bytes + image.size - 12, 0x7f, 4); /* the last entry's column */
    assert_int_equal(dataset_unpack(image.bytes, image.size, &copy, &error), MINT_BAD_INPUT);
    free(image.bytes);
    free(again.bytes);
    dataset_free(dataset);
}

static mint_status unpack_and_train(void *context) {
    const Text *image = context;
    Dataset *dataset;
    mint_status status = dataset_unpack(image->bytes, image->size, &dataset, NULL);
    for (Learner learner = LEARNER_LOGISTIC; status == MINT_OK && learner <= LEARNER_SVM;
         learner++) {
        Pool *pool;
        status = pool_train(dataset, &(Recipe){.learner = learner}, 1, &pool, NULL);
        pool_free(pool);
    }
    dataset_free(dataset);
    return status;
}

TEST(allocation_failures_are_reported) {
    Dataset *dataset = made_up(20, 11);
    Text image = image_of(dataset);
    check_allocation_failures(unpack_and_train, &image);
    free(image.bytes);
    dataset_free(dataset);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(quality_and_theta_match_their_definitions),
        cmocka_unit_test(the_calibration_error_sees_scores_that_are_too_sure),
        cmocka_unit_test(calibration_is_measured_on_all_nodes_and_on_hubs),
        cmocka_unit_test(scaling_gives_unit_variance_and_drops_constant_columns),
        cmocka_unit_test(logistic_weights_are_optimal_and_the_intercept_is_free),
        cmocka_unit_test(cross_validation_shrinks_noise_to_the_base_rate),
        cmocka_unit_test(selection_keeps_telling_words_unless_too_few_are_left),
        cmocka_unit_test(log_features_equal_logarithms_taken_beforehand),
        cmocka_unit_test(the_svm_learns_a_curved_border),
        cmocka_unit_test(pool_rows_cannot_change_a_model),
        cmocka_unit_test(the_seed_alone_settles_the_split_and_the_model),
        cmocka_unit_test(the_smallest_data_set_splits_and_a_smaller_one_is_refused),
        cmocka_unit_test(an_image_is_exact_and_damage_is_noticed),
        cmocka_unit_test(allocation_failures_are_reported),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
