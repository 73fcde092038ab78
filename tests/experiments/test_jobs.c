/* Workers, keys and jobs under faults. */
#include "experiments/harness/plan.h"
#include "experiments/maps/design.h"
#include "experiments/studies.h"
#include "experiments/tables/report/grid.h"
#include "experiments/timings/design.h"
#include "formats/output.h"
#include "generators/assign.h"
#include "tests/support/check.h"

#include <signal.h>
#include <string.h>
#include <unistd.h>

typedef enum { SUCCEEDS, FAILS, IS_KILLED, EXITS } Fate;

typedef struct {
    Fate fate; /* of task 2 */
    int finished;
} Script;

static mint_status scripted_task(void *context, int task, Activity *activity, mint_error *error) {
    Fate fate = task == 2 ? ((Script *)context)->fate : SUCCEEDS;
    snprintf(activity->text, sizeof activity->text, "step %d", task);
    if (fate == IS_KILLED)
        raise(SIGKILL);
    if (fate == EXITS) /* as a library might, even with status 0 */
        _exit(0);
    return fate == FAILS ? FAIL(error, MINT_NO_MEMORY, "no room") : MINT_OK;
}

static void count_finished(void *context, int task) {
    ((Script *)context)->finished += task >= 0;
}

TEST(every_end_of_a_worker_is_noticed) {
    const char *message[] = {"", "no room", "signal 9", "exited with status 0"};
    const mint_status status[] = {MINT_OK, MINT_NO_MEMORY, MINT_FAILED, MINT_FAILED};
    for (int fate = SUCCEEDS; fate <= EXITS; fate++) {
        Script script = {(Fate)fate, 0};
        TaskFailure failure;
        mint_error error = {{0}};
        Tasks tasks = {7, fate == SUCCEEDS ? 3 : 1, scripted_task, count_finished,
                       .context = &script};
        assert_int_equal(tasks_run(&tasks, &failure, &error), status[fate]);
        assert_non_null(strstr(error.message, message[fate]));
        assert_int_equal(script.finished, fate == SUCCEEDS ? 7 : 2);
        assert_int_equal(failure.task, fate == SUCCEEDS ? -1 : 2);
        assert_string_equal(failure.activity.text, fate == SUCCEEDS ? "" : "step 2");
    }
}

static Experiment small_experiment(void) {
    return (Experiment){.seed = 1,
                        .splits = 1,
                        .graphs = 1,
                        .samples = 4,
                        .alphas = 1,
                        .alpha = {{0.2, 0.7, 0.1}},
                        .resources = "."};
}

static Checksum key_of(Experiment experiment, Job job) {
    mint_error error;
    Plan plan = {.experiment = &experiment};
    plan_add(&plan, job, "file");
    for (int k = 0; k < plan.jobs; k++)
        assert_ok(job_derive_key(&plan, &plan.job[k], &error));
    Checksum key = plan.job[plan.jobs - 1].key;
    plan_free(&plan);
    return key;
}

