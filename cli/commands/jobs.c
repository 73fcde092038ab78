/* mint jobs: what mint reproduce or mint compare has left to do, as commands for some other engine.
 */
#include "cli/experiments/comparison.h"
#include "cli/experiments/paper_run.h"
#include "cli/options/command_line.h"
#include "cli/process/progress.h"
#include "core/memory.h"

#include <string.h>
#include <unistd.h>

enum { REPORT_STAGE = LAST_STAGE + 1 };

typedef struct {
    int stage; /* 0: all */
    PaperArguments paper;
    CompareArguments compare;
} JobsArguments;

/* The command that runs each job, and a copy of its arguments, which hold `run`. */
typedef struct {
    const Command *command;
    const void *arguments;
    RunArguments *run;
} Runner;

#define ARGUMENTS RunArguments
static const Option running_options[] = {
    SEED_OPTION,
    {"force", OPTION_FLAG, offsetof(RunArguments, force),
     .help = "list finished jobs too, and have them recomputed"},
    {0}};

static const Option options[] = {
    {"stage", OPTION_INT, offsetof(JobsArguments, stage), "N", NULL,
     "print this stage alone: 1 features, 2 models, 3 solving, 4 the report", .low = 1,
     .high = REPORT_STAGE},
    {0}};

/* The data was fetched while the plan was made, so no command needs the network. */
static mint_status print_command(const Harness *harness, const char *folder, const Runner *runner,
                                 const char *job, mint_error *error) {
    runner->run->job = job;
    runner->run->force &= job != NULL; /* the last command has no job */
    char *line = NULL;
    size_t size;
    FILE *stream = open_memstream(&line, &size);
    if (!stream)
        return OUT_OF_MEMORY(error);
    fputs("cd ", stream);
    write_shell_word(folder, stream);
    fputs(" && OFFLINE=1 MINT_CACHE=", stream);
    write_shell_word(harness->experiment.sources.cache, stream);
    fputs(" MINT_DATA_MIRROR=", stream);
    write_shell_word(harness->experiment.sources.mirror, stream);
    fputc(' ', stream);
    write_command_line(harness->environment.program, runner->command, runner->arguments, stream);
    mint_status status = MINT_OK;
    if (!memory_stream_close(stream, &line))
        status = OUT_OF_MEMORY(error);
    else if (strchr(line, '\n'))
        status =
            FAIL(error, MINT_BAD_INPUT,
                 "a path or command with a line break does not fit a list of commands: %s", line);
    else
        puts(line);
    free(line);
    return status;
}

static mint_status print_stages(Harness *harness, const Runner *runner, int only_stage,
                                mint_error *error) {
    Plan *plan = &harness->plan;
    Demand demand = {.force = runner->run->force,
                     .may_skip = runner->command == &reproduce_command};
    RETURN_IF_FAILED(plan_find_outstanding(plan, &demand, error));
    char folder[PATH_MAX];
    if (!getcwd(folder, sizeof folder))
        return FAIL(error, MINT_FAILED, "cannot find the current folder");
    mint_status status = MINT_OK;
    int *order = NEW(int, plan->jobs);
    TRY(order ? MINT_OK : OUT_OF_MEMORY(error));
    for (int stage = 1; stage <= REPORT_STAGE; stage++) {
        if (only_stage == 0)
            printf("# stage %d: %s\n", stage, stage_title(stage));
        else if (only_stage != stage)
            continue;
        for (int k = 0, count = plan_outstanding(plan, stage, order); k < count; k++)
            TRY(print_command(harness, folder, runner, plan->job[order[k]].name, error));
        if (stage == REPORT_STAGE)
            TRY(print_command(harness, folder, runner, NULL, error));
    }
done:
    free(order);
    return status;
}

static mint_status list_paper(const void *parsed, const char *const *operands, mint_error *error) {
    (void)operands;
    JobsArguments arguments = *(const JobsArguments *)parsed;
    mint_status status;
    Harness harness;
    TRY(paper_open(&harness, &arguments.paper, error));
    TRY(print_stages(&harness,
                     &(Runner){&reproduce_command, &arguments.paper, &arguments.paper.run},
                     arguments.stage, error));
done:
    harness_close(&harness);
    return status;
}

static mint_status list_comparison(const void *parsed, const char *const *operands,
                                   mint_error *error) {
    (void)operands;
    JobsArguments arguments = *(const JobsArguments *)parsed;
    mint_status status;
    CompareRun run;
    TRY(comparison_open(&run, &arguments.compare, error));
    TRY(print_stages(&run.harness,
                     &(Runner){&compare_command, &arguments.compare, &arguments.compare.run},
                     arguments.stage, error));
done:
    comparison_close(&run);
    return status;
}

#define STAGES_HELP                                                                                \
    "The jobs of a stage are independent; run a stage when the one before has ended. All "         \
    "machines must share this folder, the program and its cache."

static const Command compare_jobs_command = {
    .name = "jobs compare",
    .summary = "Print what compare has left to do as shell commands, stage by stage",
    .details = STAGES_HELP,
    .example =
        "for n in 1 2 3 4; do mint jobs compare --splits 100 -o big --stage $n | parallel; done",
    .groups = {{"Options", options, 0},
               COMPARE_GROUPS(offsetof(JobsArguments, compare)),
               {"Running", running_options, offsetof(JobsArguments, compare.run)}},
    .size = sizeof(JobsArguments),
    .run = list_comparison};

const Command jobs_command = {
    .name = "jobs",
    .summary = "Print what reproduce or compare has left to do as shell commands",
    .details = STAGES_HELP
    " For a comparison, write mint jobs compare, and then the options of mint compare.",
    .example = "for n in 1 2 3 4; do mint jobs --splits 100 --stage $n | parallel; done",
    .groups = {{"Options", options, 0},
               {"The run", paper_options, offsetof(JobsArguments, paper)},
               {"Running", running_options, offsetof(JobsArguments, paper.run)}},
    .size = sizeof(JobsArguments),
    .run = list_paper,
    .nested = &compare_jobs_command};
