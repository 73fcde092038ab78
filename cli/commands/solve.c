/* mint solve: the nodes to remove from a user's network. */
#include "cli/answer/delivery.h"
#include "cli/options/jobs.h"
#include "cli/options/method.h"
#include "cli/process/environment.h"
#include "cli/process/search.h"
#include "core/clock.h"

typedef struct {
    Delivery delivery;
    bool stability;
    int jobs;
    MethodArguments method;
    ProblemArguments problem;
} Arguments;

#define ARGUMENTS Arguments
#define AT(field) offsetof(Arguments, field)

static const Option options[] = {
    ALPHA_OPTION(AT(problem.alpha)),
    {"output", OPTION_TEXT, AT(delivery.ids), "FILE", .letter = 'o',
     .help = "write the ids to remove, one a line"},
    {"report", OPTION_TEXT, AT(delivery.report), "FILE", .help = REPORT_HELP},
    {"json", OPTION_FLAG, AT(delivery.json), .help = "print JSON in place of the summary"},
    {"stability", OPTION_FLAG, AT(stability),
     .help = "say how far each weight may move before the decision changes"},
    JOBS_OPTION,
    {0}};

static mint_status check_budget_fits(const Arguments *arguments, mint_error *error) {
    int method = arguments->method.method;
    if (!arguments->problem.constraints.max_removed)
        return MINT_OK;
    if (!(method_table[method].reads & READS_BUDGET))
        return FAIL(error, MINT_BAD_INPUT,
                    "--method %s cannot keep to the budget of --max-removed; exact, greedy and "
                    "threshold can",
                    method_names[method]);
    if (arguments->stability)
        return FAIL(error, MINT_BAD_INPUT,
                    "--stability is about decisions without a budget; drop it or --max-removed");
    return MINT_OK;
}

static mint_status run_solver(const MethodArguments *arguments, const Problem *problem,
                              mint_solution **solution, SolverRun *run, mint_error *error) {
    RETURN_IF_FAILED(method_apply(arguments, problem->settings, error));
    RETURN_IF_FAILED(search_prepare(problem->settings, time_limit_of(arguments), error));
    double started = wall_seconds();
    mint_status status =
        mint_solve(problem->instance, problem->weights, problem->settings, solution, error);
    *run = (SolverRun){method_chosen(arguments), wall_seconds() - started};
    if (status == MINT_STOPPED)
        error_set(error, "%s; --method exact has one whenever it is stopped", error->message);
    if (status != MINT_OK || mint_solution_is_optimal(*solution))
        return status;
    if (mint_solution_was_cut_short(*solution))
        note_cut_short(time_limit_of(arguments), "this is the best decision so far");
    else if (!mint_solution_has_converged(*solution))
        note(&terminal_notes, "the SDP was solved only roughly; the lower bound is still valid");
    return MINT_OK;
}

static mint_status run(const void *raw, const char *const *operands, mint_error *error) {
    const Arguments *arguments = raw;
    mint_status status;
    Problem problem = {0};
    mint_solution *solution = NULL;
    SolverRun solver_run;
    mint_stability stability;
    TRY(method_check(&arguments->method, error));
    TRY(check_budget_fits(arguments, error));
    TRY(delivery_prepare(&arguments->delivery, &arguments->problem, operands,
                         workers_for(arguments->jobs), &problem, error));
    TRY(run_solver(&arguments->method, &problem, &solution, &solver_run, error));
    if (arguments->stability)
        TRY(mint_find_stability(problem.instance, problem.weights, problem.settings,
                                mint_solution_removed(solution), &stability, error));
    Answer answer = {.problem = &problem,
                     .solution = solution,
                     .run = &solver_run,
                     .stability = arguments->stability ? &stability : NULL};
    TRY(deliver(&arguments->delivery, &answer, &problem.outputs, error));
done:
    mint_solution_free(solution);
    problem_free(&problem);
    return status;
}

const Command solve_command = {
    .name = "solve",
    .summary = "Choose the nodes to remove from your own network",
    .details =
        "GRAPH is an edge list, an adjacency list or matrix, or GraphML, GEXF, GML, Pajek and the "
        "like. SCORES is a table of node,score: each node's probability of being malicious. Any "
        "file may be compressed, and one may be - for standard input. Ctrl-C ends the search with "
        "the "
        "best decision so far. `mint tradeoff` helps to choose a budget.",
    .example = "mint solve edges.csv scores.csv --alpha 1-2-7 --max-removed 5% -o remove.txt",
    .operands = {"GRAPH", "SCORES"},
    .groups = {{"Options", options, 0},
               {"Limits on the decision", constraint_options, AT(problem.constraints)},
               {"Method", method_options, AT(method)},
               {"True classes", label_options, AT(problem.labels)},
               {"Reading the files", network_options, AT(problem.network)}},
    .size = sizeof(Arguments),
    .run = run};
