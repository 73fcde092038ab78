/* The options of every command that reads labelled data. */
#ifndef MINT_CLI_OPTIONS_LEARNER_H
#define MINT_CLI_OPTIONS_LEARNER_H

#include "cli/options/command.h"
#include "learners/model.h"

typedef struct {
    int learner;
    bool log_features, no_selection;
    const char *label, *positive, *text_column, *id_column, *ignore_columns;
} LearnerArguments;

/* Both fill a LearnerArguments. The second is the part that says how to read a file, for a command
 * that trains nothing. */
extern const Option learner_options[];
extern const Option data_file_options[];

Recipe recipe_of(const LearnerArguments *arguments);
DatasetRequest dataset_request_of(const LearnerArguments *arguments, const char *name);

#endif
