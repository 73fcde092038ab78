#include "cli/experiments/map_command.h"

#include "core/memory.h"
#include "experiments/analysis/evidence.h"
#include "experiments/report/maps.h"
#include "experiments/run/runner.h"
#include "formats/output.h"

#include <stdlib.h>

#define ARGUMENTS MapArguments
const Option map_options[] = {
    GRAPH_OPTION,
    {"data", OPTION_TEXT, offsetof(ARGUMENTS, subject.data), "NAME|FILE",
     .help = "spam, hate, or your labelled CSV or LIBSVM file (default: hate on Facebook and "
             "Wikipedia, else spam)"},
    {"scores", OPTION_TEXT, offsetof(ARGUMENTS, subject.scores), "FILE",
     .help = "your nodes' own scores, in place of --data; they serve as both P-hat and P"},
    SAMPLES_OPTION,
    {"output", OPTION_TEXT, offsetof(ARGUMENTS, output), "PREFIX",
     .help = "write PREFIX and PREFIX-decision, each as .csv, .png, .svg and .pdf", .letter = 'o',
     .required = true},
    {0}};

/* `-o net` beside `--graph net.csv` is an easy slip. */
static mint_status check_prefix(const MapArguments *arguments, mint_error *error) {
    const SubjectArguments *subject = &arguments->subject;
    const char *inputs[] = {subject->graph, subject->data, subject->scores};
    const char *endings[] = {".csv", "-decision.csv"};
    for (int k = 0; k < COUNT_OF(endings); k++) {
        char path[PATH_MAX];
        RETURN_IF_FAILED(path_format(path, error, "%s%s", arguments->output, endings[k]));
        RETURN_IF_FAILED(protect_inputs(path, COUNT_OF(inputs), inputs, error));
    }
    return MINT_OK;
}

static mint_status write_map(const Plan *plan, SimplexPlot kind, const Subject *subject,
                             const char *prefix, mint_error *error) {
    mint_status status = MINT_OK;
    Records rows = {0};
    char title[256];
    TRY(plan_collect(plan, plan->job[plan->jobs - 1].file, &rows, error));
    TRY(map_save(&rows, kind, prefix, error));
    rows.count = 0; /* draw from the files, as the report does, to get the same pictures */
    TRY(map_load(prefix, kind, &rows, error));
    map_title(subject->graph_title, subject->data_title, title);
    TRY(map_draw(prefix, kind, 1, (const Records *[]){&rows}, (const char *[]){title}, error));

    MapTotals totals = map_totals(&rows);
    printf("%s: %d alphas, %d fractional; %d remove at least %.0f%% of the nodes", title,
           rows.count, totals.fractional, totals.nearly_all, 100 * NEARLY_ALL);
    if (kind == PLOT_DIFFERENCE)
        printf("; the threshold wins at %d", totals.threshold_wins);
    printf(".\nWrote %s and %s-decision, each as .csv, .png, .svg and .pdf.\n", prefix, prefix);
done:
    free(rows.item);
    return status;
}

mint_status map_command_run(const Command *command, const JobKind *kind,
                            const MapArguments *arguments, mint_error *error) {
    mint_status status = MINT_OK;
    Harness harness;
    Subject subject;
    TRY(harness_open(&harness, &arguments->run, error));
    TRY(check_prefix(arguments, error));
    TRY(subject_resolve(&arguments->subject, &harness.study, &subject, error));
    if (kind == &sweep_job)
        subject.setup.theta = arguments->threshold;
    harness.study.samples = arguments->samples;
    plan_add_map(&harness.plan, kind, subject.data, subject.graph, &subject.setup);
    TRY(harness_run(&harness, false, command, arguments, error));
    if (!arguments->run.job)
        TRY(write_map(&harness.plan, kind == &sweep_job ? PLOT_DIFFERENCE : PLOT_INTEGRALITY,
                      &subject, arguments->output, error));
done:
    harness_close(&harness);
    return status;
}
