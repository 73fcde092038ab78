/* What mint reproduce, jobs and report share. */
#ifndef MINT_CLI_EXPERIMENTS_PAPER_RUN_H
#define MINT_CLI_EXPERIMENTS_PAPER_RUN_H

#include "cli/experiments/harness.h"
#include "experiments/report/report.h"

typedef struct {
    int splits, graphs, samples;
    double trial_seconds;
    const char *out;
    RunArguments run;
} PaperArguments;

extern const Option paper_options[];
extern const Command reproduce_command;

#define OUT_OPTION                                                                                 \
    {                                                                                              \
        "out", OPTION_TEXT, offsetof(ARGUMENTS, out), "DIR",                                       \
            .help = "the folder of the results and of paper_tables.md (default: results/, with "   \
                    "paper_tables.md beside it)"                                                   \
    }

/* Opens the harness with the plan of the whole paper. */
mint_status paper_open(Harness *harness, const PaperArguments *arguments, mint_error *error);

/* Writes the report where --out says; `plan` is as for report_write. */
mint_status paper_report(const Plan *plan, const char *out, const char *resources, int jobs,
                         mint_error *error);

#endif
