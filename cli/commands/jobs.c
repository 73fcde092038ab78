/* mint jobs: what mint reproduce has left to do, as commands for some other engine. */
#include "cli/experiments/paper_run.h"
#include "cli/options/command_line.h"
#include "cli/process/progress.h"
#include "core/memory.h"

#include <string.h>
#include <unistd.h>

enum { REPORT_STAGE = LAST_STAGE + 1 };

typedef struct {
    PaperArguments paper;
    int stage; /* 0: all */
} JobsArguments;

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
static void print_command(const Harness *harness, const char *folder, PaperArguments arguments,
                          const char *job) {
    arguments.run.job = job;
    arguments.run.force &= job != NULL;
    printf("cd ");
    write_shell_word(folder, stdout);
    printf(" && OFFLINE=1 MINT_CACHE=");
    write_shell_word(harness->experiment.sources.cache, stdout);
    printf(" MINT_DATA_MIRROR=");
    write_shell_word(harness->experiment.sources.mirror, stdout);
    putchar(' ');
    write_command_line(harness->environment.program, &reproduce_command, &arguments, stdout);
    putchar('\n');
}

static mint_status print_stages(const Harness *harness, const JobsArguments *arguments,
                                mint_error *error) {
    char folder[PATH_MAX];
    if (!getcwd(folder, sizeof folder))
        return FAIL(error, MINT_FAILED, "cannot find the current folder");
    const char *paths[] = {folder, harness->experiment.sources.cache,
                           harness->experiment.sources.mirror, harness->environment.program,
                           arguments->paper.out};
    for (int k = 0; k < COUNT_OF(paths); k++)
        if (paths[k] && strchr(paths[k], '\n'))
            return FAIL(error, MINT_BAD_INPUT,
                        "a path with a line break does not fit a list of commands: %s", paths[k]);

    const Plan *plan = &harness->plan;
    int *order = NEW(int, plan->jobs);
    if (!order)
        return OUT_OF_MEMORY(error);
    for (int stage = 1; stage <= REPORT_STAGE; stage++) {
        if (arguments->stage == 0)
            printf("# stage %d: %s\n", stage, stage_title(stage));
        else if (arguments->stage != stage)
            continue;
        for (int k = 0, count = plan_outstanding(plan, stage, order); k < count; k++)
            print_command(harness, folder, arguments->paper, plan->job[order[k]].name);
        if (stage == REPORT_STAGE)
            print_command(harness, folder, arguments->paper, NULL);
    }
    free(order);
    return MINT_OK;
}

static mint_status run(const void *parsed, const char *const *operands, mint_error *error) {
    (void)operands;
    const JobsArguments *arguments = parsed;
    mint_status status = MINT_OK;
    Harness harness;
    TRY(paper_open(&harness, &arguments->paper, error));
    TRY(plan_find_outstanding(
        &harness.plan, &(Demand){.force = arguments->paper.run.force, .may_skip = true}, error));
    TRY(print_stages(&harness, arguments, error));
done:
    harness_close(&harness);
    return status;
}

const Command jobs_command = {
    .name = "jobs",
    .summary = "Print what reproduce has left to do as shell commands, stage by stage",
    .details =
        "The jobs of a stage are independent; run a stage when the one before has ended. All "
        "machines must share this folder, the program and its cache.",
    .example = "for n in 1 2 3 4; do mint jobs --splits 100 --stage $n | parallel; done",
    .groups = {{"Options", options, 0},
               {"The run", paper_options, offsetof(JobsArguments, paper)},
               {"Running", running_options, offsetof(JobsArguments, paper.run)}},
    .size = sizeof(JobsArguments),
    .run = run};
