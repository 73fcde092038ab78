/* Intervals and verdicts, on made-up rows: each verdict must turn when its rows do. */
#include "experiments/report/claims.h"
#include "experiments/studies.h"
#include "experiments/tables/report/plateau.h"
#include "tests/support/check.h"

#include <string.h>

enum { SPLITS = 3, SAMPLES = 1000 };

#define ADD(records, type, ...)                                                                    \
    assert_true(records_add(records, &(type){__VA_ARGS__}, sizeof(type)))

typedef struct {
    Tables tables;
    Maps maps;
    Timings timings;
} Run;

static void run_free(Run *run) {
    tables_study.clear(&run->tables);
    maps_study.clear(&run->maps);
    timings_study.clear(&run->timings);
}

static void add_instances(Run *run) {
    static const double loss[POLICY_OTHER] = {30, 40, 10, 10, 10, [POLICY_FLOOR] = 9, 50, 11};
    for (int split = 0; split < SPLITS; split++)
        for (int k = 0; k < SETTINGS * POLICY_OTHER; k++) {
            CellKey key = setting_cell(k / POLICY_OTHER, k % POLICY_OTHER);
            ADD(&run->tables.instances, InstanceRow, VARIANT_PROTOCOL, key.data, key.graph, split,
                0, key.alpha, key.policy, loss[key.policy] + split - 1, .objective = 10,
                .bound = 10, .ending = key.alpha == ALPHA_2_7_1 ? LP_ROUNDED : LP_INTEGRAL,
                .expected = 11, .guarantee = 20);
        }
}

/* A run in which every claim holds. */
static Run agreeable_run(void) {
    Run run = {.tables.splits = SPLITS};
    mint_error error;
    assert_ok(paper_load(".", &run.tables.paper, &error));
    assert_ok(printed_times_load(&run.timings, &error));
    add_instances(&run);
    ADD(&run.maps.simplex[0], MapRow, .integral = 1);
    for (int graph = 0; graph <= GRAPH_FACEBOOK_500; graph++)
        for (int ending = LP_INTEGRAL; ending <= LP_ROUNDED; ending++) {
            int alphas = ending == LP_INTEGRAL ? SAMPLES : graph >= SW_1 ? 10 : 0;
            ADD(&run.maps.survey, SurveyRow, graph, 0, ending, alphas, alphas, 0, 0.01, 0.02);
        }
    for (int k = 0; k < PANELS; k++) {
        for (int sample = 0; sample < SAMPLES; sample++)
            ADD(&run.maps.sweep[k], MapRow, .normalised = sample < 6 ? -0.01 : 0.5);
        for (int backend = 0; backend <= BACKEND_LESS_CUTS; backend++)
            ADD(&run.timings.trials, TrialRow, real_networks[k], backend, k, 1, 200, 1);
    }
    for (int k = 0; k < PAPER_DATA * TIMED_BACKENDS; k++)
        ADD(&run.timings.timings, TimingRow, k / TIMED_BACKENDS, BA_1, 0, 0, k % TIMED_BACKENDS,
            .seconds = k % TIMED_BACKENDS < BACKEND_GLPK ? 42 : 1);
    return run;
}

/* Checks that exactly the claims named in `turned`, each between spaces, have `verdict` and that
 * the rest hold; then frees the run. */
static void expect(Run *run, int verdict, const char *turned) {
    mint_error error;
    Claim claim[CLAIMS];
    assert_ok(grid_new(&run->tables.instances, run->tables.splits, 1, &run->tables.grid, &error));
    assert_ok(claims_judge(&(Evidence){&run->tables, &run->maps, &run->timings}, claim, &error));
    size_t matched = 1;
    for (int k = 0; k < CLAIMS; k++) {
        char id[64];
        snprintf(id, sizeof id, " %s ", claim[k].id);
        bool named = strstr(turned, id) != NULL;
        matched += named ? strlen(id) - 1 : 0;
        REQUIRE(claim[k].verdict == (named ? verdict : CLAIM_HOLDS), "%s %s: %s\n", id,
                claim_verdict_names[claim[k].verdict], claim[k].ours);
    }
    assert_int_equal(matched, strlen(turned));
    run_free(run);
}

