/* mint score: each node's probability of being malicious, learned from labelled rows. */
#include "cli/options/learner.h"
#include "cli/process/environment.h"
#include "formats/output.h"
#include "formats/table/csv.h"
#include "learners/scoring.h"

#include <string.h>

typedef struct {
    const char *train, *apply, *output;
    uint64_t seed;
    LearnerArguments learner;
} Arguments;

static const Option options[] = {
    {"train", OPTION_TEXT, offsetof(Arguments, train), "DATA",
     .help = "a labelled CSV or LIBSVM file, spam or hate", .required = true},
    {"apply", OPTION_TEXT, offsetof(Arguments, apply), "FILE",
     .help = "the nodes to score, with the same features", .required = true},
    {"output", OPTION_TEXT, offsetof(Arguments, output), "FILE", "-", "where the scores go",
     .letter = 'o'},
    {"seed", OPTION_SEED, offsetof(Arguments, seed), "N", "1",
     .help = "for the folds of the cross-validation"},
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
        write_id(output.stream, names_get(scored->ids, k));
        fprintf(output.stream, ",%.8g\n", scored->p[k]);
    }
    return output_commit(&output, error);
}

static mint_status run(const void *parsed, __attribute__((unused)) const char *const *operands,
                       mint_error *error) {
    const Arguments *arguments = parsed;
    const DatasetRequest training = dataset_request_of(&arguments->learner, arguments->train);
    const Recipe recipe = recipe_of(&arguments->learner);
    mint_status status;
    Environment environment;
    ScoredRows scored = {0};
    if (strcmp(arguments->train, "-") == 0 && strcmp(arguments->apply, "-") == 0)
        TRY(FAIL(error, MINT_BAD_INPUT, "--train and --apply cannot both be standard input"));
    TRY(protect_inputs(arguments->output, 2, (const char *[]){arguments->train, arguments->apply},
                       error));
    TRY(environment_read(&environment, error));
    TRY(score_file(&training, arguments->apply, &recipe, arguments->seed, &environment.sources,
                   &scored, error));
    TRY(write_scores(&scored, arguments->output, error));
done:
    scored_rows_clear(&scored);
    return status;
}

const Command score_command = {
    .name = "score",
    .summary = "Learn from labelled rows, and write the scores file that `mint solve` reads",
    .details =
        "A CSV has numeric columns or a text column. The ids come from the column node or id\n"
        "of the file to score; without one, its rows are numbered from 0.",
    .example = "mint score --train labelled.csv --apply nodes.csv -o scores.csv",
    .groups = {{"Options", options, 0},
               {"Data and learner", learner_options, offsetof(Arguments, learner)}},
    .size = sizeof(Arguments),
    .run = run};
