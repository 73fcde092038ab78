/* mint cell: one setting of the loss tables, alone. */
#include "experiments/replay/report/cell.h"
#include "cli/experiments/subject.h"
#include "cli/options/method.h"
#include "core/memory.h"
#include "experiments/harness/runner.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

typedef struct {
    SubjectArguments subject;
    const char *alpha; /* as typed, so that a rerun reads the very same numbers */
    const char *nodes;
    int protocol, method, splits, graphs, backend, cut;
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
     .choices = built_in_policies},
    {"protocol", OPTION_CHOICE, offsetof(ARGUMENTS, protocol), NULL, "paper",
     "follow the paper's text, the authors' code, or that code with two changes found after the "
     "fact",
     .choices = protocol_names},
    SPLITS_OPTION,
    GRAPHS_OPTION,
    {"csv", OPTION_FLAG, offsetof(ARGUMENTS, csv), .help = "print rows as in results/tables.csv"},
    {"nodes", OPTION_TEXT, offsetof(ARGUMENTS, nodes), "FILE",
     .help = "with --protocol code or inferred, write each node's row and probabilities; - prints "
             "them instead of the cell"},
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
    for (int column = 0; arguments->method < 0 && column < PAPER_METHODS; column++)
        setup->policy[column] = column_policy(column);
    const char *name = arguments->method < 0 ? "" : built_in_policies[arguments->method];
    if (arguments->method >= 0)
        setup->policy[0] = policy_named(name);
    setup->theta = arguments->threshold;
    setup->rho = arguments->rho;
    setup->time_limit = arguments->time_limit;
    setup->backend = (Backend)arguments->backend;
    if (arguments->cut >= 0)
        setup->cut = (LessCut)arguments->cut;
    unsigned methods = 0;
    for (const Policy *const *policy = setup->policy; *policy; policy++)
        methods |= (*policy)->method == NO_METHOD ? 0 : SET_OF((*policy)->method);
    return check_method_options(methods, name, arguments->backend, error);
}

/* What the command prints. */
typedef struct {
    char about[96];          /* what the means are taken over */
    const char *interval;    /* the title of that column */
    Cell cell[POLICY_COUNT]; /* by column */
    Cell exact_less;         /* beside LESS by splitting; else its `data` is NULL */
} CellTable;

