/* The options that give nodes' true classes. */
#ifndef MINT_CLI_OPTIONS_LABELS_H
#define MINT_CLI_OPTIONS_LABELS_H

#include "cli/options/command.h"

typedef struct {
    const char *path, *positive;
} LabelArguments;

extern const Option label_options[];

#endif
