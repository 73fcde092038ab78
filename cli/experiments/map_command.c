#include "cli/experiments/map_command.h"

#include "cli/process/progress.h"
#include "core/memory.h"
#include "experiments/harness/runner.h"
#include "experiments/maps/regions_job.h"
#include "experiments/maps/report/dots.h"
#include "experiments/maps/report/regions_plot.h"
#include "formats/output.h"
#include "formats/text/text.h"
#include "plots/label.h"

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
    const char *endings[] = {".csv", "-decision.csv", "-regions.csv"};
    for (int k = 0; k < COUNT_OF(endings) - !arguments->regions; k++) {
        char path[PATH_MAX];
        RETURN_IF_FAILED(path_format(path, error, "%s%s", arguments->output, endings[k]));
        RETURN_IF_FAILED(protect_inputs(path, COUNT_OF(inputs), inputs, error));
    }
    return MINT_OK;
}

static mint_status write_dots(const Plan *plan, const Job *job, const char *title,
                              const char *prefix, mint_error *error) {
    mint_status status = MINT_OK;
    SimplexPlot kind = job->kind == &sweep_job ? PLOT_DIFFERENCE : PLOT_INTEGRALITY;
    Records rows = {0};
    TRY(plan_collect(plan, job->file, &rows, error));
    TRY(job->kind->save(&rows, prefix, error));
    rows.count = 0; /* draw from the files, as the report does, to get the same pictures */
    TRY(map_load(prefix, kind, &rows, error));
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

static void print_areas(const MapAreas *areas) {
    double unresolved = areas->unresolved;
    printf("\nExact map: %d region%s, %d fractional.\n", areas->regions, plural(areas->regions),
           areas->fractional_regions);
    if (unresolved > 0)
        printf("The --time-limit left %.3g%% of the area unresolved.\n", 100 * unresolved);
    printf("The LP is fractional on %s of the area, and removes at least %.0f%% of the nodes on "
           "%s.\n",
           percent_between(areas->fractional, areas->fractional + unresolved).text,
           100 * NEARLY_ALL,
           percent_between(areas->nearly_all, areas->nearly_all + unresolved).text);
    if (unresolved > 0 || areas->fractional_regions == 0)
        return;
    printf("Distance to the nearest fractional alpha:");
    for (int k = 0; k < PAPER_ALPHAS; k++)
        printf(" %.3g from %s%s", areas->distance[k], alpha_names[k],
               k + 1 < PAPER_ALPHAS ? "," : ".\n");
}

static mint_status write_regions(const Plan *plan, const Job *job, const char *title,
                                 const char *output, mint_error *error) {
    mint_status status;
    char prefix[PATH_MAX], path[PATH_MAX];
    Records rows = {0};
    RegionMap map = {0};
    RegionPanel panel = {0};
    snprintf(panel.title, sizeof panel.title, "%s", title);
    TRY(path_format(prefix, error, "%s-regions", output));
    TRY(path_format(path, error, "%s.csv", prefix));
    TRY(plan_collect(plan, job->file, &rows, error));
    TRY(region_map_from_part(&rows, &map, error));
    TRY(region_panel_of(&map, &panel, error));
    TRY(region_map_save(&map, path, error));
    TRY(plot_regions(prefix, 1, (const RegionPanel *[]){&panel}, error));
    print_areas(&panel.areas);
    printf("Wrote %s, and %s and %s-decision as .png, .svg and .pdf.\n", path, prefix, prefix);
done:
    free(rows.item);
    free(panel.outlines.item);
    region_map_free(&map);
    return status;
}

mint_status map_command_run(const Command *command, const JobKind *kind,
                            const MapArguments *arguments, mint_error *error) {
    mint_status status = MINT_OK;
    Harness harness;
    Subject subject;
    Plan *plan = &harness.plan;
    TRY(harness_open(&harness, &arguments->run, error));
    TRY(check_prefix(arguments, error));
    TRY(subject_resolve(&arguments->subject, &harness.experiment, &subject, error));
    if (kind == &sweep_job)
        subject.setup.theta = arguments->threshold;
    harness.experiment.samples = arguments->samples;
    plan_add_map(plan, kind, subject.data, subject.graph, &subject.setup);
    int dots = plan->jobs - 1;
    if (arguments->regions) {
        Job job = {&regions_job, .data = subject.data, .graph = subject.graph,
                   .setup = subject.setup};
        job.setup.time_limit = arguments->time_limit;
        plan_add(plan, job, "regions.csv");
    }
    TRY(harness_run(&harness, false, command, arguments, error));
    if (arguments->run.job)
        goto done;

    char title[256];
    map_title(subject.graph_title, subject.data_title, title);
    progress_clear();
    TRY(write_dots(plan, &plan->job[dots], title, arguments->output, error));
    if (arguments->regions)
        TRY(write_regions(plan, &plan->job[plan->jobs - 1], title, arguments->output, error));
    note_missing_glyphs(title, &terminal_notes);
done:
    harness_close(&harness);
    return status;
}
