/* mint cell: one setting of the loss tables, alone. */
#include "cli/experiments/subject.h"
#include "cli/options/method.h"
#include "experiments/analysis/compare.h"
#include "experiments/run/runner.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    SubjectArguments subject;
    const char *alpha; /* as typed, so that a rerun reads the very same numbers */
    int method, splits, graphs, backend, cut;
    double threshold, rho, time_limit;
    bool csv;
    RunArguments run;
} CellArguments;

#define ARGUMENTS CellArguments

static const Option options[] = {
    {"data", OPTION_TEXT, offsetof(ARGUMENTS, subject.data), "NAME|FILE",
     .help = "spam, hate, or your labelled CSV or LIBSVM file", .required = true},
    GRAPH_OPTION,
    {"alpha", OPTION_TEXT, offsetof(ARGUMENTS, alpha), "A",
     .help = "three weights, as 0.2,0.7,0.1 or 2-7-1, or equal", .required = true},
    {"method", OPTION_CHOICE, offsetof(ARGUMENTS, method),
     .help = "just this method or reference line (default: the paper's four)",
     .choices = line_names},
    SPLITS_OPTION,
    GRAPHS_OPTION,
    {"csv", OPTION_FLAG, offsetof(ARGUMENTS, csv), .help = "print rows as in results/tables.csv"},
    {0}};

static const Option tuning_options[] = {
    {"backend", OPTION_CHOICE, offsetof(ARGUMENTS, backend), .help = BACKEND_HELP,
     .choices = backend_names},
    THRESHOLD_OPTION,
    {"rho", OPTION_REAL, offsetof(ARGUMENTS, rho), "R", "20", "LESS's limit on the cut",
     .high = 1e100},
    {"less-cut", OPTION_CHOICE, offsetof(ARGUMENTS, cut),
     .help = "default: forward, but undirected on your own network", .choices = less_cut_names},
    {"time-limit", OPTION_REAL, offsetof(ARGUMENTS, time_limit), "SECONDS", "0",
     "fail if one solve takes longer; 0 for no limit", .high = 1e9},
    {0}};

static mint_status apply_method_options(const CellArguments *arguments, Setup *setup,
                                        mint_error *error) {
    setup->lines = arguments->method < 0 ? LINE(PAPER_METHODS) - 1 : LINE(arguments->method);
    setup->theta = arguments->threshold;
    setup->rho = arguments->rho;
    setup->time_limit = arguments->time_limit;
    setup->backend = (Backend)arguments->backend;
    if (arguments->cut >= 0)
        setup->cut = (LessCut)arguments->cut;
    unsigned methods = arguments->method == LINE_FLOOR ? SET_OF(METHOD_EXACT) : setup->lines;
    const char *name = arguments->method < 0 ? "" : line_names[arguments->method];
    return check_method_options(methods, name, arguments->backend, error);
}

static void print_for_people(const Cell *cell) {
    static const char *const verdicts[] = {"within the interval", "below the interval",
                                           "above the interval"};
    printf("%-20s %9.2f", line_titles[cell->line], cell->mean);
    char interval[64] = "";
    if (!isnan(cell->low))
        snprintf(interval, sizeof interval, "%.2f to %.2f", cell->low, cell->high);
    printf(" %20s %8.1f", interval, cell->removed);
    if (!isnan(cell->paper))
        printf(" %8.2f", cell->paper);
    if (cell->verdict != NO_VERDICT)
        printf("  %s", verdicts[cell->verdict]);
    if (cell->proven < 1)
        printf("  %.0f%% proven", 100 * cell->proven);
    putchar('\n');
}

static mint_status print_cells(const Harness *harness, const CellArguments *arguments,
                               const Subject *subject, mint_error *error) {
    const Study *study = &harness->study;
    mint_status status = MINT_OK;
    Records rows = {0};
    Grid *grid = NULL;
    Paper paper;
    TRY(paper_load(study->resources, &paper, error));
    TRY(plan_collect(&harness->plan, "cell", &rows, error));
    TRY(grid_new(&rows, study->splits, study->graphs, &grid, error));

    Alpha alpha = study->alpha[0];
    CellKey key = {VARIANT_PROTOCOL, subject->data, subject->graph, alpha_identify(alpha), 0};
    char weights[96];
    snprintf(weights, sizeof weights, "%.9g-%.9g-%.9g", alpha.a1, alpha.a2, alpha.a3);
    const char *alpha_name = key.alpha == ALPHA_OTHER ? weights : alpha_names[key.alpha];
    if (arguments->csv)
        record_write_header(&cell_schema, stdout);
    else
        printf("%s, %s, alpha %s: splits %d, graphs %d\n%-20s %9s %20s %8s %8s\n",
               subject->data_title, subject->graph_title, alpha_name, study->splits, study->graphs,
               "", "mean loss", "95% of splits", "removed", "paper");
    for (; key.line < LINE_COUNT; key.line++) {
        if (!(subject->setup.lines & LINE(key.line)))
            continue;
        Cell cell = cell_compare(grid, &paper, key);
        cell.data = subject->data_name;
        cell.graph = subject->graph_name;
        cell.alpha = alpha_name;
        if (arguments->csv)
            record_write(&cell_schema, &cell, stdout);
        else
            print_for_people(&cell);
    }
done:
    grid_free(grid);
    free(rows.item);
    return status;
}

extern const Command cell_command;

static mint_status run(const void *parsed, const char *const *operands, mint_error *error) {
    (void)operands;
    const CellArguments *arguments = parsed;
    mint_status status = MINT_OK;
    Harness harness;
    Study *study = &harness.study;
    Subject subject;
    TRY(harness_open(&harness, &arguments->run, error));
    TRY(alpha_parse(arguments->alpha, &study->alpha[0], error));
    TRY(subject_resolve(&arguments->subject, study, &subject, error));
    TRY(apply_method_options(arguments, &subject.setup, error));
    int alpha = alpha_identify(study->alpha[0]);
    if (alpha != ALPHA_OTHER) /* 0.2,0.7,0.1 and 2-7-1 differ in the last bit */
        study->alpha[0] = paper_alphas[alpha];
    study->alphas = 1;
    study->splits = arguments->splits;
    study->graphs = arguments->graphs;

    Job job = {
        .kind = &cells_job, .data = subject.data, .graph = subject.graph, .setup = subject.setup};
    if (in_paper((CellKey){.data = job.data, .graph = job.graph, .alpha = alpha}))
        job.setup.lines |= LINE(LINE_FLOOR); /* for the column below_floor */
    for (; job.split < study->splits; job.split++)
        plan_add(&harness.plan, job, "cell");
    TRY(harness_run(&harness, false, &cell_command, arguments, error));
    if (!arguments->run.job)
        TRY(print_cells(&harness, arguments, &subject, error));
done:
    harness_close(&harness);
    return status;
}

const Command cell_command = {
    .name = "cell",
    .summary = "Rerun one cell of the loss tables, at any alpha, on any graph and data",
    .details =
        "A cell is the mean loss under P of decisions made under P-hat. Its interval is where "
        "the mean of one more split would fall 95% of the time.",
    .example = "mint cell --data spam --graph BA-1 --alpha 2-7-1",
    .groups = {{"Options", options, 0},
               {"Methods", tuning_options, 0},
               LEARNER_GROUP,
               {"Reading your network", graph_file_options, offsetof(ARGUMENTS, subject.network)},
               {"Running", run_options, offsetof(ARGUMENTS, run)}},
    .size = sizeof(CellArguments),
    .run = run};
