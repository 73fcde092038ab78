/* What the commands that run experiments share: options, a study, its plan, and running it. */
#ifndef MINT_CLI_EXPERIMENTS_HARNESS_H
#define MINT_CLI_EXPERIMENTS_HARNESS_H

#include "cli/options/jobs.h"
#include "experiments/harness/manifest.h"
#include "experiments/harness/plan.h"

typedef struct {
    uint64_t seed;
    int jobs; /* 0: one for each core */
    bool force;
    const char *job;
} RunArguments;

extern const Option run_options[];

/* Table entries that several commands have, for a field of that name in the struct ARGUMENTS. */
#define SPLITS_OPTION                                                                              \
    {                                                                                              \
        "splits", OPTION_INT, offsetof(ARGUMENTS, splits), "K", "10",                              \
            "independent splits of the data", .low = 1, .high = MAX_SPLITS                         \
    }
#define GRAPHS_OPTION                                                                              \
    {                                                                                              \
        "graphs", OPTION_INT, offsetof(ARGUMENTS, graphs), "N", "20",                              \
            "instances of each graph in a split", .low = 1, .high = MAX_GRAPHS                     \
    }
#define SAMPLES_OPTION                                                                             \
    {                                                                                              \
        "samples", OPTION_INT, offsetof(ARGUMENTS, samples), "N", "3000", "alphas in a map",       \
            .low = 1, .high = MAX_SAMPLES                                                          \
    }
#define SEED_OPTION                                                                                \
    {                                                                                              \
        "seed", OPTION_SEED, offsetof(ARGUMENTS, seed), "N", "1",                                  \
            .help = "from which all randomness is derived"                                         \
    }

/* It points into itself, so it must not move. */
typedef struct {
    const RunArguments *run;
    Environment environment;
    Experiment experiment;
    Plan plan;
    const Job *failed; /* in harness_run, or NULL */
} Harness;

/* Gives the study its seed, folders and the paper's alphas, and starts an empty plan. Close the
 * harness even after a failure. */
mint_status harness_open(Harness *harness, const RunArguments *run, mint_error *error);
void harness_close(Harness *harness);

/* Runs what is outstanding, or just the job that --job names. The message of a
 * failed job ends with the command that reruns it, spelled from `command` and `arguments`. */
mint_status harness_run(Harness *harness, bool may_skip, const Command *command,
                        const void *arguments, mint_error *error);

#endif