/* Changes the rows of an agreeable run for which `condition` holds, and expects those verdicts. */
#define TURN_TO(verdict, records, type, condition, change, turned)                                 \
    do {                                                                                           \
        Run run = agreeable_run();                                                                 \
        FOR_EACH (type, row, &run.records)                                                         \
            if (condition)                                                                         \
                (change);                                                                          \
        expect(&run, verdict, turned);                                                             \
    } while (0)

#define TURN(...) TURN_TO(CLAIM_FAILS, __VA_ARGS__)

TEST(every_claim_can_hold) {
    Run run = agreeable_run();
    expect(&run, CLAIM_FAILS, " ");
}

TEST(claims_about_losses_turn) {
    TURN(tables.instances, InstanceRow, row->policy == POLICY_SDP && row->alpha == ALPHA_EQUAL,
         row->loss += 25, " sdp-beats-baselines ");
    TURN(tables.instances, InstanceRow, row->policy == POLICY_LESS && row->alpha == ALPHA_EQUAL,
         row->loss = 1, " sdp-beats-baselines lp-beats-baselines ");
    TURN(tables.instances, InstanceRow, row->policy == POLICY_SDP && row->graph == SW_3,
         row->loss += 11, " margin-2-7-1 sdp-close-1-2-7 ");
    TURN(tables.instances, InstanceRow, row->policy == POLICY_SDP && row->graph == SW_3,
         row->loss += 4.9, " ");
    TURN(tables.instances, InstanceRow, row->policy == POLICY_LP && row->graph == SW_3,
         row->loss += 0.09, " ");
    TURN(tables.instances, InstanceRow, row->policy == POLICY_LP && row->graph == SW_3,
         row->loss += 0.11, " lp-best-1-2-7 ");
}

static void expect_words(Run *run, const char *id, const char *words) {
    mint_error error;
    Claim claim[CLAIMS];
    assert_ok(grid_new(&run->tables.instances, SPLITS, 1, &run->tables.grid, &error));
    assert_ok(claims_judge(&(Evidence){&run->tables, &run->maps, &run->timings}, claim, &error));
    bool said = false;
    for (int k = 0; k < CLAIMS; k++)
        said |= strcmp(claim[k].id, id) == 0 && strstr(claim[k].ours, words);
    REQUIRE(said, "%s does not say '%s'\n", id, words);
    run_free(run);
}

TEST(the_words_of_a_claim_turn_too) {
    Run run = agreeable_run();
    expect_words(&run, "guarantee", "is loose: it typically allows 2.0 times");
    run = agreeable_run();
    FOR_EACH (InstanceRow, row, &run.tables.instances)
        row->guarantee = 14;
    expect_words(&run, "guarantee", "The guarantee typically allows 1.4 times");
    run = agreeable_run();
    expect_words(&run, "lp-best-1-2-7", "ties for best in all 12");
    run = agreeable_run();
    FOR_EACH (InstanceRow, row, &run.tables.instances)
        row->loss += row->policy == POLICY_SDP;
    expect_words(&run, "lp-best-1-2-7", "is best, or ties for best, in 12 of 12");
}

TEST(lower_on_average_but_not_beyond_doubt_is_unclear) {
    Run run = agreeable_run();
    FOR_EACH (InstanceRow, row, &run.tables.instances)
        if (row->policy == POLICY_LP && row->alpha == ALPHA_EQUAL && row->split == 0)
            row->loss += 30;
    expect(&run, CLAIM_UNCLEAR, " lp-beats-baselines ");
}

TEST(claims_about_integrality_turn) {
    TURN(tables.instances, InstanceRow, row->split > 0, row->ending = LP_PERTURBED,
         " integral-1-2-7 ");
    TURN(tables.instances, InstanceRow, row->split > 0, row->ending = LP_INTEGRAL,
         " fractional-2-7-1 ");
    TURN(maps.survey, SurveyRow, row->graph == SW_2 && row->ending == LP_INTEGRAL, row->alphas = 19,
         " simplex-mostly-integral ");
    TURN(maps.survey, SurveyRow, row->graph == BA_3 && row->ending == LP_ROUNDED, row->alphas = 1,
         " simplex-integral-ba ");
    TURN(maps.simplex[0], MapRow, true, row->integral = 0, " ba-dots-integral ");
}

