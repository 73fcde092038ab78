#include "cli/experiments/comparison.h"

#include "core/memory.h"
#include "experiments/compare/instance_files.h"

#include <math.h>

enum { MAX_POINTS = 100000 };

static const char *const axis_names[] = {
    [AXIS_DATA] = "data",   [AXIS_GRAPH] = "graph",        [AXIS_ALPHA] = "alpha",
    [AXIS_NOISE] = "noise", [AXIS_BUDGET] = "max-removed", NULL};

#define ARGUMENTS CompareArguments
#define AT(field) offsetof(ARGUMENTS, field)

const Option grid_options[] = {
    {"data", OPTION_LIST, AT(data), "NAME|FILE",
     .help = "spam, hate, or your labelled CSV or LIBSVM file (default: spam and hate)"},
    {"graph", OPTION_LIST, AT(graph), "NAME|FILE",
     .help = GRAPH_HELP " (default: the paper's six, BA-1 to SW-3)"},
    {"alpha", OPTION_LIST, AT(alpha), "A",
     .help = "three weights, as 0.2,0.7,0.1 or 2-7-1, or equal (default: the paper's four)"},
    {"noise", OPTION_LIST, AT(noise), "S",
     .help = "add normal noise of this standard deviation to the log-odds of the scores that the "
             "methods see (default 0)"},
    {"max-removed", OPTION_LIST, AT(max_removed), "K|P%|none",
     .help = "the budget: at most K nodes go, or P% of them (default none)"},
    SPLITS_OPTION,
    GRAPHS_OPTION,
    {0}};

const Option compared_method_options[] = {
    {"external", OPTION_LIST, AT(external), "NAME=COMMAND",
     .help = "your method: a shell command that reads a line of JSON for each instance, and writes "
             "a line with the JSON list of nodes to remove"},
    {"method", OPTION_LIST, AT(method), .choices = built_in_policies,
     .help = "a built-in method; exact is the optimum under the scores, and floor that under the "
             "truth (default, without --external: the paper's four)"},
    {"time-limit", OPTION_REAL, AT(time_limit), "SECONDS", "60",
     "fail if your method takes longer on one instance; 0 for no limit", .high = 1e9},
    THRESHOLD_OPTION,
    {0}};

const Option compare_output_options[] = {
    {"output", OPTION_TEXT, AT(output), "DIR", .help = "the folder for the rows, tables and plot",
     .letter = 'o', .required = true},
    {"against", OPTION_TEXT, AT(against), "METHOD",
     .help = "the method from which paired differences are taken (default: the first, counting "
             "yours first)"},
    {"axis", OPTION_CHOICE, AT(axis), .choices = axis_names,
     .help = "what to plot the loss against (default: one that varies, noise if it does)"},
    {"save-instances", OPTION_TEXT, AT(save_instances), "DIR",
     .help = "write each instance as files that mint solve reads"},
    {0}};

const Option own_network_options[] = {
    {"scores", OPTION_TEXT, AT(subject.scores), "FILE",
     .help = "in place of --data, the scores of your graph's own "
             "nodes; that is one instance, or with noise 10"},
    {"labels", OPTION_TEXT, AT(subject.problem.labels.path), "FILE",
     .help = "their true classes, by which decisions are then "
             "judged; --label and --positive are then about this file"},
    {0}};

/* The words that were typed, or else the first `count` of the defaults. */
static WordList or_defaults(const WordList *typed, const char *const *defaults, int count) {
    WordList list = *typed;
    for (; typed->count == 0 && list.count < count; list.count++)
        list.word[list.count] = defaults[list.count];
    return list;
}

static mint_status given_twice(const char *option, const char *word, mint_error *error) {
    return FAIL(error, MINT_BAD_INPUT, "--%s %s is given twice", option, SHOWN(word));
}

/* Each of these fills one axis of the comparison. */

static mint_status choose_data(CompareRun *run, const WordList *words,
                               const SubjectArguments *subject, mint_error *error) {
    for (int k = 0; k < words->count; k++) {
        RETURN_IF_FAILED(data_choose(words->word[k], k, subject, &run->data[k], error));
        for (DataChoice *other = run->data; other < &run->data[k]; other++) {
            if (strcmp(other->name, run->data[k].name) == 0)
                return given_twice("data", words->word[k], error);
            if (strcmp(other->title, run->data[k].title) == 0)
                run->data[k].title = run->data[k].name;
        }
    }
    return MINT_OK;
}

static mint_status choose_graphs(CompareRun *run, const WordList *words,
                                 const SubjectArguments *subject, mint_error *error) {
    for (int k = 0; k < words->count; k++) {
        GraphChoice *graph = &run->graph[k];
        RETURN_IF_FAILED(graph_choose(words->word[k], k, subject, &run->harness, graph, error));
        if (!own_graph_identify(&graph->own))
            return OUT_OF_MEMORY(error);
        for (GraphChoice *other = run->graph; other < graph; other++) {
            if (strcmp(other->name, graph->name) == 0 ||
                (other->id == graph->id && graph->id != GRAPH_FILE))
                return given_twice("graph", words->word[k], error);
            if (strcmp(other->title, graph->title) == 0)
                graph->title = graph->name;
        }
    }
    return MINT_OK;
}

