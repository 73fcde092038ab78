/* The options that give nodes' true classes. */
#ifndef MINT_CLI_OPTIONS_LABELS_H
#define MINT_CLI_OPTIONS_LABELS_H

#include "cli/options/command.h"
#include "formats/labels.h"

typedef struct {
    const char *path, *column, *positive;
} LabelArguments;

extern const Option label_options[];

typedef struct {
    signed char *label; /* per node, or NULL without --labels */
    LabelNames classes;
} Labels;

/* Fails on an option that needs --labels. Call it before reading files. */
mint_status labels_check(const LabelArguments *arguments, mint_error *error);

/* Reads the file, if there is one, and warns if the instance's scores do not fit it. Free `label`
 * in any case. */
mint_status labels_load(const LabelArguments *arguments, const mint_instance *instance,
                        const Names *names, bool strict, Labels *labels, mint_error *error);

#endif
