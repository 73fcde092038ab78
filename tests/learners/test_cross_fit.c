/* Copies in a cross-validation, and what a graph adds to the model. */
#include "core/random.h"
#include "learners/copies.h"
#include "learners/cross_fit.h"
#include "learners/hinges.h"
#include "learners/logistic.h"
#include "learners/neighbourhood.h"
#include "learners/quality.h"
#include "tests/support/check.h"

enum { ROWS = 400, WIDE = 150 };

static bool malicious[ROWS];
static double held_out[ROWS], target[ROWS];

static Dataset empty_dataset(void) {
    return (Dataset){.name = "rows", .malicious = malicious};
}

static void add_random_row(Dataset *dataset, uint64_t seed) {
    Random random = {seed};
    malicious[dataset->features.rows] = random_below(&random, 2);
    for (int j = 0; j < WIDE; j++)
        assert_true(matrix_add(&dataset->features, j, random_normal(&random)));
    assert_true(matrix_end_row(&dataset->features));
}

static Quality held_out_quality(const Learning *learning, Learner learner) {
    mint_error error;
    Quality quality;
    assert_ok(cross_fit(learning, &(Training){{.learner = learner}, .seed = 1}, NULL,
                        &(Predictions){.target = target, .held_out = held_out}, &error));
    assert_ok(quality_measure(ROWS, malicious, held_out, &quality, &error));
    return quality;
}

static int count_copies(Dataset *dataset, int *spread) {
    int copies = 0;
    assert_true(copies_find(dataset, spread));
    for (int i = 0; i < ROWS; i++)
        copies += dataset->original[i] != i;
    return copies;
}

static void clear(Dataset *dataset) {
    matrix_clear(&dataset->features);
    free(dataset->original);
}

/* The log-loss shows that the inner folds keep them together too: else the model would be sure. */
TEST(copies_with_random_labels_teach_nothing) {
    Dataset dataset = empty_dataset();
    const Learning learning = {&dataset, .targets = &dataset.features};
    int spread;
    for (int i = 0; i < ROWS; i++)
        add_random_row(&dataset, (uint64_t)i % 100);
    assert_true(held_out_quality(&learning, LEARNER_LOGISTIC).auc > 0.95);
    assert_int_equal(count_copies(&dataset, &spread), 300);
    for (Learner learner = LEARNER_LOGISTIC; learner <= LEARNER_SVM; learner++) {
        Quality quality = held_out_quality(&learning, learner);
        assert_true(quality.auc < 0.65 && quality.log_loss < 0.8);
    }
    clear(&dataset);
}

TEST(rows_of_one_category_are_no_copies) {
    for (int values = 2; values <= 50; values *= 5) {
        Dataset dataset = empty_dataset();
        int spread;
        for (int i = 0; i < ROWS; i++) {
            malicious[i] = i % values % 2;
            assert_true(matrix_add(&dataset.features, i % values, 1) &&
                        matrix_end_row(&dataset.features));
        }
        assert_true(count_copies(&dataset, &spread) == 0 && spread == 0);
        assert_true(
            held_out_quality(&(Learning){&dataset, .targets = &dataset.features}, LEARNER_LOGISTIC)
                .auc > 0.99);
        clear(&dataset);
    }
}

TEST(too_many_copies_stay_apart) {
    for (int alike = 40; alike <= 41; alike++) {
        Dataset dataset = empty_dataset();
        int spread;
        for (int i = 0; i < ROWS; i++)
            add_random_row(&dataset, (uint64_t)(i < alike ? 0 : i));
        assert_int_equal(count_copies(&dataset, &spread), alike == 40 ? 39 : 0);
        assert_int_equal(spread, alike == 40 ? 0 : 41);
        clear(&dataset);
    }
}