static mint_status choose_alphas(Comparison *comparison, const WordList *words, mint_error *error) {
    for (int k = 0; k < words->count; k++) {
        NamedAlpha *alpha = &comparison->alpha[k];
        RETURN_IF_FAILED(alpha_choose(words->word[k], alpha, error));
        for (const NamedAlpha *other = comparison->alpha; other < alpha; other++)
            if (strcmp(other->name, alpha->name) == 0)
                return given_twice("alpha", words->word[k], error);
    }
    return MINT_OK;
}

static mint_status choose_noises(Comparison *comparison, const WordList *words, mint_error *error) {
    for (int k = 0; k < words->count; k++) {
        char *end;
        double noise = comparison->noise[k] = strtod(words->word[k], &end) + 0.0;
        if (*end || !(noise >= 0 && noise <= 1e6))
            return FAIL(
                error, MINT_BAD_INPUT,
                "--noise takes one number from 0 to 1000000, not '%s'; repeat the option for more",
                SHOWN(words->word[k]));
        for (int other = 0; other < k; other++)
            if (fabs(comparison->noise[other] - noise) <= 1e-8 * noise)
                return given_twice("noise", words->word[k], error);
    }
    return MINT_OK;
}

static mint_status choose_budgets(Comparison *comparison, const WordList *words,
                                  mint_error *error) {
    for (int k = 0; k < words->count; k++) {
        const char *word = words->word[k];
        NamedBudget *budget = &comparison->budget[k];
        *budget = (NamedBudget){"", NAN, false};
        if (strcasecmp(word, "none") != 0) {
            Budget parsed;
            RETURN_IF_FAILED(budget_parse(word, &parsed, error));
            *budget = (NamedBudget){word, parsed.amount, parsed.is_percent};
        }
        for (const NamedBudget *other = comparison->budget; other < budget; other++)
            if (strcmp(other->name, budget->name) == 0 ||
                (other->amount == budget->amount && other->percent == budget->percent))
                return given_twice("max-removed", word, error);
    }
    return MINT_OK;
}

static mint_status choose_policies(CompareRun *run, const CompareArguments *arguments,
                                   const WordList *built_in, mint_error *error) {
    Comparison *comparison = &run->comparison;
    comparison->against = arguments->against ? -1 : 0;
    for (int k = 0; k < comparison->size[AXIS_POLICY]; k++) {
        if (k < run->outsiders)
            RETURN_IF_FAILED(outside_define(arguments->external.word[k], arguments->time_limit,
                                            &run->outside[k], error));
        const Policy *policy = comparison->policy[k] =
            k < run->outsiders ? &run->outside[k].policy
                               : policy_named(built_in->word[k - run->outsiders]);
        for (int other = 0; other < k; other++)
            if (strcmp(comparison->policy[other]->name, policy->name) == 0)
                return given_twice(k < run->outsiders ? "external" : "method", policy->name, error);
        if (arguments->against && strcmp(arguments->against, policy->name) == 0)
            comparison->against = k;
    }
    if (comparison->against < 0)
        return FAIL(error, MINT_BAD_INPUT,
                    "--against %s is none of the methods under --method and --external",
                    SHOWN(arguments->against));
    if (run->outsiders == 0)
        note_unused_option("time-limit", "without --external");
    return MINT_OK;
}

static void pair_up(CompareRun *run, const CompareArguments *arguments) {
    const int *size = run->comparison.size;
    Population *population = run->comparison.population;
    bool data_file = false, graph_file = false;
    for (const DataChoice *data = run->data; data < run->data + size[AXIS_DATA]; data++)
        for (const GraphChoice *graph = run->graph; graph < run->graph + size[AXIS_GRAPH];
             graph++) {
            *population = (Population){data->name,
                                       graph->name,
                                       data->title,
                                       graph->title,
                                       data->id,
                                       graph->id,
                                       subject_setup(&arguments->subject, data, graph)};
            population++->setup.theta = arguments->threshold;
            note_matching_ids(data, graph, &run->harness);
            data_file |= data->id == DATA_FILE;
            graph_file |= graph->own.instance.graph != NULL;
        }
    note_unused_subject_options(&arguments->subject, data_file, graph_file);
}

