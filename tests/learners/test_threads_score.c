/* Scores for a partly labelled network: no row's label reaches its own score, and the number of
 * threads changes nothing. */
#include "core/random.h"
#include "learners/neighbourhood.h"
#include "learners/scoring.h"
#include "tests/support/check.h"
#include "tests/support/sandbox.h"

#include <string.h>

enum { NODES = 60, LABELLED = 40, NO_ROW = -1 };

static const char *const words[] = {"win",   "cash", "prize", "free", "deal",  "click",
                                    "lunch", "home", "mum",   "walk", "later", "book",
                                    "train", "rain", "tea",   "dog"};

/* One row in `rarity` is malicious. The label of row `flipped` is the wrong one. */
static void write_files(int rarity, int flipped, bool text) {
    Random random = {1};
    FILE *nodes = fopen("nodes.csv", "w"), *edges = fopen("edges.txt", "w");
    REQUIRE(nodes && edges, "cannot write\n");
    fprintf(nodes, "id,x,kind,%slabel\n", text ? "text," : "");
    for (int i = 0; i < NODES; i++) {
        int malicious = i % rarity == 0;
        fprintf(nodes, "n%d,", i);
        if (i % 7)
            fprintf(nodes, "%.3f", malicious + random_normal(&random));
        fprintf(nodes, ",%s,", words[random_below(&random, 3 + malicious)]);
        for (int k = 0; text && k < 6; k++)
            fprintf(nodes, "%s%c", words[random_below(&random, 12) + 4 * !malicious],
                    k < 5 ? ' ' : ',');
        fprintf(nodes, "%s\n", i >= LABELLED ? "" : malicious != (i == flipped) ? "1" : "0");
        fprintf(edges, "n%d n%d\nn%d n%d\n", i, (i + rarity) % NODES, i,
                random_below(&random, NODES));
    }
    assert_int_equal(fclose(nodes) | fclose(edges), 0);
}

static Sources sources;

static ScoredRows scores_of(Learner learner, int threads) {
    mint_error error;
    ScoredRows scored;
    const Scoring scoring = {{.name = "nodes.csv"},
                             .graph = "edges.txt",
                             .training = {{.learner = learner}, 1, threads}};
    mint_status status = score_rows(&scoring, &sources, &scored, &error);
    if (status == MINT_UNAVAILABLE)
        skip();
    assert_ok(status);
    return scored;
}

/* With three malicious rows, some folds have too few to train on. */
TEST(a_label_moves_other_scores_but_never_its_own) {
    for (int round = 0; round < 3; round++) {
        Learner learner = round == 1 ? LEARNER_SVM : LEARNER_LOGISTIC;
        int rarity = round == 2 ? 15 : 3;
        write_files(rarity, NO_ROW, false);
        ScoredRows before = scores_of(learner, 1);
        for (int row = 0; row < LABELLED; row++) {
            write_files(rarity, row, false);
            ScoredRows after = scores_of(learner, 2);
            REQUIRE(after.p[row] == before.p[row], "row %d sees its label\n", row);
            assert_memory_not_equal(after.p, before.p, LABELLED * sizeof(double));
            assert_true(after.p[LABELLED] != before.p[LABELLED]);
            scored_rows_clear(&after);
        }
        scored_rows_clear(&before);
    }
}

TEST(threads_change_nothing) {
    write_files(3, NO_ROW, false);
    for (Learner learner = LEARNER_LOGISTIC; learner <= LEARNER_SVM; learner++) {
        ScoredRows one = scores_of(learner, 1);
        for (int threads = 2; threads <= 8; threads += 3) {
            ScoredRows many = scores_of(learner, threads);
            assert_memory_equal(one.p, many.p, NODES * sizeof(double));
            assert_true(one.auc == many.auc);
            scored_rows_clear(&many);
        }
        scored_rows_clear(&one);
    }
}

TEST(both_hold_with_a_text) {
    write_files(3, NO_ROW, true);
    ScoredRows one = scores_of(LEARNER_LOGISTIC, 1), many = scores_of(LEARNER_LOGISTIC, 4);
    assert_memory_equal(one.p, many.p, NODES * sizeof(double));
    write_files(3, 5, true);
    ScoredRows flipped = scores_of(LEARNER_LOGISTIC, 4);
    assert_true(flipped.p[5] == one.p[5] && flipped.p[LABELLED] != one.p[LABELLED]);
    scored_rows_clear(&one);
    scored_rows_clear(&many);
    scored_rows_clear(&flipped);
}

/* Node 0 has the neighbours 1, 2 and the undescribed 4. Node 3 has none. */
TEST(neighbours_means_match_their_definition) {
    Graph *graph =
        graph_new(5, 4, (Edge[]){{0, 1}, {0, 2}, {0, 4}, {1, 2}}, (double[]){1, 3, 4, 1}, NULL);
    Matrix own = {0}, features = {0};
    for (int i = 0; i < 4; i++)
        assert_true(matrix_add(&own, 0, 7) && matrix_add(&own, 1, 10 * i) && matrix_end_row(&own));
    assert_true(graph && neighbourhood_features(graph, &own, 1, 1, &features));
    SparseRow hub = matrix_row(&features, 0), alone = matrix_row(&features, 3);
    REQUIRE(features.rows == 4 && hub.count == 3 && alone.count == 1, "the shape is wrong\n");
    assert_close(hub.entry[0].value, log(4), 1e-15);
    assert_close(hub.entry[1].value, (log(3) + log(2)) / 2, 1e-15);
    assert_close(hub.entry[2].value, (10 + 3 * 20) / 4.0, 1e-15);
    assert_true(alone.entry[0].column == 2 && alone.entry[0].value == 30);
    matrix_clear(&own);
    matrix_clear(&features);
    graph_free(graph);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        sandboxed_test(a_label_moves_other_scores_but_never_its_own),
        sandboxed_test(threads_change_nothing),
        sandboxed_test(both_hold_with_a_text),
        cmocka_unit_test(neighbours_means_match_their_definition),
    };
    char mirror[PATH_MAX];
    sources = local_sources();
    sources.mirror = realpath(sources.mirror, mirror); /* the tests change folder */
    return cmocka_run_group_tests(tests, NULL, NULL);
}
