/* The parts of the replay, each against something independent. */
#include "experiments/replay/hyperplane.h"
#include "experiments/replay/jobs.h"
#include "experiments/replay/numpy_random.h"
#include "experiments/replay/report/means.h"
#include "experiments/replay/report/protocols.h"
#include "experiments/replay/train.h"
#include "learners/load.h"
#include "tests/support/check.h"
#include "tests/support/sandbox.h"

#include <lapacke.h>
#include <string.h>
#include <unistd.h>

static void check_permutation(NumpyRandom *random, uint32_t seed, const int expected[10]) {
    int item[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9};
    assert_true(numpy_open(random, seed));
    numpy_shuffle(random, 10, item);
    assert_memory_equal(item, expected, sizeof item);
}

TEST(the_generator_gives_numpys_numbers) {
    NumpyRandom random;
    check_permutation(&random, 123, (int[]){4, 0, 7, 5, 8, 3, 1, 6, 9, 2});
    const int integers[] = {737, 96, 113, 638};
    for (int k = 0; k < COUNT_OF(integers); k++)
        assert_int_equal(numpy_integer(&random, 999), integers[k]);
    const double normals[] = {-0.28645147, -1.04196896, -1.47964515};
    for (int k = 0; k < COUNT_OF(normals); k++)
        assert_close(numpy_normal(&random), normals[k], 1e-8);
    numpy_close(&random);
    /* GSL on its own would replace this seed. */
    check_permutation(&random, 0, (int[]){2, 8, 4, 9, 1, 6, 7, 3, 0, 5});
    numpy_close(&random);
}

static Records reference_or_skip(int data) {
    mint_error error;
    char path[PATH_MAX];
    snprintf(path, sizeof path, "../shared/reference/replay/%s.csv", data_names[data]);
    if (access(path, R_OK) != 0)
        skip();
    Records rows = {0};
    assert_ok(records_load(&node_list_schema, path, &rows, &error));
    assert_int_equal(rows.count, PAPER_NODES);
    return rows;
}

/* Rounding moves the learner, so the probabilities can agree only roughly. */
static void check_against_reference(int data, const NodeRow *node, double z_tolerance) {
    Records rows = reference_or_skip(data);
    double estimate_error = 0, truth_error = 0;
    FOR_EACH (const NodeRow, expected, &rows) {
        const NodeRow *ours = &node[expected->node];
        assert_int_equal(ours->data_row, expected->data_row);
        assert_int_equal(ours->malicious, expected->malicious);
        estimate_error += fabs(ours->estimate - expected->estimate) / PAPER_NODES;
        truth_error += fabs(ours->truth - expected->truth) / PAPER_NODES;
    }
    free(rows.item);
    assert_at_most(estimate_error, 0.025, 0);
    assert_at_most(truth_error, 0.025, 0);
    if (data != DATA_SPAM)
        return;
    char *text = sandbox_read("../shared/reference/replay/spam-hyperplane.txt", NULL), *rest = text;
    for (int i = 0; i <= PAPER_NODES; i++)
        assert_close(i < PAPER_NODES ? node[i].hyperplane : node->last_hyperplane,
                     strtod(rest, &rest), z_tolerance);
    free(text);
}

static DrawKey authors_draw(int data) {
    return own_draw(&(ReplaySize){.seed = AUTHORS_SEED}, protocol_reading(PROTOCOL_INFERRED), data);
}

TEST(a_fresh_draw_of_spam_equals_the_reference) {
    if (!MINT_HAS_LBFGSB)
        skip();
    mint_error error;
    free(reference_or_skip(DATA_SPAM).item);
    Sources sources = local_sources();
    Dataset *dataset;
    mint_status status =
        dataset_load(&(DatasetRequest){.name = "spam"}, &sources, &dataset, &error);
    if (status == MINT_UNAVAILABLE)
        skip();
    assert_ok(status);
    NodeRow node[PAPER_NODES];
    assert_ok(nodes_train(dataset, authors_draw(DATA_SPAM), true, node, &error));
    dataset_free(dataset);
    check_against_reference(DATA_SPAM, node, 1e-15);
}

TEST(the_stored_draws_equal_the_reference) {
    mint_error error;
    for (int data = 0; data < PAPER_DATA; data++) {
        free(reference_or_skip(data).item);
        char path[PATH_MAX];
        snprintf(path, sizeof path, "results/%s", nodes_file(data));
        Records rows = {0};
        const NodeRow *node;
        assert_ok(records_load(&node_schema, path, &rows, &error));
        assert_ok(nodes_find(&rows, authors_draw(data), true, &node, &error));
        check_against_reference(data, node, 1e-11);
        free(rows.item);
    }
}

