/* mint loss: the expected loss of a decision, whoever made it. */
#include "cli/answer/delivery.h"
#include "cli/options/jobs.h"

typedef struct {
    Delivery delivery;
    int jobs;
    ProblemArguments problem;
} Arguments;

#define ARGUMENTS Arguments
#define AT(field) offsetof(Arguments, field)

static const Option options[] = {
    ALPHA_OPTION(AT(problem.alpha)),
    {"remove", OPTION_TEXT, AT(problem.decision), "FILE", .required = true,
     .help = "the nodes that the decision removes, one id a line"},
    MIN_SCORE_OPTION(AT(problem.constraints.min_score)),
    {"report", OPTION_TEXT, AT(delivery.report), "FILE", .help = REPORT_HELP},
    {"json", OPTION_FLAG, AT(delivery.json), .help = "print JSON in place of the summary"},
    JOBS_OPTION,
    {0}};

static mint_status run(const void *raw, const char *const *operands, mint_error *error) {
    const Arguments *arguments = raw;
    mint_status status;
    Problem problem = {0};
    mint_solution *solution = NULL;
    TRY(delivery_prepare(&arguments->delivery, &arguments->problem, operands,
                         workers_for(arguments->jobs), &problem, error));
    status = mint_evaluate(problem.instance, problem.weights, problem.decision, &solution, error);
    if (status == MINT_BAD_INPUT)
        error_locate(error, arguments->problem.decision, 0);
    if (status == MINT_OK)
        status = deliver(&arguments->delivery, &(Answer){.problem = &problem, .solution = solution},
                         &problem.outputs, error);
done:
    mint_solution_free(solution);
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