TEST(one_integral_ba_graph_among_many_fractional_ones_is_unclear) {
    Run run = agreeable_run();
    FOR_EACH (SurveyRow, row, &run.maps.survey)
        if (row->graph != BA_1 && row->ending == LP_ROUNDED)
            row->alphas = 1;
    ADD(&run.maps.exact.survey, SurveyAreaRow, BA_1, 0, 0,
        0); /* the exact areas then rule the rest */
    expect(&run, CLAIM_UNCLEAR, " ba-dots-integral ");
}

/* An agreeable run whose exact maps are all integral, but for one graph's. */
static void expect_by_area(int graph, double fractional, double unresolved, int verdict,
                           const char *turned) {
    Run run = agreeable_run();
    for (int other = 0; other <= GRAPH_FACEBOOK_500; other++)
        ADD(&run.maps.exact.survey, SurveyAreaRow, other, 0, other == graph ? fractional : 0,
            other == graph ? unresolved : 0);
    expect(&run, verdict, turned);
}

TEST(exact_areas_overrule_the_dots_and_bounds_may_leave_a_claim_open) {
    expect_by_area(SW_1, 0.2, 0.2, CLAIM_FAILS, " ");
    expect_by_area(SW_1, 0.6, 0.2, CLAIM_FAILS, " simplex-mostly-integral ");
    expect_by_area(SW_1, 0.4, 0.2, CLAIM_UNTESTED, " simplex-mostly-integral ");
    expect_by_area(BA_2, 1e-9, 0.1, CLAIM_FAILS, " simplex-integral-ba ");
    expect_by_area(BA_2, 0, 1e-9, CLAIM_UNTESTED, " simplex-integral-ba ");
}

TEST(each_link_of_the_guarantee_turns_it) {
#define ONE_SDP_ROW                                                                                \
    (row->policy == POLICY_SDP && row - (InstanceRow *)run.tables.instances.item < POLICY_OTHER)
    TURN(tables.instances, InstanceRow, ONE_SDP_ROW, row->bound = 10.001, " guarantee ");
    TURN(tables.instances, InstanceRow, ONE_SDP_ROW, row->expected = 9.999, " guarantee ");
    TURN(tables.instances, InstanceRow, ONE_SDP_ROW, row->guarantee = 10.999, " guarantee ");
    TURN(tables.instances, InstanceRow, ONE_SDP_ROW, row->guarantee = NAN, " guarantee ");
}

TEST(claims_about_algorithm_3_and_real_networks_turn) {
    TURN(maps.survey, SurveyRow, row->ending == LP_PERTURBED, row->mean_excess = 0.06,
         " perturbation ");
    TURN(maps.survey, SurveyRow, row->ending == LP_ROUNDED, row->mean_excess = 0.06, " rounding ");
    TURN(maps.sweep[1], MapRow, row - (MapRow *)run.maps.sweep[1].item < 9, row->normalised = -0.01,
         " threshold-wins ");
}

TEST(claims_about_speed_turn) {
    TURN_TO(CLAIM_DEPENDS, timings.timings, TimingRow,
            row->backend == BACKEND_GLPK && row->data == DATA_SPAM, row->seconds = 3,
            " speed-general ");
    TURN_TO(CLAIM_DEPENDS, timings.timings, TimingRow,
            row->backend == BACKEND_FLOW && row->data == DATA_HATE, row->seconds = 20,
            " speed-fast ");
    TURN_TO(CLAIM_DEPENDS, timings.printed, PrintedTime, row->method == METHOD_SDP,
            row->seconds *= 3, " speed-general speed-fast ");
    TURN(timings.timings, TimingRow, row->backend == BACKEND_GLPK && row->data == DATA_SPAM,
         row->seconds = 43, " speed-general ");
    TURN_TO(CLAIM_UNTESTED, timings.timings, TimingRow, row->backend == BACKEND_CSDP,
            row->backend = BACKEND_LESS_CUTS, " speed-general ");
}