TEST(theta_is_the_first_best_of_the_grid) {
    const bool malicious[] = {false, false, false, true};
    assert_close(grid_threshold(4, malicious, (double[]){0.05, 0.15, 0.25, 0.8}), 0.3, 0);
    /* One miss of one outweighs two false alarms of three. */
    assert_close(grid_threshold(4, malicious, (double[]){0.15, 0.55, 0.55, 0.35}), 0.2, 0);
    /* A probability equal to theta is no error on either side. */
    assert_close(grid_threshold(4, malicious, (double[]){0.5, 0.5, 0.5, 0.5}), 0.5, 0);
}

enum { SIZE = 12 };

/* LAPACK gives L as P1 L1 P2 L2 ..., so L sqrt(D) z unwinds from the last column. Returns the
 * number of interchanges. */
static int lapack_sides(double x[SIZE][SIZE], int rank, const double *z, double *side) {
    int pivot[SIZE], interchanges = 0;
    LAPACKE_dsytrf(LAPACK_COL_MAJOR, 'L', SIZE, x[0], SIZE, pivot);
    memset(side, 0, SIZE * sizeof *side);
    for (int k = rank - 1; k >= 0; k--) {
        REQUIRE(pivot[k] > 0, "a 2 x 2 pivot\n");
        double own = sqrt(x[k][k]) * z[k];
        for (int i = k + 1; i < SIZE; i++)
            side[i] += x[k][i] * own;
        side[k] = side[pivot[k] - 1];
        side[pivot[k] - 1] = own;
        interchanges += pivot[k] - 1 != k;
    }
    return interchanges;
}

TEST(the_hyperplane_is_applied_to_lapacks_factor) {
    int interchanges = 0;
    for (uint64_t seed = 0; seed < 200; seed++) {
        Random random = {seed};
        int rank = 1 + (int)(seed % 6);
        double v[SIZE * SIZE], x[SIZE][SIZE] = {0}, z[SIZE], ours[SIZE], theirs[SIZE];
        for (int k = 0; k < SIZE * rank; k++)
            v[k] = random_normal(&random);
        for (int i = 0; i < SIZE; i++) {
            z[i] = random_normal(&random);
            for (int k = 0; k < SIZE * rank; k++)
                x[i][k / rank] += v[i * rank + k % rank] * v[k];
        }
        interchanges += lapack_sides(x, rank, z, theirs);
        assert_true(hyperplane_sides(SIZE, rank, v, z, ours));
        for (int i = 0; i < SIZE; i++)
            assert_close(ours[i], theirs[i], 1e-9);
    }
    assert_true(interchanges > 50);
}

TEST(three_rows_imply_the_parts_and_the_fourth_checks_them) {
    /* L = (3, 20, 10), with the last row raised by 0.5. */
    Implied implied = implied_parts((double[]){11.3, 15.6, 7.1, 11.5});
    assert_close(implied.l1, 3, 1e-12);
    assert_close(implied.l2, 20, 1e-12);
    assert_close(implied.l3, 10, 1e-12);
    assert_close(implied.check, 0.5, 1e-12);
}

TEST(each_step_of_the_ladder_changes_one_thing) {
    for (int step = 2; step < LADDER_STEPS; step++) {
        const Reading *before = &ladder[step - 1], *after = &ladder[step];
        int changes = (before->models != after->models) + (before->scoring != after->scoring);
        for (int policy = 0; policy < PAPER_METHODS; policy++)
            changes += before->rule[policy] != after->rule[policy];
        assert_int_equal(changes, 1);
        assert_int_equal(after->after_the_fact, step > STEP_CODE);
    }
}

TEST(the_other_seeds_are_distinct_and_never_the_own) {
    const uint32_t seeds[] = {0, 1, 19, AUTHORS_SEED, 124, UINT32_MAX};
    for (int s = 0; s < COUNT_OF(seeds); s++) {
        ReplaySize size = replay_size(seeds[s], 100, 1);
        bool seen[256] = {false};
        for (int k = 0; k < size.others; k++) {
            uint32_t seed = other_draw(&size, protocol_reading(PROTOCOL_CODE), DATA_SPAM, k).seed;
            assert_true(seed != size.seed && seed < 256 && !seen[seed]);
            seen[seed] = true;
        }
    }
    assert_int_equal(replay_size(1, 1, 1).others, 0);
    assert_int_equal(replay_size(1, FULL_SPLITS, 1).others, 19);
}

