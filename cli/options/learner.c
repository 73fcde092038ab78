#include "cli/options/learner.h"

#define FIELD(name) offsetof(LearnerArguments, name)
#define TEXT_OPTION(name, field, value, text)                                                      \
    { name, OPTION_TEXT, FIELD(field), value, .help = (text) }

#define DATA_FILE_OPTIONS                                                                          \
    TEXT_OPTION("label", label, "COLUMN",                                                          \
                "the class column of a table; else found by its name and values"),                 \
        TEXT_OPTION("positive", positive, "CLASS",                                                 \
                    "the malicious class; else 1, true, spam, bot, fraud or the like"),            \
        TEXT_OPTION("text-column", text_column, "COLUMN",                                          \
                    "take all features from this column's text"),                                  \
        TEXT_OPTION("id-column", id_column, "COLUMN",                                              \
                    "the column that names the rows; else node, id, account_id or the like"),      \
        TEXT_OPTION("ignore-columns", ignore_columns, "A,B", "columns that are not features")

static const char *const learner_names[] = {
    [LEARNER_LOGISTIC] = "logistic", [LEARNER_SVM] = "svm", NULL};

const Option data_file_options[] = {DATA_FILE_OPTIONS, {0}};

const Option learner_options[] = {
    DATA_FILE_OPTIONS,
    {"learner", OPTION_CHOICE, FIELD(learner), "NAME", "logistic",
     "the model that gives the probabilities", .choices = learner_names},
    {"log-features", OPTION_FLAG, FIELD(log_features), .help = "learn from log(x + 0.1), not x"},
    {"no-selection", OPTION_FLAG, FIELD(no_selection),
     .help = "keep all text features: skip the L1 selection"},
    {0}};

Recipe recipe_of(const LearnerArguments *arguments) {
    return (Recipe){.learner = (Learner)arguments->learner,
                    .log_features = arguments->log_features,
                    .no_selection = arguments->no_selection};
}

DatasetRequest dataset_request_of(const LearnerArguments *arguments, const char *name) {
    return (DatasetRequest){.name = name,
                            .label = arguments->label,
                            .positive = arguments->positive,
                            .text_column = arguments->text_column,
                            .id_column = arguments->id_column,
                            .ignore_columns = arguments->ignore_columns};
}
