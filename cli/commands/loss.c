/* mint loss: the expected loss of a decision, whoever made it. */
#include "cli/options/jobs.h"
#include "cli/options/problem.h"
#include "core/memory.h"

typedef struct {
    Alpha alpha;
    const char *report;
    bool json;
    int jobs;
    ProblemArguments problem;
} Arguments;

#define ARGUMENTS Arguments
#define AT(field) offsetof(Arguments, field)

static const Option options[] = {
    {"alpha", OPTION_ALPHA, AT(alpha), "A", .required = true, .help = ALPHA_HELP},
    {"remove", OPTION_TEXT, AT(problem.constraints.remove), "FILE", .required = true,
     .help = "the nodes that the decision removes, one id a line"},
    {"report", OPTION_TEXT, AT(report), "FILE", .help = REPORT_HELP},
    {"json", OPTION_FLAG, AT(json), .help = "print JSON in place of the summary"},
    JOBS_OPTION,
    {0}};

static mint_status run(const void *raw, const char *const *operands, mint_error *error) {
    const Arguments *arguments = raw;
    mint_status status;
    Problem problem = {0};
    bool *removed = NULL;
    Delivery delivery = {.json = arguments->json, .path = {[FILE_OF_REPORT] = arguments->report}};
    TRY(problem_read(&arguments->problem, operands, workers_for(arguments->jobs), &delivery,
                     &problem, error));
    TRY(delivery_prepare(&delivery, error));
    removed = NEW(bool, problem.network.graph->nodes);
    TRY(removed ? MINT_OK : OUT_OF_MEMORY(error));

    Answer answer = {.instance = problem_instance(&problem, arguments->alpha),
                     .names = problem.network.names,
                     .removed = removed,
                     .label = problem.label};
    for (int i = 0; i < problem.network.graph->nodes; i++)
        removed[i] = forced_of(&answer.instance, i) == NODE_REMOVED;
    answer.instance.forced = NULL; /* the list is a decision, and binds no other */
    TRY(deliver(&delivery, &answer, error));
done:
    delivery_close(&delivery);
    free(removed);
    problem_free(&problem);
    return status;
}

const Command loss_command = {
    .name = "loss",
    .summary = "Score any decision on your own network",
    .details =
        "GRAPH and SCORES are as for `mint solve`, whose -o writes a file that --remove reads.",
    .example = "mint loss edges.csv scores.csv --alpha 2-7-1 --remove remove.txt",
    .operands = {"GRAPH", "SCORES"},
    .groups = {{"Options", options, 0},
               {"True classes", label_options, AT(problem.labels)},
               {"Reading the files", network_options, AT(problem.network)}},
    .size = sizeof(Arguments),
    .run = run};