static void print_for_people(const char *title, const Cell *cell) {
    static const char *const verdicts[] = {"within the interval", "below the interval",
                                           "above the interval"};
    printf("%-20s %9.2f", title, cell->mean);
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

static void print_table(const CellTable *table, const Subject *subject, const char *alpha_name,
                        bool csv) {
    if (csv)
        record_write_header(&cell_schema, stdout);
    else
        printf("%s, %s, alpha %s: %s\n%-20s %9s %20s %8s %8s\n", subject->data.title,
               subject->graph.title, alpha_name, table->about, "", "mean loss", table->interval,
               "removed", "paper");
    for (const Policy *const *policy = subject->setup.policy; *policy; policy++) {
        Cell cell = table->cell[policy_column(*policy)];
        cell.method = (*policy)->name;
        cell.data = subject->data.name;
        cell.graph = subject->graph.name;
        cell.alpha = alpha_name;
        if (csv)
            record_write(&cell_schema, &cell, stdout);
        else
            print_for_people((*policy)->title, &cell);
        if (!csv && (*policy)->method == METHOD_LESS && table->exact_less.data)
            print_for_people("LESS, exact LP", &table->exact_less);
    }
}

static CellKey key_of(const Experiment *experiment, const Subject *subject, const Policy *policy) {
    return (CellKey){VARIANT_PROTOCOL, subject->data.id, subject->graph.id,
                     alpha_identify(experiment->alpha[0]), policy_column(policy)};
}

static void plan_paper(Plan *plan, const Subject *subject) {
    Job job = {.kind = &cells_job,
               .data = subject->data.id,
               .graph = subject->graph.id,
               .setup = subject->setup};
    const Policy **end = job.setup.policy;
    while (*end)
        end++;
    if (in_paper(key_of(plan->experiment, subject, job.setup.policy[0])))
        *end = column_policy(POLICY_FLOOR); /* for the column below_floor */
    for (; job.split < plan->experiment->splits; job.split++)
        plan_add(plan, job, "cell");
}

static mint_status tabulate_paper(const Plan *plan, const Subject *subject, const Paper *paper,
                                  CellTable *table, mint_error *error) {
    const Experiment *experiment = plan->experiment;
    mint_status status = MINT_OK;
    Records rows = {0};
    Grid *grid = NULL;
    TRY(plan_collect(plan, "cell", &rows, error));
    TRY(grid_new(&rows, experiment->splits, experiment->graphs, &grid, error));
    snprintf(table->about, sizeof table->about, "splits %d, graphs %d", experiment->splits,
             experiment->graphs);
    table->interval = "95% of splits";
    for (const Policy *const *policy = subject->setup.policy; *policy; policy++)
        table->cell[policy_column(*policy)] =
            cell_compare(grid, paper, key_of(experiment, subject, *policy));
done:
    grid_free(grid);
    free(rows.item);
    return status;
}

/* The authors' code fixes all that these tables of options could change. */
static mint_status check_protocol(const CellArguments *arguments, mint_error *error) {
    if (arguments->protocol == PROTOCOL_PAPER && arguments->nodes)
        return FAIL(error, MINT_BAD_INPUT,
                    "--nodes needs --protocol code or inferred; under paper every graph has a draw "
                    "of its own");
    if (arguments->protocol == PROTOCOL_PAPER)
        return MINT_OK;
    const char *protocol = protocol_names[arguments->protocol];
    const Option *const fixed[] = {tuning_options, learner_options, graph_file_options};
    for (int k = 0; k < COUNT_OF(fixed); k++)
        for (const Option *option = fixed[k]; option->name; option++)
            if (option_was_typed(option->name))
                return FAIL(error, MINT_BAD_INPUT, "--%s does not go with --protocol %s",
                            option->name, protocol);
    if (!is_paper_subject(&arguments->subject))
        return FAIL(error, MINT_BAD_INPUT,
                    "--protocol %s replays the paper's tables: it takes --data spam or hate, and "
                    "--graph BA-1, BA-2, BA-3, SW-1, SW-2 or SW-3",
                    protocol);
    if (arguments->method >= 0 &&
        policy_column(policy_named(built_in_policies[arguments->method])) >= PAPER_METHODS)
        return FAIL(error, MINT_BAD_INPUT,
                    "--protocol %s takes --method threshold, less, sdp or lp", protocol);
    if (arguments->run.seed > UINT32_MAX)
        return FAIL(error, MINT_BAD_INPUT, "--protocol %s takes a --seed from 0 to %" PRIu32,
                    protocol, UINT32_MAX);
    if (arguments->nodes && arguments->run.job)
        return FAIL(error, MINT_BAD_INPUT, "--job writes nothing, so it does not go with --nodes");
    return MINT_OK;
}

static ReplaySetting replay_setting_of(const CellArguments *arguments, const Subject *subject) {
    uint32_t seed = option_was_typed("seed") ? (uint32_t)arguments->run.seed : AUTHORS_SEED;
    unsigned columns = 0;
    for (const Policy *const *policy = subject->setup.policy; *policy; policy++)
        columns |= SET_OF(policy_column(*policy));
    return (ReplaySetting){replay_size(seed, arguments->splits, arguments->graphs),
                           arguments->protocol,
                           subject->data.id,
                           subject->graph.id,
                           columns,
                           arguments->nodes != NULL};
}

static mint_status tabulate_replay(const Plan *plan, const ReplaySetting *setting,
                                   const Paper *paper, CellTable *table, mint_error *error) {
    snprintf(table->about, sizeof table->about,
             "protocol %s, seed %" PRIu32 ", graphs %d, other seeds %d",
             protocol_names[setting->protocol], setting->size.seed, setting->size.graphs,
             setting->size.others);
    table->interval = "95% of seeds";
    return replay_setting_cells(setting, plan, paper, table->cell, &table->exact_less, error);
}

static void set_up_experiment(const CellArguments *arguments, Alpha alpha, Experiment *experiment) {
    experiment->alpha[0] = alpha;
    experiment->alphas = 1;
    experiment->splits = arguments->splits;
    experiment->graphs = arguments->graphs;
    if (arguments->protocol != PROTOCOL_PAPER)
        experiment->seed = 1; /* unused, but a part of each key: share the draws with reproduce */
}

extern const Command cell_command;

static mint_status run(const void *parsed, const char *const *operands, mint_error *error) {
    (void)operands;
    const CellArguments *arguments = parsed;
    bool replays = arguments->protocol != PROTOCOL_PAPER;
    mint_status status = MINT_OK;
    NamedAlpha alpha;
    Harness harness;
    Subject subject = {0};
    TRY(harness_open(&harness, &arguments->run, error));
    TRY(check_protocol(arguments, error));
    TRY(alpha_choose(arguments->alpha, &alpha, error));
    set_up_experiment(arguments, alpha.alpha, &harness.experiment);
    TRY(subject_resolve(&arguments->subject, &harness, &subject, error));
    TRY(apply_method_options(arguments, &subject.setup, error));
    if (arguments->run.job)
        note_unused_option("csv", "beside --job");

    ReplaySetting setting = replay_setting_of(arguments, &subject);
    if (replays)
        replay_setting_plan(&setting, &harness.plan);
    else
        plan_paper(&harness.plan, &subject);
    TRY(harness_run(&harness, false, &cell_command, arguments, error));
    if (arguments->run.job)
        goto done;

    Paper paper;
    CellTable table = {0};
    TRY(paper_load(harness.experiment.resources, &paper, error));
    TRY(replays ? tabulate_replay(&harness.plan, &setting, &paper, &table, error)
                : tabulate_paper(&harness.plan, &subject, &paper, &table, error));
    if (arguments->nodes)
        TRY(replay_setting_save_nodes(&harness.plan, arguments->nodes, error));
    if (!arguments->nodes || strcmp(arguments->nodes, "-") != 0)
        print_table(&table, &subject, alpha.name, arguments->csv);
done:
    subject_free(&subject);
    harness_close(&harness);
    return status;
}

const Command cell_command = {
    .name = "cell",
    .summary = "Rerun one cell of the loss tables, at any alpha, on any graph and data",
    .details =
        "A cell is the mean loss under P of decisions made under P-hat. Its interval is where "
        "the mean of one more split would fall 95% of the time. Under --protocol code or inferred "
        "it is the mean at one seed of the authors' code: there --seed is 123 by default, and "
        "--splits K takes the interval from 2K - 1 other seeds, or from none if K is 1.",
    .example = "mint cell --data spam --graph BA-1 --alpha 2-7-1",
    .groups = {{"Options", options, 0},
               {"Methods", tuning_options, 0},
               LEARNER_GROUP,
               {"Reading your network", graph_file_options,
                offsetof(ARGUMENTS, subject.problem.network)},
               {"Running", run_options, offsetof(ARGUMENTS, run)}},
    .size = sizeof(CellArguments),
    .run = run};
