/* mint features: a data set's feature matrix in LIBSVM format. */
#include "cli/options/learner.h"
#include "cli/process/environment.h"
#include "cli/process/progress.h"
#include "formats/output_set.h"
#include "learners/load.h"

typedef struct {
    const char *data, *output, *columns;
    LearnerArguments file;
} Arguments;

static const Option options[] = {
    {"data", OPTION_TEXT, offsetof(Arguments, data), "DATA",
     .help = "spam, hate, or a labelled CSV or LIBSVM file", .required = true},
    {"output", OPTION_TEXT, offsetof(Arguments, output), "FILE", "-",
     "where the matrix goes; a name ending in .gz is compressed", .letter = 'o'},
    {"columns", OPTION_TEXT, offsetof(Arguments, columns), "FILE",
     .help = "also write the columns' names, one a line"},
    {0}};

static mint_status run(const void *parsed, __attribute__((unused)) const char *const *operands,
                       mint_error *error) {
    const Arguments *arguments = parsed;
    const DatasetRequest request = dataset_request_of(&arguments->file, arguments->data);
    mint_status status;
    Environment environment;
    Dataset *dataset = NULL;
    OutputSet outputs = {.input = &arguments->data, .inputs = 1};
    const char *const paths[] = {arguments->output, arguments->columns};
    FILE *stream;
    TRY(outputs_check(&outputs, "", COUNT_OF(paths), paths, error));
    TRY(environment_read(&environment, error));
    TRY(dataset_load(&request, &environment.sources, &dataset, error));
    const char *names = dataset->column_names;
    if (arguments->columns && !*names)
        TRY(FAIL(error, MINT_BAD_INPUT, "%s: its columns have no names for --columns to write",
                 dataset->name));
    progress_clear();
    TRY(outputs_open(&outputs, arguments->output, &stream, error));
    for (int row = 0; row < dataset->features.rows; row++)
        libsvm_write_row(stream, dataset->malicious[row], matrix_row(&dataset->features, row));
    if (arguments->columns) {
        TRY(outputs_open(&outputs, arguments->columns, &stream, error));
        fputs(names, stream);
    }
    TRY(outputs_commit(&outputs, error));
    note(&terminal_notes, "wrote %d rows and %d column%s", dataset->features.rows,
         dataset->features.columns, plural(dataset->features.columns));
done:
    outputs_discard(&outputs);
    dataset_free(dataset);
    return status;
}

const Command features_command = {
    .name = "features",
    .summary = "Write a data set's features in LIBSVM format",
    .details =
        "A text becomes Davidson's features: word n-grams, part-of-speech n-grams and 17\n"
        "measures. Malicious rows are labelled +1, the others -1. Nothing is selected or scaled.",
    .example = "mint features --data hate -o hate.libsvm --columns columns.txt",
    .groups = {{"Options", options, 0},
               {"A file of yours", data_file_options, offsetof(Arguments, file)}},
    .size = sizeof(Arguments),
    .run = run};
