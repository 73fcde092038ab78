/* The study with real labels, on a made-up network and on made-up rows. */
#include "core/random.h"
#include "experiments/labelled/halves.h"
#include "experiments/labelled/report/analysis.h"
#include "tests/support/check.h"
#include "tests/support/sandbox.h"

#include <string.h>
#include <unistd.h>

enum { NODES = 80 };

static bool malicious[NODES];
static double feature[NODES];

/* A ring with chords, in which every fourth node is malicious and has a larger feature. */
static LabelledNetwork ring(void) {
    Random random = {1};
    Edge edge[2 * NODES];
    for (int i = 0; i < 2 * NODES; i++)
        edge[i] = (Edge){i % NODES, (i + (i < NODES ? 1 : 7)) % NODES};
    for (int i = 0; i < NODES; i++) {
        malicious[i] = i % 4 == 0;
        feature[i] = malicious[i] + random_normal(&random);
    }
    return (LabelledNetwork){graph_new(NODES, 2 * NODES, edge, NULL, NULL), malicious, 1, feature};
}

static const Alpha ALPHA = {0.5, 0.2, 0.3};

static void decide(const LabelledNetwork *network, Halves *halves, bool *removed) {
    mint_error error;
    assert_ok(halves_train(network, 1, halves, &error));
    assert_true(halves_threshold(halves, ALPHA, removed));
}

TEST(a_label_reaches_no_score_or_threshold_of_its_own_half) {
    LabelledNetwork network = ring();
    Halves before, after;
    bool removed[NODES], again[NODES];
    decide(&network, &before, removed);
    for (int flipped = 0; flipped < NODES; flipped += 9) {
        malicious[flipped] ^= true;
        decide(&network, &after, again);
        malicious[flipped] ^= true;
        for (int i = 0; i < NODES; i++)
            if (before.side[i] == before.side[flipped])
                assert_true(after.score[i] == before.score[i] && again[i] == removed[i]);
        assert_memory_not_equal(after.score, before.score, NODES * sizeof(double));
        halves_clear(&after);
    }
    halves_clear(&before);
    graph_free(network.graph);
}

/* Scoring each half with the other's own fits shows the threshold where it was tuned. */
TEST(the_tuned_threshold_is_the_best_on_its_half) {
    LabelledNetwork network = ring();
    Halves halves;
    bool removed[NODES], tried[NODES / 2], chosen[NODES / 2];
    decide(&network, &halves, removed);
    const double *fit = halves.half[0].fit;
    for (int i = 0, k = 0; i < NODES; i++)
        if (halves.side[i] == 1)
            halves.score[i] = fit[k++];
    assert_true(halves_threshold(&halves, ALPHA, removed));
    for (int i = 0, k = 0; i < NODES; i++)
        if (halves.side[i] == 1)
            chosen[k++] = removed[i];
    assert_in_range(count_removed(NODES / 2, chosen), 1, NODES / 2 - 1);
    const Instance half = {halves.half[0].graph, halves.half[0].truth,
                           .alpha = {ALPHA.a1, 2 * ALPHA.a2, 2 * ALPHA.a3}};
    for (int cut = 0; cut < NODES / 2; cut++) {
        for (int k = 0; k < NODES / 2; k++)
            tried[k] = fit[k] > fit[cut];
        assert_at_most(instance_loss(&half, chosen).total, instance_loss(&half, tried).total,
                       1e-12);
    }
    halves_clear(&halves);
    graph_free(network.graph);
}

/* Every rule loses 100, but for three optima at the first alpha, and the rules that spend 10%. */
static LabelledRow made_up_row(int split, int alpha, int rule) {
    LabelledRow row = {split, alpha, rule, 10, 6, .loss = 100, .auc = 0.75};
    if (rule == RULE_EVERYTHING)
        row.removed = 50;
    if (rule > budgeted_rule(2, WITHIN_OPTIMUM))
        row.loss = 300;
    if (alpha == 0 && rule == RULE_OPTIMUM) {
        row.loss = 69 + split;
        row.caught = 4;
    }
    if (alpha == 0 && rule == budgeted_rule(0, WITHIN_OPTIMUM))
        row.loss = 110;
    if (alpha == 0 && rule == budgeted_rule(1, WITHIN_OPTIMUM))
        row.loss = 50 + 30 * split; /* a gain, but within the noise */
    return row;
}

static mint_status store_and_load(const Store *store, int rows, Labelled *labelled,
                                  mint_error *error) {
    Records records = {0};
    for (int k = 0; k < rows; k++) {
        LabelledRow row =
            made_up_row(k / RULES / LABELLED_ALPHAS, k / RULES % LABELLED_ALPHAS, k % RULES);
        assert_true(records_add(&records, &row, sizeof row));
    }
    if (rows > 0)
        RETURN_IF_FAILED(
            store_save(store, "labelled/reddit.csv", &labelled_schema, &records, error));
    free(records.item);
    return labelled_load(store, &(Manifest){0}, labelled, error);
}

TEST(the_verdicts_and_the_page_follow_the_rows) {
    enum { ROWS = LABELLED_SPLITS * LABELLED_ALPHAS * RULES };
    mint_error error;
    Store store;
    Labelled *labelled = &(Labelled){0};
    assert_ok(store_open(&store, "results", &error));
    assert_ok(store_and_load(&store, 0, labelled, &error));
    assert_false(labelled_exists(labelled));
    assert_int_equal(store_and_load(&store, ROWS - 1, labelled, &error), MINT_BAD_INPUT);
    assert_ok(store_and_load(&store, ROWS, labelled, &error));
    assert_true(labelled_exists(labelled));

    char line[512] = "";
    FILE *out = fmemopen(line, sizeof line - 1, "w");
    labelled_answer(labelled, "r/", out);
    fclose(out);
    assert_string_equal(
        line, "- **With [real labels](r/labelled.md).** On networks whose banned accounts are "
              "known, minimising the expected loss beats simple rules, such as a threshold, in 1 "
              "of 12 comparisons on Reddit (it loses 1). We chose 4 of these comparisons after the "
              "fact, and in 1 of the 12 that remove any nodes, most of those nodes are benign.\n");
    assert_ok(labelled_save(labelled, &store, &error));
    assert_ok(store_commit(&store, &error));
    char *page = sandbox_read("results/labelled.md", NULL);
    assert_non_null(strstr(page, "| Optimum | 70 (**-30%**) | 100 (+0%) |"));
    assert_non_null(strstr(page, "| 5%: optimum | 80 (-20%) |"));
    assert_non_null(strstr(page, "| Optimum | 20.0% (40%) | 20.0% (60%) |"));
    assert_null(strstr(page, "## Tolokers"));
    assert_int_equal(access("results/labelled/losses.png", R_OK), 0);
    free(page);
    store_close(&store);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_label_reaches_no_score_or_threshold_of_its_own_half),
        cmocka_unit_test(the_tuned_threshold_is_the_best_on_its_half),
        sandboxed_test(the_verdicts_and_the_page_follow_the_rows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
