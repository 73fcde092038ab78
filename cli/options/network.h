/* The options of the network reader, for every command that reads a user's graph or scores. */
#ifndef MINT_CLI_OPTIONS_NETWORK_H
#define MINT_CLI_OPTIONS_NETWORK_H

#include "cli/options/command.h"
#include "formats/network.h"

typedef struct {
    bool unweighted;
    int format, merge, header;
    const char *source_column, *target_column, *weight_column;
    const char *node_column, *score_column, *confidence_in, *id_attribute;
    double default_score;
} NetworkArguments;

/* Both fill a NetworkArguments; the second is for a command that reads no scores. */
extern const Option network_options[], graph_file_options[];

/* The result points into `arguments`. */
NetworkOptions network_options_of(const NetworkArguments *arguments);

#endif
