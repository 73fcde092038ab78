/* mint solve: the nodes to remove from a user's network. */
#include "cli/options/jobs.h"
#include "cli/options/method.h"
#include "cli/options/problem.h"
#include "cli/process/timer.h"
#include "core/memory.h"

typedef struct {
    Alpha alpha;
    const char *output, *report;
    bool json, stability;
    int jobs;
    MethodArguments method;
    ProblemArguments problem;
} Arguments;

#define ARGUMENTS Arguments
#define AT(field) offsetof(Arguments, field)

static const Option options[] = {
    {"alpha", OPTION_ALPHA, AT(alpha), "A", .required = true, .help = ALPHA_HELP},
    {"output", OPTION_TEXT, AT(output), "FILE", .letter = 'o',
     .help = "write the ids to remove, one a line"},
    {"report", OPTION_TEXT, AT(report), "FILE", .help = REPORT_HELP},
    {"json", OPTION_FLAG, AT(json), .help = "print JSON in place of the summary"},
    {"stability", OPTION_FLAG, AT(stability),
     .help = "say how far each weight may move before the decision changes"},
    JOBS_OPTION,
    {0}};

static mint_status check_budget_fits(const Arguments *arguments, mint_error *error) {
    int method = arguments->method.method;
    if (!arguments->problem.constraints.max_removed)
        return MINT_OK;
    if (!(method_table[method].reads & READS_BUDGET))
        return FAIL(
            error, MINT_BAD_INPUT,
            "--method %s cannot keep to the budget of --max-removed; exact and threshold can",
            method_names[method]);
    if (arguments->stability)
        return FAIL(error, MINT_BAD_INPUT,
                    "--stability is about decisions without a budget; drop it or --max-removed");
    return MINT_OK;
}

static mint_status run_solver(const Instance *instance, SolveSettings settings, double time_limit,
                              bool *removed, SolverRun *run, mint_error *error) {
    Timer timer;
    timer_start(&timer, "solving", time_limit);
    settings.deadline = timer.deadline;
    *run = (SolverRun){.method = settings.method, .max_removed = settings.max_removed};
    mint_status status = solve(instance, &settings, removed, &run->solution, error);
    run->seconds = timer_stop(&timer);
    if (status == MINT_STOPPED)
        error_set(error, "%s; --method exact has one whenever it is stopped", error->message);
    if (status != MINT_OK || run->solution.optimal ||
        timer_note_cut(&timer, "this is the best decision so far"))
        return status;
    if (settings.method == METHOD_SDP && !run->solution.sdp.converged)
        note(&terminal_notes, "the SDP was solved only roughly; the lower bound is still valid");
    return MINT_OK;
}

static mint_status find_stability(const Answer *answer, double time_limit, Stability *stability,
                                  mint_error *error) {
    Timer timer;
    timer_start(&timer, "moving the weights", time_limit);
    mint_status status =
        stability_find(&answer->instance, answer->removed, timer.deadline, stability, error);
    timer_stop(&timer);
    return status;
}

static mint_status run(const void *raw, const char *const *operands, mint_error *error) {
    const Arguments *arguments = raw;
    mint_status status;
    Problem problem = {0};
    bool *removed = NULL;
    Delivery delivery = {
        .json = arguments->json,
        .path = {[FILE_OF_IDS] = arguments->output, [FILE_OF_REPORT] = arguments->report}};
    SolveSettings settings;
    TRY(solve_settings_of(&arguments->method, &settings, error));
    TRY(check_budget_fits(arguments, error));
    settings.threads = workers_for(arguments->jobs);
    TRY(problem_read(&arguments->problem, operands, settings.threads, &delivery, &problem, error));
    TRY(delivery_prepare(&delivery, error));
    removed = NEW(bool, problem.network.graph->nodes);
    TRY(removed ? MINT_OK : OUT_OF_MEMORY(error));

    SolverRun solver_run;
    Stability stability;
    Answer answer = {.instance = problem_instance(&problem, arguments->alpha),
                     .names = problem.network.names,
                     .removed = removed,
                     .label = problem.label,
                     .run = &solver_run,
                     .stability = arguments->stability ? &stability : NULL};
    double time_limit = time_limit_of(&arguments->method);
    settings.max_removed = problem.constraints.max_removed;
    TRY(run_solver(&answer.instance, settings, time_limit, removed, &solver_run, error));
    if (arguments->stability)
        TRY(find_stability(&answer, time_limit, &stability, error));
    TRY(deliver(&delivery, &answer, error));
done:
    delivery_close(&delivery);
    free(removed);
    problem_free(&problem);
    return status;
}

const Command solve_command = {
    .name = "solve",
    .summary = "Choose the nodes to remove from your own network",
    .details =
        "GRAPH is an edge list, an adjacency list or matrix, or GraphML, GEXF, GML, Pajek and the "
        "like. SCORES is a table of node,score: each node's probability of being malicious. Any "
        "file may be gzipped, and one may be - for standard input. Ctrl-C ends the search with the "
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
