/* mint tradeoff: the least loss on a user's network against the number of nodes removed. */
#include "cli/answer/curves.h"
#include "cli/options/command_line.h"
#include "cli/options/jobs.h"
#include "cli/options/problem.h"
#include "cli/process/timer.h"
#include "core/memory.h"
#include "plots/label.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *alpha; /* as typed, for the command that is printed */
    const char *prefix;
    int steps, jobs;
    double time_limit;
    uint64_t seed;
    ProblemArguments problem;
} Arguments;

#define ARGUMENTS Arguments
#define AT(field) offsetof(Arguments, field)

static const Option options[] = {
    {"alpha", OPTION_TEXT, AT(alpha), "A", .required = true, .help = ALPHA_HELP},
    {"output", OPTION_TEXT, AT(prefix), "PREFIX", .letter = 'o',
     .help = "write every row to PREFIX.csv, and the picture to PREFIX.png, .svg and .pdf"},
    {"steps", OPTION_INT, AT(steps), "N", "25", .low = 1, .high = 1000,
     .help = "divide the range of budgets into at most so many round steps"},
    {"time-limit", OPTION_REAL, AT(time_limit), "SECONDS", "10", .low = 0, .high = 1e9,
     .help = "for all budgets together; 0 goes on until every row is proved"},
    {"seed", OPTION_SEED, AT(seed), "N", "1", .help = "of every random choice"},
    JOBS_OPTION,
    {0}};

/* Fails before the long work if a file cannot be written, or is an input. */
static mint_status check_outputs(const char *prefix, const Delivery *inputs, mint_error *error) {
    static const char *const endings[] = {"csv", "png", "svg", "pdf"};
    size_t length = strlen(prefix);
    if (length == 0 || prefix[length - 1] == '/' || strcmp(prefix, "-") == 0)
        return FAIL(error, MINT_BAD_INPUT,
                    "--output takes the start of four file names, such as out/tradeoff");
    mint_status status = MINT_OK;
    for (int k = 0; k < COUNT_OF(endings) && status == MINT_OK; k++) {
        char path[PATH_MAX];
        RETURN_IF_FAILED(path_format(path, error, "%s.%s", prefix, endings[k]));
        Delivery trial = *inputs;
        trial.path[FILE_OF_REPORT] = path;
        status = delivery_prepare(&trial, error);
        delivery_close(&trial);
    }
    return status;
}

static mint_status find_curves(const Arguments *arguments, int last, Tradeoff *tradeoff,
                               Curves *curves, mint_error *error) {
    Timer timer;
    timer_start(&timer, "solving", arguments->time_limit);
    ExactSettings settings = {.seed = arguments->seed,
                              .deadline = timer.deadline,
                              .work_limit = TRADEOFF_WORK_PER_SECOND * arguments->time_limit,
                              .threads = workers_for(arguments->jobs)};
    mint_status status =
        tradeoff_solve(curves->instance, last, arguments->steps, &settings, tradeoff, error);
    bool was_cut = deadline_passed(&timer.deadline);
    if (status == MINT_OK)
        status = curves_measure(curves, error);
    timer_stop(&timer);
    if (status == MINT_OK && was_cut)
        timer_note_cut(&timer, "these are the best decisions so far");
    return status;
}

static mint_status write_files(const Curves *curves, const char *graph_path, const char *prefix,
                               mint_error *error) {
    const char *title = strcmp(graph_path, "-") == 0 ? "Standard input" : basename(graph_path);
    char path[PATH_MAX];
    Output csv = {0};
    mint_status status;
    TRY(path_format(path, error, "%s.csv", prefix));
    TRY(output_open(&csv, path, error));
    curves_write_csv(curves, csv.stream);
    TRY(output_finish(&csv, error));
    TRY(curves_draw(curves, title, prefix, error));
    TRY(output_commit(&csv, error));
    note_missing_glyphs(title, &terminal_notes);
done:
    output_discard(&csv);
    return status;
}

static void print_solve_command(const Arguments *arguments, const char *const *operands,
                                int budget) {
    fputs("To list the nodes of a row:\n\n    mint solve", stdout);
    for (int k = 0; k < MAX_OPERANDS; k++) {
        fputs(operands[k][0] == '-' && operands[k][1] ? " ./" : " ", stdout);
        write_shell_word(operands[k], stdout);
    }
    fputs(" --alpha ", stdout);
    write_shell_word(arguments->alpha, stdout);
    char count[16];
    snprintf(count, sizeof count, "%d", budget);
    ConstraintArguments constraints = arguments->problem.constraints;
    constraints.max_removed = count;
    write_options(constraint_options, &constraints, stdout);
    write_options(label_options, &arguments->problem.labels, stdout);
    write_options(network_options, &arguments->problem.network, stdout);
    puts(" -o remove.txt");
}

static mint_status run(const void *raw, const char *const *operands, mint_error *error) {
    const Arguments *arguments = raw;
    mint_status status;
    Problem problem = {0};
    Delivery inputs = {0};
    Tradeoff tradeoff = {0};
    Instance instance;
    Curves curves = {.instance = &instance, .tradeoff = &tradeoff};
    Alpha alpha;
    TRY(alpha_parse(arguments->alpha, &alpha, error));
    TRY(problem_read(&arguments->problem, operands, workers_for(arguments->jobs), &inputs, &problem,
                     error));
    if (arguments->prefix)
        TRY(check_outputs(arguments->prefix, &inputs, error));

    instance = problem_instance(&problem, alpha);
    curves.label = problem.label;
    TRY(find_curves(arguments, problem.constraints.max_removed, &tradeoff, &curves, error));
    if (arguments->prefix)
        TRY(write_files(&curves, operands[0], arguments->prefix, error));
    print_solve_command(arguments, operands, curves_write_summary(&curves, stdout));
    if (arguments->prefix)
        printf("\nWrote %s.csv, with %d row%s, and the picture as .png, .svg and .pdf.\n",
               arguments->prefix, tradeoff.rows, plural(tradeoff.rows));
done:
    free(curves.row);
    tradeoff_free(&tradeoff);
    problem_free(&problem);
    return status;
}

const Command tradeoff_command = {
    .name = "tradeoff",
    .summary = "Show the least loss at each number of nodes removed",
    .details =
        "GRAPH and SCORES are as for `mint solve`. The budgets run from none to the number "
        "that the optimum removes, or to --max-removed. Beside the best decision within each "
        "stand two simple rules: the top scores, and the top score x degree.",
    .example = "mint tradeoff edges.csv scores.csv --alpha 1-2-7 -o tradeoff",
    .operands = {"GRAPH", "SCORES"},
    .groups = {{"Options", options, 0},
               {"Limits on the decision", constraint_options, AT(problem.constraints)},
               {"True classes", label_options, AT(problem.labels)},
               {"Reading the files", network_options, AT(problem.network)}},
    .size = sizeof(Arguments),
    .run = run};