/* Both solvers solve Facebook, and neither solves the others. */
TEST(a_verdict_on_scale_rests_on_attempts_that_were_made) {
#define OF_SDP (row->backend == BACKEND_CSDP || row->backend == BACKEND_LOWRANK)
    TURN(timings.trials, TrialRow, OF_SDP, row->outcome = TRIAL_SOLVED,
         " scale-csdp scale-lowrank ");
    TURN_TO(CLAIM_DEPENDS, timings.trials, TrialRow, row->backend == BACKEND_LOWRANK,
            row->outcome = TRIAL_SOLVED, " scale-csdp scale-lowrank ");
    TURN_TO(CLAIM_DEPENDS, timings.trials, TrialRow, row->backend == BACKEND_LESS_GLPK,
            row->outcome = TRIAL_SOLVED, " scale-less-glpk scale-less-cuts ");
    TURN_TO(CLAIM_UNTESTED, timings.trials, TrialRow, OF_SDP, row->limit_seconds = 5,
            " scale-csdp scale-lowrank ");
    TURN_TO(CLAIM_UNTESTED, timings.trials, TrialRow,
            row->backend == BACKEND_CSDP && row->graph == GRAPH_EMAIL, row->graph = GRAPH_FILE,
            " scale-csdp scale-lowrank ");
}

TEST(missing_rows_leave_claims_untested) {
    Run run = agreeable_run();
    run.timings.trials.count = run.maps.sweep[2].count = 0;
    expect(&run, CLAIM_UNTESTED,
           " threshold-wins scale-csdp scale-lowrank scale-less-glpk scale-less-cuts ");
    run = agreeable_run();
    run.tables.splits = 1;
    run.tables.instances.count /= SPLITS;
    expect(&run, CLAIM_UNTESTED, " sdp-beats-baselines lp-beats-baselines ");
}

/* The splits' means are 9, 10 and 11, so s = 1; and t(2) = 4.302653. */
TEST(cells_have_prediction_intervals_and_verdicts) {
    mint_error error;
    Run run = agreeable_run();
    assert_ok(grid_new(&run.tables.instances, SPLITS, 1, &run.tables.grid, &error));
    const double half = 4.302653 * sqrt(1 + 1.0 / 3);
    const struct {
        double printed;
        int verdict, below_floor;
    } cases[] = {{10, WITHIN, 0},
                 {10 - half - 0.004, WITHIN, 0},
                 {10 - half - 0.006, PAPER_LOWER, 0},
                 {9 - half - 0.006, PAPER_LOWER, 1},
                 {10 + half + 0.004, WITHIN, 0},
                 {10 + half + 0.006, PAPER_HIGHER, 0}};
    for (int k = 0; k < COUNT_OF(cases); k++) {
        run.tables.paper.loss[0][POLICY_LP] = cases[k].printed;
        Cell cell = cell_compare(run.tables.grid, &run.tables.paper, setting_cell(0, POLICY_LP));
        assert_close(cell.low, 10 - half, 1e-6);
        assert_close(cell.width, 2 * half, 1e-6);
        assert_close(cell.ratio, 10 / cases[k].printed, 1e-12);
        assert_int_equal(cell.verdict, cases[k].verdict);
        assert_int_equal(cell.below_floor, cases[k].below_floor);
    }
    assert_int_equal(judge(10, prediction_interval((Moments){1, 10, 0})), NO_VERDICT);
    assert_close(confidence_interval((Moments){3, 10, 2}).high, 10 + 4.302653 / sqrt(3), 1e-6);
    run_free(&run);
}

