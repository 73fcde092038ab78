/* The options of the network reader, for every command that reads a user's graph or scores. */
#ifndef MINT_CLI_OPTIONS_NETWORK_H
#define MINT_CLI_OPTIONS_NETWORK_H

#include "cli/options/command.h"
#include "formats/network.h"

typedef struct {
    NetworkOptions options; /* all but the default score */
    double default_score;
} NetworkArguments;

/* Both fill a NetworkArguments; the second is for a command that reads no scores. */
extern const Option network_options[], graph_file_options[];

/* The result points into `arguments`. */
NetworkOptions network_options_of(const NetworkArguments *arguments);

#endif