/* The Baseline on BA-1 at one alpha: it loses its seed under P, plus the index of the graph. */
static Records baseline_rows(const ReplaySize *size, Records *runs) {
    Records rows = {0};
    assert_true(list_cell_runs(size, PROTOCOL_CODE, DATA_SPAM, BA_1, runs));
    FOR_EACH (DrawRun, run, runs) {
        run->rules &= SET_OF(POLICY_THRESHOLD);
        for (int index = 0; run->rules && index < run->graphs; index++) {
            DecisionRow row = {key_columns(run->key), BA_1, index,
                               .under_truth = run->key.seed + (uint32_t)index, .removed = 7};
            assert_true(records_add(&rows, &row, sizeof row));
        }
    }
    return rows;
}

TEST(a_cell_is_the_own_seeds_mean_in_the_others_interval) {
    mint_error error;
    Records runs = {0};
    Means means = {replay_size(AUTHORS_SEED, 2, 3), &(Paper){.loss = {{8}}}, {0}};
    Records rows = baseline_rows(&means.size, &runs);
    assert_ok(means_gather(&means, &runs, 1, paper_alphas, &rows, &error));
    Cell cell = means_cell(&means, protocol_reading(PROTOCOL_CODE), setting_cell(0, 0), true);
    assert_close(cell.mean, 124, 1e-12);
    assert_close(cell.removed, 7, 1e-12);
    assert_close(cell.high, 2 + 4.302653 * sqrt(4.0 / 3), 1e-6); /* from 1, 2 and 3 */
    assert_int_equal(cell.verdict, PAPER_HIGHER);

    rows.count--;
    assert_int_equal(means_gather(&means, &runs, 1, paper_alphas, &rows, &error), MINT_BAD_INPUT);
    assert_non_null(strstr(error.message, "line 7 should give the losses of spam,unconverged,3,"));
    REQUIRE(++rows.count > 1 && rows.item, "there are no rows\n");
    ((DecisionRow *)rows.item)[1].index = 0;
    assert_int_equal(means_gather(&means, &runs, 1, paper_alphas, &rows, &error), MINT_BAD_INPUT);
    free(rows.item);
    free(runs.item);
    free(means.draws.item);
}

/* Solutions lie 1e-9 from integral, but 5e-4 wherever `is_noisy`. */
static Inexact judge_noise(bool (*is_noisy)(const InexactRow *row)) {
    mint_error error;
    Records rows = {0};
    for (int k = 0; k < PAPER_DATA * PAPER_ALPHAS * 11; k++) {
        InexactRow row = {k / 44, .alpha = k / 11 % 4, .attempt = k % 11, .iterations = 100,
                          .integral = 1};
        row.distance = is_noisy(&row) ? 5e-4 : 1e-9;
        assert_true(records_add(&rows, &row, sizeof row));
    }
    Inexact inexact, unused;
    ReplaySize size = replay_size(AUTHORS_SEED, 1, 1);
    assert_ok(inexact_judge(&size, &rows, &inexact, &error));
    rows.count--;
    assert_int_equal(inexact_judge(&size, &rows, &unused, &error), MINT_BAD_INPUT);
    free(rows.item);
    return inexact;
}

static bool at_2_7_1(const InexactRow *row) {
    return row->alpha == ALPHA_2_7_1;
}

static bool at_2_7_1_and_1_2_7(const InexactRow *row) {
    return row->alpha == ALPHA_2_7_1 || row->alpha == ALPHA_1_2_7;
}

static bool after_a_perturbation(const InexactRow *row) {
    return at_2_7_1(row) && row->attempt > 0;
}

/* Three of the tolerances lie between 1e-9 and 5e-4. */
TEST(the_test_of_inexact_lps_can_go_either_way) {
    assert_int_equal(judge_noise(at_2_7_1).fitting, 3);
    assert_int_equal(judge_noise(at_2_7_1_and_1_2_7).fitting, 0);
    assert_int_equal(judge_noise(after_a_perturbation).fitting, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_generator_gives_numpys_numbers),
        cmocka_unit_test(a_fresh_draw_of_spam_equals_the_reference),
        cmocka_unit_test(the_stored_draws_equal_the_reference),
        cmocka_unit_test(theta_is_the_first_best_of_the_grid),
        cmocka_unit_test(the_hyperplane_is_applied_to_lapacks_factor),
        cmocka_unit_test(three_rows_imply_the_parts_and_the_fourth_checks_them),
        cmocka_unit_test(each_step_of_the_ladder_changes_one_thing),
        cmocka_unit_test(the_other_seeds_are_distinct_and_never_the_own),
        cmocka_unit_test(a_cell_is_the_own_seeds_mean_in_the_others_interval),
        cmocka_unit_test(the_test_of_inexact_lps_can_go_either_way)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