TEST(hinges_match_their_definition) {
    Matrix x = {0};
    Hinges hinges;
    for (int i = 0; i <= 100; i++) /* a column that is passed over, an indicator, and -50 to 50 */
        assert_true(matrix_add(&x, 0, i) && matrix_add(&x, 1, i % 3 == 0) &&
                    matrix_add(&x, 2, i * 7 % 101 - 50) && matrix_end_row(&x));
    assert_true(hinges_fit(&x, 1, &hinges) && hinges_apply(&hinges, &x));
    REQUIRE(hinges.count == 4 && x.columns == 7, "there are %d hinges\n", hinges.count);
    const double knot[] = {-25, 0, 25, 45};
    for (int k = 0; k < 4; k++) {
        double sum = 0, squares = 0, above = 50 - knot[k];
        for (size_t e = 0; e < x.entries; e++)
            if (x.entry[e].column == 3 + k) {
                sum += x.entry[e].value;
                squares += x.entry[e].value * x.entry[e].value;
            }
        assert_true(hinges.hinge[k].column == 2 && hinges.hinge[k].knot == knot[k]);
        assert_close(sum * hinges.hinge[k].deviation, above * (above + 1) / 2, 1e-12);
        assert_close(squares / 101 - pow(sum / 101, 2), 1, 1e-12);
    }
    free(hinges.hinge);
    matrix_clear(&x);

    Dataset wide = empty_dataset();
    for (int i = 0; i < 20; i++)
        add_random_row(&wide, (uint64_t)i);
    assert_true(hinges_fit(&wide.features, 0, &hinges) && hinges.count == WIDE);
    free(hinges.hinge);
    clear(&wide);
}

/* With no features, the score is the weighted share of malicious rows. Only the hub is malicious,
 * and two of its leaves. */
TEST(a_row_weighs_the_root_of_one_plus_its_degree) {
    Dataset dataset = empty_dataset();
    Edge edge[ROWS - 1];
    int node[ROWS];
    for (int i = 0; i < ROWS; i++) {
        node[i] = i;
        malicious[i] = i < 3;
        assert_true(matrix_end_row(&dataset.features));
        if (i > 0)
            edge[i - 1] = (Edge){0, i};
    }
    Graph *graph = graph_new(ROWS, ROWS - 1, edge, NULL, NULL);
    held_out_quality(&(Learning){&dataset, &dataset.features, graph, .node_of_row = node},
                     LEARNER_LOGISTIC);
    assert_close(target[0], (20 + 2 * M_SQRT2) / (20 + 399 * M_SQRT2), 1e-5);
    graph_free(graph);
    clear(&dataset);
}

/* So many rows that a sample chooses C, and that a search which ended early would leave it far too
 * small. The true log-odds are 2 x - 3. */
TEST(many_weighted_rows_give_the_true_model) {
    enum { MANY = 100000 };
    static bool bad[MANY];
    static double weight[MANY];
    Random random = {1};
    Matrix x = {0};
    for (int i = 0; i < MANY; i++) {
        double value = random_normal(&random);
        bad[i] = random_uniform(&random) < 1 / (1 + exp(3 - 2 * value));
        weight[i] = 0.5 + i % 2;
        assert_true(matrix_add(&x, 0, value) && matrix_end_row(&x));
    }
    double *w = logistic_fit(&(LabelledRows){&x, bad, .weight = weight}, 1);
    REQUIRE(w, "out of memory\n");
    assert_relative(w[0], 2, 0.03);
    assert_relative(w[1], -3, 0.03);
    free(w);
    matrix_clear(&x);
}

TEST(the_neighbours_labels_match_their_definition) {
    Graph *graph = graph_new(6, 4, (Edge[]){{0, 1}, {0, 2}, {0, 3}, {0, 4}}, NULL, NULL);
    Matrix features = {0};
    REQUIRE(graph && label_features(graph, (signed char[]){0, 1, 0, 0, -1, -1}, &features),
            "out of memory\n");
    SparseRow hub = matrix_row(&features, 0), alone = matrix_row(&features, 5);
    REQUIRE(features.columns == 3 && hub.count == 3 && alone.count == 1, "the shape is wrong\n");
    assert_close(hub.entry[0].value, log(0.3 / 0.7), 1e-15); /* (1 + 2 / 4) / (3 + 2) */
    assert_close(hub.entry[1].value, log(2), 1e-15);
    assert_close(hub.entry[2].value, log(3), 1e-15);
    assert_close(alone.entry[0].value, log(0.25 / 0.75), 1e-15);
    matrix_clear(&features);
    graph_free(graph);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(copies_with_random_labels_teach_nothing),
        cmocka_unit_test(rows_of_one_category_are_no_copies),
        cmocka_unit_test(too_many_copies_stay_apart),
        cmocka_unit_test(hinges_match_their_definition),
        cmocka_unit_test(a_row_weighs_the_root_of_one_plus_its_degree),
        cmocka_unit_test(many_weighted_rows_give_the_true_model),
        cmocka_unit_test(the_neighbours_labels_match_their_definition),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
