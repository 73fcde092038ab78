#include "cli/experiments/paper_run.h"

#include "experiments/studies.h"
#include "formats/output.h"
#include "plots/label.h"

#include <unistd.h>

static const char default_folder[] = "results";

#define ARGUMENTS PaperArguments
const Option paper_options[] = {
    SPLITS_OPTION,
    GRAPHS_OPTION,
    SAMPLES_OPTION,
    {"trial-seconds", OPTION_REAL, offsetof(ARGUMENTS, trial_seconds), "S", "5",
     "processor time that MINT-SDP and LESS get on each real network; below 20 the slow solvers "
     "try the largest alone, and 0 skips the trials",
     .high = 1e6},
    OUT_OPTION,
    {0}};

mint_status paper_open(Harness *harness, const PaperArguments *arguments, mint_error *error) {
    RETURN_IF_FAILED(harness_open(harness, &arguments->run, error));
    harness->experiment.splits = arguments->splits;
    harness->experiment.graphs = arguments->graphs;
    harness->experiment.samples = arguments->samples;
    harness->experiment.trial_seconds = arguments->trial_seconds;
    studies_plan(&harness->plan);
    if (arguments->run.job)
        return MINT_OK;
    /* Better now than after the work. */
    const char *folder = arguments->out ? arguments->out : default_folder;
    RETURN_IF_FAILED(make_folders(folder, error));
    if (access(folder, W_OK | X_OK) != 0)
        return FAIL(error, MINT_FAILED, "%s: this is no folder that can be written to", folder);
    return manifest_check_format(folder, error);
}

mint_status paper_report(const Plan *plan, const char *out, const char *resources, int jobs,
                         mint_error *error) {
    char markdown[PATH_MAX], manifest[PATH_MAX];
    Destination destination = {out ? out : default_folder, markdown, out ? "" : "results/",
                               resources, workers_for(jobs)};
    RETURN_IF_FAILED(
        path_format(markdown, error, "%s%spaper_tables.md", out ? out : "", out ? "/" : ""));
    RETURN_IF_FAILED(path_format(manifest, error, "%s/run.json", destination.folder));
    if (!plan && access(manifest, F_OK) != 0)
        return FAIL(error, MINT_BAD_INPUT, "%s: there is no such file; run mint reproduce first",
                    manifest);
    RETURN_IF_FAILED(report_write(plan, &destination, error));
    note_missing_glyphs(NULL, &terminal_notes);
    printf("Wrote %s, and the results in %s.\n", markdown, destination.folder);
    return MINT_OK;
}