#define KEY_CHANGES(of_kind, change, expected)                                                     \
    do {                                                                                           \
        Experiment experiment = small_experiment();                                                \
        Job job = {.kind = &(of_kind), .setup = variant_setup(VARIANT_PROTOCOL)};                  \
        Checksum before = key_of(experiment, job);                                                 \
        (change);                                                                                  \
        Checksum after = key_of(experiment, job);                                                  \
        REQUIRE((strcmp(before.hex, after.hex) != 0) == (expected), "%s\n", #change);              \
    } while (0)

TEST(a_key_changes_with_what_affects_the_job_and_nothing_else) {
    KEY_CHANGES(cells_job, experiment.seed++, true);
    KEY_CHANGES(cells_job, experiment.graphs++, true);
    KEY_CHANGES(cells_job, experiment.alpha[0].a1 += 1e-15, true);
    KEY_CHANGES(cells_job, job.split++, true);
    KEY_CHANGES(cells_job, job.data = DATA_HATE, true);
    KEY_CHANGES(cells_job, job.graph = GRAPH_EMAIL, true);
    KEY_CHANGES(cells_job, job.setup.rho = 15, true);
    KEY_CHANGES(cells_job, job.setup.theta = 0.2, true);
    KEY_CHANGES(cells_job, job.setup.cut = LESS_UNDIRECTED, true);
    KEY_CHANGES(cells_job, job.setup.backend = BACKEND_GLPK, true);
    KEY_CHANGES(cells_job, job.setup.backend = BACKEND_CSDP, true);
    KEY_CHANGES(cells_job, job.setup.policy[1] = NULL, true);
    KEY_CHANGES(cells_job, job.flags = 1, true);
    KEY_CHANGES(cells_job, job.setup.recipe.no_selection = true, true);
    KEY_CHANGES(cells_job, job.setup.recipe.learner = LEARNER_SVM, true);
    KEY_CHANGES(simplex_job, experiment.samples++, true);
    KEY_CHANGES(trial_job, experiment.trial_seconds++, true);
    KEY_CHANGES(cells_job, experiment.splits++, false);
    KEY_CHANGES(cells_job, experiment.samples++, false);
    KEY_CHANGES(simplex_job, experiment.graphs++, false);
}

static mint_status run_one_job(void *context) {
    Experiment experiment = small_experiment();
    char pool[] = "0,0.4,0.4,1,0.9,0.8\n0,0.4,0.4,0,0.1,0.2\n0,0.4,0.4,0,0.02,0.01\n";
    FILE *part = fopen("/dev/null", "w");
    REQUIRE(part, "no /dev/null\n");
    const Job *job = context;
    mint_error error;
    mint_status status = job->kind->run(
        &(Work){&experiment, job, pool, sizeof pool - 1, &(Activity){{0}}}, part, &error);
    fclose(part);
    return status;
}

TEST(jobs_report_failing_allocations) {
    const JobKind *kinds[] = {&cells_job, &sweep_job, &survey_job};
    for (int k = 0; k < COUNT_OF(kinds); k++)
        check_allocation_failures(
            run_one_job, &(Job){.kind = kinds[k], .setup = variant_setup(VARIANT_PROTOCOL)});
}

static mint_status run_summary(void *rows) {
    Grid *grid = NULL;
    mint_status status = grid_new(rows, 1, 1, &grid, NULL);
    grid_free(grid);
    return status;
}

static mint_status run_plan(void *experiment) {
    Plan plan = {.experiment = experiment};
    studies_plan(&plan);
    mint_status status =
        plan.out_of_memory ? plan_find_outstanding(&plan, &(Demand){0}, NULL) : MINT_OK;
    plan_free(&plan);
    return status;
}

TEST(plans_and_summaries_report_failing_allocations) {
    Experiment experiment = small_experiment();
    check_allocation_failures(run_plan, &experiment);
    check_allocation_failures(
        run_summary, &(Records){(InstanceRow[]){{.policy = 0}, {.policy = 1}}, .count = 2});
}

TEST(a_tenth_of_the_nodes_draw_malicious_rows) {
    mint_error error;
    Pool pool = {4, (bool[]){false, true, false, true}, (double[]){0, 1, 2, 3},
                 .truth = (double[]){10, 11, 12, 13}};
    double estimate[128], truth[128];
    int drawn[4] = {0};
    assert_ok(assign_pool_rows(&pool, 128, 5, estimate, truth, &error));
    for (int i = 0; i < 128; i++) {
        drawn[(int)estimate[i]]++;
        assert_close(truth[i], estimate[i] + 10, 0);
    }
    assert_int_equal(drawn[1] + drawn[3], 12);
    assert_true(drawn[0] > 30 && drawn[2] > 30 && drawn[1] > 0 && drawn[3] > 0);
    pool.rows = 1;
    assert_int_equal(assign_pool_rows(&pool, 128, 5, estimate, truth, &error), MINT_BAD_INPUT);
}

TEST(bad_stored_rows_name_line_and_cause) {
    const char *cases[][2] = {{"0,1,1,1,1,1\n0,1,1,1,1\n", "f:2: the column truth is missing"},
                              {"0,1,1,1,1,1,1\n", "f:1: there are too many columns"},
                              {"0,1,1,1,1,0.", "f:1: the line is cut off"},
                              {"-1,1,1,1,1,1\n", "f:1: '-1' is no valid split"},
                              {"0,1,1,1,nan,1\n", "f:1: 'nan' is no valid estimate"},
                              {"0,,1,1,1,1\n", "f:1: '' is no valid theta"}};
    for (int k = 0; k < COUNT_OF(cases); k++) {
        char text[64];
        mint_error error;
        Records rows = {0};
        snprintf(text, sizeof text, "%s", cases[k][0]);
        assert_int_equal(records_parse(&pool_schema, text, "f", 1, &rows, &error), MINT_BAD_INPUT);
        assert_string_equal(error.message, cases[k][1]);
        free(rows.item);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_end_of_a_worker_is_noticed),
        cmocka_unit_test(a_key_changes_with_what_affects_the_job_and_nothing_else),
        cmocka_unit_test(jobs_report_failing_allocations),
        cmocka_unit_test(plans_and_summaries_report_failing_allocations),
        cmocka_unit_test(a_tenth_of_the_nodes_draw_malicious_rows),
        cmocka_unit_test(bad_stored_rows_name_line_and_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
