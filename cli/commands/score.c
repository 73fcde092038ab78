/* mint score: each node's probability of being malicious, learned from labelled rows. */
#include "cli/options/jobs.h"
#include "cli/options/learner.h"
#include "cli/options/network.h"
#include "cli/process/progress.h"
#include "core/memory.h"
#include "formats/output_set.h"
#include "formats/table/csv.h"
#include "learners/scoring.h"

#include <math.h>
#include <string.h>

typedef struct {
    const char *train, *labels, *apply, *graph, *output;
    bool trust_labels;
    uint64_t seed;
    int jobs;
    LearnerArguments learner;
    NetworkArguments network;
} Arguments;

#define ARGUMENTS Arguments

static const Option options[] = {
    {"train", OPTION_TEXT, offsetof(Arguments, train), "DATA",
     .help = "a table or LIBSVM file in which some rows have a class, spam or hate"},
    {"labels", OPTION_TEXT, offsetof(Arguments, labels), "FILE",
     .help = "the classes, in a table of their own; with --graph, --train may then be left out"},
    {"trust-labels", OPTION_FLAG, offsetof(Arguments, trust_labels),
     .help = "labelled nodes score 0 or 1, and their classes become features of their neighbours"},
    {"apply", OPTION_TEXT, offsetof(Arguments, apply), "FILE",
     .help = "other nodes to score, with the same features (default: the rows of --train)"},
    {"graph", OPTION_TEXT, offsetof(Arguments, graph), "FILE",
     .help = "the network; adds features of the neighbourhood, and makes the scores right on hubs"},
    {"output", OPTION_TEXT, offsetof(Arguments, output), "FILE", "-", "where the scores go",
     .letter = 'o'},
    {"seed", OPTION_SEED, offsetof(Arguments, seed), "N", "1",
     .help = "for the folds of the cross-validation"},
    JOBS_OPTION,
    {0}};

/* An id such as @name or -x7 can run nothing in a spreadsheet, so it is left for any program to
 * match. */
static void write_id(FILE *stream, const char *id) {
    if (strpbrk(id, "=(!|\"',; \t\n#%"))
        csv_write_text(stream, id);
    else
        fputs(id, stream);
}

static mint_status write_scores(const ScoredRows *scored, const char *path, mint_error *error) {
    Output output;
    RETURN_IF_FAILED(output_open(&output, path, error));
    fputs("node,score\n", output.stream);
    for (int k = 0; k < names_count(scored->ids); k++) {
        if (isnan(scored->p[k]))
            continue;
        write_id(output.stream, names_get(scored->ids, k));
        fprintf(output.stream, ",%.8g\n", scored->p[k]);
    }
    return output_commit(&output, error);
}

static mint_status check_arguments(const Arguments *arguments, mint_error *error) {
    const char *const inputs[] = {arguments->train, arguments->labels, arguments->apply,
                                  arguments->graph};
    const char *const for_tables[] = {"apply", "text-column", "id-column", "ignore-columns"};
    int piped = 0;
    for (int k = 0; k < COUNT_OF(inputs); k++)
        piped += inputs[k] && strcmp(inputs[k], "-") == 0;
    if (!arguments->train && !(arguments->labels && arguments->graph))
        return FAIL(error, MINT_BAD_INPUT,
                    "--train is required, unless there are both --labels and --graph");
    for (int k = 0; !arguments->train && k < COUNT_OF(for_tables); k++)
        if (option_was_typed(for_tables[k]))
            return FAIL(error, MINT_BAD_INPUT, "--%s needs --train", for_tables[k]);
    RETURN_IF_FAILED(outputs_check(&(OutputSet){.input = inputs, .inputs = COUNT_OF(inputs)}, "", 1,
                                   &arguments->output, error));
    if (piped > 1)
        return FAIL(error, MINT_BAD_INPUT,
                    "only one of --train, --labels, --apply and --graph can be standard input");
    for (const Option *option = graph_file_options; !arguments->graph && option->name; option++)
        if (option_was_typed(option->name) && strcmp(option->name, "strict") != 0)
            return FAIL(error, MINT_BAD_INPUT, "--%s needs --graph", option->name);
    return MINT_OK;
}

static mint_status run(const void *parsed, __attribute__((unused)) const char *const *operands,
                       mint_error *error) {
    const Arguments *arguments = parsed;
    Scoring scoring = {
        dataset_request_of(&arguments->learner, arguments->train),
        arguments->apply,
        arguments->graph,
        network_options_of(&arguments->network),
        {recipe_of(&arguments->learner), arguments->seed, workers_for(arguments->jobs)},
        arguments->trust_labels};
    scoring.labelled.labels = arguments->labels;
    scoring.labelled.strict = scoring.graph_options.strict;
    scoring.graph_options.threads = scoring.training.threads;
    mint_status status;
    Environment environment;
    ScoredRows scored = {0};
    TRY(check_arguments(arguments, error));
    TRY(environment_read(&environment, error));
    TRY(score_rows(&scoring, &environment.sources, &scored, error));
    if (arguments->apply && !arguments->trust_labels &&
        strcmp(arguments->apply, arguments->train) == 0)
        note(&terminal_notes, "the model has seen these rows' classes, so their scores are too "
                              "sure; leave out --apply for out-of-fold scores");
    progress_clear();
    TRY(write_scores(&scored, arguments->output, error));
done:
    scored_rows_clear(&scored);
    return status;
}

const Command score_command = {
    .name = "score",
    .summary = "Learn from labelled rows, and write the scores file that `mint solve` reads",
    .details =
        "A table may hold numbers, booleans, dates, categories and a text. Leave the class empty\n"
        "where it is not known. Without --apply every row gets a score, each labelled row from a\n"
        "model that has not seen it. Rows without ids are numbered from 0.\n"
        "With --labels, a table of raw scores, such as ranks, gives probabilities.",
    .example = "mint score --train nodes.csv --graph edges.csv -o scores.csv",
    .groups = {{"Options", options, 0},
               {"Data and learner", learner_options, offsetof(Arguments, learner)},
               {"Reading the graph", graph_file_options, offsetof(Arguments, network)}},
    .size = sizeof(Arguments),
    .run = run};
