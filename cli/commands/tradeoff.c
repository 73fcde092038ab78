/* mint tradeoff: the least loss on a user's network against the number of nodes removed. */
#include "cli/answer/curves.h"
#include "cli/options/command_line.h"
#include "cli/options/jobs.h"
#include "cli/process/environment.h"
#include "cli/process/progress.h"
#include "cli/process/search.h"
#include "core/memory.h"
#include "plots/label.h"
#include "plots/page/page.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *prefix, *html;
    int steps, jobs;
    double time_limit;
    uint64_t seed;
    ProblemArguments problem;
} Arguments;

#define ARGUMENTS Arguments
#define AT(field) offsetof(Arguments, field)

static const Option options[] = {
    ALPHA_OPTION(AT(problem.alpha)),
    {"output", OPTION_TEXT, AT(prefix), "PREFIX", .letter = 'o',
     .help = "write every row to PREFIX.csv, and the picture to PREFIX.png, .svg and .pdf"},
    {"html", OPTION_TEXT, AT(html), "FILE",
     .help = "write one page to share, with the curve and each budget's list and reasons"},
    {"steps", OPTION_INT, AT(steps), "N", "25", .low = 1, .high = 1000,
     .help = "divide the range of budgets into at most so many round steps"},
    {"time-limit", OPTION_REAL, AT(time_limit), "SECONDS", "10", .low = 0, .high = 1e9,
     .help = "for all budgets together; 0 goes on until every row is proved"},
    {"seed", OPTION_SEED, AT(seed), "N", "1", .help = "of every random choice"},
    JOBS_OPTION,
    {0}};

/* Fails before the long work if a file cannot be written, or is an input. */
static mint_status check_outputs(const Arguments *arguments, const OutputSet *outputs,
                                 mint_error *error) {
    static const char *const endings[] = {"csv", "png", "svg", "pdf"};
    const char *prefix = arguments->prefix, *path[1 + COUNT_OF(endings)] = {arguments->html};
    char name[COUNT_OF(endings)][PATH_MAX];
    if (arguments->html && is_standard_output(arguments->html))
        return FAIL(error, MINT_BAD_INPUT, "--html takes a file, as standard output has the table");
    if (prefix && (!prefix[0] || prefix[strlen(prefix) - 1] == '/' || strcmp(prefix, "-") == 0))
        return FAIL(error, MINT_BAD_INPUT,
                    "--output takes the start of four file names, such as out/tradeoff");
    for (int k = 0; prefix && k < COUNT_OF(endings); k++) {
        RETURN_IF_FAILED(path_format(name[k], error, "%s.%s", prefix, endings[k]));
        path[1 + k] = name[k];
    }
    return outputs_check(outputs, "", COUNT_OF(path), path, error);
}

static mint_status find_tradeoff(const Arguments *arguments, const Problem *problem,
                                 mint_tradeoff **tradeoff, mint_error *error) {
    RETURN_IF_FAILED(mint_settings_set_seed(problem->settings, arguments->seed, error));
    RETURN_IF_FAILED(search_prepare(problem->settings, arguments->time_limit, error));
    RETURN_IF_FAILED(mint_tradeoff_new(problem->instance, problem->weights, problem->settings,
                                       arguments->steps, problem->labels.label, tradeoff, error));
    progress_clear();
    if ((*tradeoff)->was_cut_short)
        note_cut_short(arguments->time_limit, "these are the best decisions so far");
    return MINT_OK;
}

static mint_status write_files(Problem *problem, const mint_tradeoff *tradeoff, const char *title,
                               const char *prefix, mint_error *error) {
    char path[PATH_MAX];
    FILE *csv;
    RETURN_IF_FAILED(path_format(path, error, "%s.csv", prefix));
    RETURN_IF_FAILED(outputs_open(&problem->outputs, path, &csv, error));
    curves_write_csv(problem, tradeoff, csv);
    RETURN_IF_FAILED(outputs_stage(&problem->outputs, prefix, path, error));
    RETURN_IF_FAILED(curves_draw(problem, tradeoff, title, path, error));
    note_missing_glyphs(title, &terminal_notes);
    return MINT_OK;
}

static mint_status write_page(Problem *problem, const mint_tradeoff *tradeoff, const char *title,
                              const char *path, mint_error *error) {
    FILE *stream;
    bool is_whole;
    Page page = {.title = title,
                 .instance = problem->instance,
                 .names = problem->network.names,
                 .label = problem->labels.label,
                 .alpha = problem->alpha,
                 .settings = problem->settings,
                 .min_score = problem->constraints.min_score,
                 .tradeoff = tradeoff};
    RETURN_IF_FAILED(mint_settings_set_max_removed(problem->settings, MINT_NO_BUDGET, error));
    RETURN_IF_FAILED(outputs_open(&problem->outputs, path, &stream, error));
    RETURN_IF_FAILED(page_write(&page, stream, &is_whole, error));
    if (!is_whole)
        note(&terminal_notes, "not all fits into %s; the page says what it left out", path);
    return MINT_OK;
}

static void print_solve_command(const Arguments *arguments, const char *const *operands,
                                int budget) {
    fputs("To list the nodes of a row:\n\n    mint solve", stdout);
    for (int k = 0; k < MAX_OPERANDS; k++) {
        fputs(operands[k][0] == '-' && operands[k][1] ? " ./" : " ", stdout);
        write_shell_word(operands[k], stdout);
    }
    fputs(" --alpha ", stdout);
    write_shell_word(arguments->problem.alpha, stdout);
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
    mint_tradeoff *tradeoff = NULL;
    const char *title = strcmp(operands[0], "-") == 0 ? "Standard input" : basename(operands[0]);
    TRY(problem_read(&arguments->problem, operands, workers_for(arguments->jobs), &problem, error));
    TRY(check_outputs(arguments, &problem.outputs, error));
    TRY(find_tradeoff(arguments, &problem, &tradeoff, error));
    if (arguments->prefix)
        TRY(write_files(&problem, tradeoff, title, arguments->prefix, error));
    if (arguments->html)
        TRY(write_page(&problem, tradeoff, title, arguments->html, error));
    TRY(outputs_commit(&problem.outputs, error));

    TRY(curves_write_summary(&problem, tradeoff, stdout, error));
    print_solve_command(arguments, operands, tradeoff->row[suggested_row(tradeoff)].max_removed);
    if (arguments->prefix)
        printf("\nWrote %s.csv, with %d row%s, and the picture as .png, .svg and .pdf.\n",
               arguments->prefix, tradeoff->rows, plural(tradeoff->rows));
    if (arguments->html)
        printf("%sWrote %s, to open in a browser.\n", arguments->prefix ? "" : "\n",
               arguments->html);
done:
    mint_tradeoff_free(tradeoff);
    problem_free(&problem);
    return status;
}

const Command tradeoff_command = {
    .name = "tradeoff",
    .summary = "Show the least loss at each number of nodes removed",
    .details =
        "GRAPH and SCORES are as for `mint solve`. The budgets run from none to the number "
        "that the optimum removes, or to --max-removed. Beside the best decision within each "
        "stand three simple rules: the top scores, the top score x degree, and greedy removal.",
    .example = "mint tradeoff edges.csv scores.csv --alpha 1-2-7 -o tradeoff",
    .operands = {"GRAPH", "SCORES"},
    .groups = {{"Options", options, 0},
               {"Limits on the decision", constraint_options, AT(problem.constraints)},
               {"True classes", label_options, AT(problem.labels)},
               {"Reading the files", network_options, AT(problem.network)}},
    .size = sizeof(Arguments),
    .run = run};
