#include "cli/options/network.h"

#include <math.h>

#define AT(field) offsetof(NetworkArguments, field)

static const char *const header_names[] = {
    [HEADER_AUTO] = "auto", [HEADER_YES] = "yes", [HEADER_NO] = "no", NULL};

/* clang-format off */
#define GRAPH_OPTIONS \
    {"unweighted", OPTION_FLAG, AT(unweighted), .help = "give every edge the weight 1"}, \
    {"graph-header", OPTION_CHOICE, AT(header), .fallback = "auto", .choices = header_names, \
     .help = "whether the edge list starts with the names of its columns"}, \
    {"source-column", OPTION_TEXT, AT(source_column), "COLUMN", \
     .help = "the edge list's column with one end of each edge: a name, or a number from 1"}, \
    {"target-column", OPTION_TEXT, AT(target_column), "COLUMN", \
     .help = "its column with the other end"}, \
    {"weight-column", OPTION_TEXT, AT(weight_column), "COLUMN", \
     .help = "its column, or the edges' attribute, with the weight"}
/* clang-format on */

const Option graph_file_options[] = {GRAPH_OPTIONS, {0}};

const Option network_options[] = {
    GRAPH_OPTIONS,
    {"node-column", OPTION_TEXT, AT(node_column), "COLUMN",
     .help = "the column of the scores file with the ids"},
    {"score-column", OPTION_TEXT, AT(score_column), "COLUMN", .help = "its column with the scores"},
    {"default-score", OPTION_REAL, AT(default_score), "P", .low = 0, .high = 1,
     .help = "the score of nodes that have none, which are otherwise an error"},
    {0}};

NetworkOptions network_options_of(const NetworkArguments *arguments) {
    return (NetworkOptions){.unweighted = arguments->unweighted,
                            .header = (HeaderPresence)arguments->header,
                            .source_column = arguments->source_column,
                            .target_column = arguments->target_column,
                            .weight_column = arguments->weight_column,
                            .node_column = arguments->node_column,
                            .score_column = arguments->score_column,
                            .default_score =
                                isnan(arguments->default_score) ? NULL : &arguments->default_score};
}