TEST(a_hole_is_never_averaged_away) {
    for (int damage = 0; damage < 3; damage++) {
        mint_error error;
        Run run = agreeable_run();
        InstanceRow *row = run.tables.instances.item;
        if (damage == 0)
            run.tables.instances.count--;
        else if (damage == 1)
            row[SETTINGS * POLICY_OTHER] = row[0];
        else
            row[0].split = SPLITS;
        assert_int_equal(grid_new(&run.tables.instances, SPLITS, 1, &run.tables.grid, &error),
                         MINT_BAD_INPUT);
        assert_non_null(strstr(error.message, "go wrong at split"));
        run_free(&run);
    }
}

TEST(plateaus_give_the_mean_of_p) {
    mint_error error;
    Paper paper;
    assert_ok(paper_load(".", &paper, &error));
    Plateau lp = plateau_in_paper(&paper, DATA_SPAM, POLICY_LP);
    Plateau sdp = plateau_in_paper(&paper, DATA_SPAM, POLICY_SDP);
    assert_close(lp.mean_p, 1 - 10.35 / 12.8, 1e-12);
    assert_close(lp.echo, 34.50, 0);
    assert_close(sdp.echo, 36.53, 0);
    assert_true(plateaus_conflict(lp, sdp));
    sdp.loss = 10.36;
    assert_false(plateaus_conflict(lp, sdp));
    assert_false(plateaus_conflict(lp, plateau_in_paper(&paper, DATA_HATE, POLICY_SDP)));
}

/* 44 of 48 settings are 90%, and 43 are not; two splits of three are most; and one graph of four
 * makes a mean excess of 4.5% or 5.5%. */
TEST(verdicts_turn_at_their_stated_limits) {
#define LP_IN_FIRST(n)                                                                             \
    (row->policy == POLICY_LP && row->alpha == ALPHA_EQUAL && row->data == DATA_SPAM &&            \
     row->graph < (n))
#define LAST_PERTURBED (row->graph == GRAPH_FACEBOOK_500 && row->ending == LP_PERTURBED)
    TURN(tables.instances, InstanceRow, LP_IN_FIRST(4), row->loss += 25, " ");
    TURN(tables.instances, InstanceRow, LP_IN_FIRST(5), row->loss += 25, " lp-beats-baselines ");
    TURN(tables.instances, InstanceRow, row->split == 0, row->ending = LP_PERTURBED, " ");
    TURN(maps.survey, SurveyRow, LAST_PERTURBED, row->mean_excess = 0.15, " ");
    TURN(maps.survey, SurveyRow, LAST_PERTURBED, row->mean_excess = 0.19, " perturbation ");
}

TEST(doubt_about_the_second_baseline_alone_is_unclear) {
    Run run = agreeable_run();
    FOR_EACH (InstanceRow, row, &run.tables.instances)
        if (row->policy == POLICY_LESS && row->split == 0)
            row->loss -= 35;
    expect(&run, CLAIM_UNCLEAR, " sdp-beats-baselines lp-beats-baselines ");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_claim_can_hold),
        cmocka_unit_test(claims_about_losses_turn),
        cmocka_unit_test(the_words_of_a_claim_turn_too),
        cmocka_unit_test(lower_on_average_but_not_beyond_doubt_is_unclear),
        cmocka_unit_test(claims_about_integrality_turn),
        cmocka_unit_test(one_integral_ba_graph_among_many_fractional_ones_is_unclear),
        cmocka_unit_test(exact_areas_overrule_the_dots_and_bounds_may_leave_a_claim_open),
        cmocka_unit_test(each_link_of_the_guarantee_turns_it),
        cmocka_unit_test(claims_about_algorithm_3_and_real_networks_turn),
        cmocka_unit_test(claims_about_speed_turn),
        cmocka_unit_test(a_verdict_on_scale_rests_on_attempts_that_were_made),
        cmocka_unit_test(missing_rows_leave_claims_untested),
        cmocka_unit_test(cells_have_prediction_intervals_and_verdicts),
        cmocka_unit_test(a_hole_is_never_averaged_away),
        cmocka_unit_test(plateaus_give_the_mean_of_p),
        cmocka_unit_test(verdicts_turn_at_their_stated_limits),
        cmocka_unit_test(doubt_about_the_second_baseline_alone_is_unclear),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