static mint_status allocate(CompareRun *run, mint_error *error) {
    Comparison *comparison = &run->comparison;
    const int *size = comparison->size;
    double points = 1;
    for (int axis = 0; axis < AXES; axis++)
        points *= size[axis];
    if (points > MAX_POINTS)
        return FAIL(error, MINT_BAD_INPUT, "these options make %.0f combinations; the limit is %d",
                    points, MAX_POINTS);
    Arena *arena = &run->arena;
    run->data = NEW_IN(arena, DataChoice, size[AXIS_DATA]);
    run->graph = NEW_IN(arena, GraphChoice, size[AXIS_GRAPH]);
    run->outside = NEW_IN(arena, OutsideMethod, run->outsiders);
    comparison->population = NEW_IN(arena, Population, size[AXIS_DATA] * size[AXIS_GRAPH]);
    comparison->alpha = NEW_IN(arena, NamedAlpha, size[AXIS_ALPHA]);
    comparison->noise = NEW_IN(arena, double, size[AXIS_NOISE]);
    comparison->budget = NEW_IN(arena, NamedBudget, size[AXIS_BUDGET]);
    comparison->policy = NEW_IN(arena, const Policy *, size[AXIS_POLICY]);
    return arena->failed ? OUT_OF_MEMORY(error) : MINT_OK;
}

static mint_status choose_grid(CompareRun *run, const CompareArguments *arguments,
                               mint_error *error) {
    SubjectArguments subject = arguments->subject;
    LabelArguments *labels = &subject.problem.labels;
    if (labels->path) /* there is no data file for these two to be about */
        *labels = (LabelArguments){labels->path, subject.learner.label, subject.learner.positive};
    if (subject.scores && arguments->graph.count != 1)
        return FAIL(error, MINT_BAD_INPUT, "--scores are those of one network: give --graph once");
    const char *const papers[] = {"threshold", "less", "sdp", "lp"};
    WordList data = subject.scores ? or_defaults(&arguments->data, (const char *[]){NULL}, 1)
                                   : or_defaults(&arguments->data, data_names, PAPER_DATA);
    WordList graphs = or_defaults(&arguments->graph, graph_names, FAMILY_COUNT);
    WordList alphas = or_defaults(&arguments->alpha, alpha_names, PAPER_ALPHAS);
    WordList noises = or_defaults(&arguments->noise, (const char *[]){"0"}, 1);
    WordList budgets = or_defaults(&arguments->max_removed, (const char *[]){"none"}, 1);
    WordList methods =
        or_defaults(&arguments->method, papers, run->outsiders ? 0 : COUNT_OF(papers));
    Comparison *comparison = &run->comparison;
    *comparison = (Comparison){{data.count, graphs.count, alphas.count, noises.count, budgets.count,
                                run->outsiders + methods.count},
                               .folder = arguments->output};
    RETURN_IF_FAILED(allocate(run, error));
    RETURN_IF_FAILED(choose_alphas(comparison, &alphas, error));
    RETURN_IF_FAILED(choose_noises(comparison, &noises, error));
    RETURN_IF_FAILED(choose_budgets(comparison, &budgets, error));
    RETURN_IF_FAILED(choose_policies(run, arguments, &methods, error));
    RETURN_IF_FAILED(choose_data(run, &data, &subject, error));
    return choose_graphs(run, &graphs, &subject, error);
}

/* With its own scores a network is one instance. Only noise and the methods' seeds can differ. */
static mint_status count_instances(CompareRun *run, const CompareArguments *arguments,
                                   mint_error *error) {
    bool noisy = false, scored = arguments->subject.scores;
    for (int k = 0; k < run->comparison.size[AXIS_NOISE]; k++)
        noisy |= run->comparison.noise[k] > 0;
    if (scored && noisy && run->graph->own.instance.graph->covariance)
        return FAIL(error, MINT_BAD_INPUT,
                    "%s: covariances belong to particular scores, which --noise would change",
                    run->graph->name);
    Experiment *experiment = &run->harness.experiment;
    experiment->splits = scored && !noisy && !option_was_typed("splits") ? 1 : arguments->splits;
    experiment->graphs = scored && !option_was_typed("graphs") ? 1 : arguments->graphs;
    return MINT_OK;
}

mint_status comparison_open(CompareRun *run, const CompareArguments *arguments, mint_error *error) {
    *run = (CompareRun){.outsiders = arguments->external.count};
    RETURN_IF_FAILED(harness_open(&run->harness, &arguments->run, error));
    RETURN_IF_FAILED(choose_grid(run, arguments, error));
    RETURN_IF_FAILED(count_instances(run, arguments, error));
    pair_up(run, arguments);
    const Comparison *comparison = &run->comparison;
    Plan *plan = &run->harness.plan;
    compare_plan(comparison, plan);
    if (arguments->save_instances)
        instances_plan(plan);
    for (int k = 0; k < comparison->size[AXIS_POLICY] && !arguments->run.job; k++)
        if (first_refusal(comparison, k))
            note(&terminal_notes, "%s %s, so it refuses those combinations, and they are left out",
                 comparison->policy[k]->name, first_refusal(comparison, k));
    if (plan->jobs == 0 && !plan->out_of_memory)
        return FAIL(error, MINT_BAD_INPUT, "no method is left to run");
    return MINT_OK;
}

void comparison_close(CompareRun *run) {
    for (int k = 0; run->graph && k < run->comparison.size[AXIS_GRAPH]; k++)
        problem_free(&run->graph[k].problem);
    for (int k = 0; run->outside && k < run->outsiders; k++)
        names_free(run->outside[k].scripts.paths);
    arena_free(&run->arena);
    harness_close(&run->harness);
}
