/* mint reproduce: the whole paper. */
#include "cli/experiments/paper_run.h"

#include <string.h>

/* Returns whether there are any. */
static bool list_skipped_files(const Plan *plan, SourceId source) {
    const char *listed = "";
    for (const Job *job = plan->job; job < plan->job + plan->jobs; job++)
        if (job->state == JOB_SKIPPED && job->unread & SOURCE_BIT(source) && job->file[0] &&
            strcmp(job->file, listed) != 0) {
            fprintf(stderr, "%s %s",
                    listed[0] ? "," : "  Skipped, and left as they were:", job->file);
            listed = job->file;
        }
    return listed[0];
}

static void list_missing(const Plan *plan) {
    for (int id = 0; id < SOURCE_COUNT; id++) {
        if (!plan->missing[id].message[0])
            continue;
        note(&terminal_notes, "%s", plan->missing[id].message);
        fputs(list_skipped_files(plan, (SourceId)id) ? "\n" : "  Stored rows stood in for it.\n",
              stderr);
    }
}

static mint_status run(const void *parsed, const char *const *operands, mint_error *error) {
    (void)operands;
    const PaperArguments *arguments = parsed;
    mint_status status = MINT_OK;
    Harness harness;
    TRY(paper_open(&harness, arguments, error));
    TRY(harness_run(&harness, true, &reproduce_command, arguments, error));
    if (arguments->run.job)
        goto done;
    TRY(paper_report(&harness.plan, arguments->out, harness.experiment.resources,
                     arguments->run.jobs, error));
    fflush(stdout);
    list_missing(&harness.plan);
done:
    harness_close(&harness);
    return status;
}

const Command reproduce_command = {
    .name = "reproduce",
    .summary = "Rerun every table and figure of the paper, and write the report",
    .details =
        "Finished jobs are cached, so the same command carries on after an interruption. Data "
        "comes from the cache, then the folder MINT_DATA_MIRROR, then upstream unless "
        "OFFLINE=1. Without it, stored pools stand in and real networks are skipped.",
    .example = "mint reproduce --splits 2 --graphs 5 --samples 300 --out trial",
    .groups = {{"Options", paper_options, 0},
               {"Running", run_options, offsetof(PaperArguments, run)}},
    .size = sizeof(PaperArguments),
    .run = run};
