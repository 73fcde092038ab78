#include "cli/experiments/harness.h"

#include "cli/options/command_line.h"
#include "cli/process/interrupt.h"
#include "cli/process/progress.h"
#include "formats/output.h"

#include <stdlib.h>
#include <string.h>

#define ARGUMENTS RunArguments
const Option run_options[] = {SEED_OPTION,
                              JOBS_OPTION,
                              {"force", OPTION_FLAG, offsetof(RunArguments, force),
                               .help = "recompute what the cache already holds"},
                              {"job", OPTION_TEXT, offsetof(RunArguments, job), "NAME",
                               .help = "run just this job into the cache, and write nothing else"},
                              {0}};

mint_status harness_open(Harness *harness, const RunArguments *run, mint_error *error) {
    *harness = (Harness){.run = run,
                         .experiment = {.seed = run->seed, .alphas = PAPER_ALPHAS},
                         .plan = {.experiment = &harness->experiment}};
    if (run->job)
        note_unused_option("jobs", "beside --job");
    memcpy(harness->experiment.alpha, paper_alphas, sizeof paper_alphas);
    RETURN_IF_FAILED(environment_read(&harness->environment, error));
    harness->experiment.sources = harness->environment.sources;
    harness->experiment.resources = harness->environment.resources;
    return MINT_OK;
}

void harness_close(Harness *harness) {
    plan_free(&harness->plan);
}

static void add_rerun_command(const Harness *harness, const Command *command, const void *arguments,
                              mint_error *error) {
    char *line = NULL;
    size_t size;
    FILE *stream = open_memstream(&line, &size);
    if (!stream)
        return;
    write_command_line(harness->environment.program, command, arguments, stream);
    if (!harness->run->job) {
        fputs(" --job ", stream);
        write_shell_word(harness->failed->name, stream);
    }
    if (memory_stream_close(stream, &line))
        error_set(
            error,
            "%s\nNo results were changed, and finished jobs are kept. To rerun this one:\n  %s",
            error->message, line);
    free(line);
}

mint_status harness_run(Harness *harness, bool may_skip, const Command *command,
                        const void *arguments, mint_error *error) {
    const RunArguments *run = harness->run;
    RETURN_IF_FAILED(
        plan_find_outstanding(&harness->plan, &(Demand){run->job, run->force, may_skip}, error));
    explain_interrupt();
    mint_status status =
        plan_run(&harness->plan, &(RunSettings){workers_for(run->jobs), .show = progress_show_jobs},
                 &harness->failed, error);
    progress_clear();
    if (harness->failed)
        add_rerun_command(harness, command, arguments, error);
    return status;
}
