/* mint report: tables and figures again, without solving anything. */
#include "cli/experiments/paper_run.h"

typedef struct {
    const char *out;
    int jobs;
} ReportArguments;

#define ARGUMENTS ReportArguments

static const Option options[] = {OUT_OPTION, JOBS_OPTION, {0}};

static mint_status run(const void *parsed, const char *const *operands, mint_error *error) {
    (void)operands;
    const ReportArguments *arguments = parsed;
    Environment environment;
    RETURN_IF_FAILED(environment_read(&environment, error));
    return paper_report(NULL, arguments->out, environment.resources, arguments->jobs, error);
}

const Command report_command = {
    .name = "report",
    .summary = "Redraw the tables, figures and report from a run's stored rows",
    .example = "mint report --out trial",
    .groups = {{"Options", options, 0}},
    .size = sizeof(ReportArguments),
    .run = run};
