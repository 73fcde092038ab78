/* The options that give nodes' true classes. */
#ifndef MINT_CLI_OPTIONS_LABELS_H
#define MINT_CLI_OPTIONS_LABELS_H

#include "cli/options/command.h"
#include "formats/names.h"

typedef struct {
    const char *path, *positive;
} LabelArguments;

extern const Option label_options[];

/* Makes an entry per node, as core/realised.h takes them, or NULL without --labels. Free it in any
 * case. */
mint_status labels_of(const LabelArguments *arguments, const Names *names, signed char **label,
                      mint_error *error);

#endif
