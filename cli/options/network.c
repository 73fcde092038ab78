#include "cli/options/network.h"

#include <math.h>

#define AT(field) offsetof(NetworkArguments, options.field)

_Static_assert(sizeof(GraphFormat) == sizeof(int), "an OPTION_CHOICE fills an enum as an int");

static const char *const header_names[] = {
    [HEADER_AUTO] = "auto", [HEADER_YES] = "yes", [HEADER_NO] = "no", NULL};

static const char *const format_names[] = {[GRAPH_AUTO] = "auto",
                                           [GRAPH_EDGE_LIST] = "edgelist",
                                           [GRAPH_ADJACENCY_LIST] = "adjlist",
                                           [GRAPH_MATRIX] = "matrix",
                                           [GRAPH_TRANSPOSED] = "transposed",
                                           [GRAPH_SIF] = "sif",
                                           [GRAPH_MATRIX_MARKET] = "mtx",
                                           [GRAPH_GRAPHML] = "graphml",
                                           [GRAPH_GEXF] = "gexf",
                                           [GRAPH_GML] = "gml",
                                           [GRAPH_PAJEK] = "pajek",
                                           [GRAPH_DL] = "dl",
                                           [GRAPH_DOT] = "dot",
                                           [GRAPH_JSON] = "json",
                                           NULL};
static const char *const merge_names[] = {
    [MINT_MERGE_EQUAL] = "equal", [MINT_MERGE_SUM] = "sum", [MINT_MERGE_MAX] = "max", NULL};

/* clang-format off */
#define GRAPH_OPTIONS \
    {"unweighted", OPTION_FLAG, AT(unweighted), .help = "give every edge the weight 1"}, \
    {"merge", OPTION_CHOICE, AT(merge), .fallback = "equal", .choices = merge_names, \
     .help = "the weight of repeated or reversed edges: all must be equal, their sum, or the largest"}, \
    {"graph-format", OPTION_CHOICE, AT(format), "FORMAT", .fallback = "auto", \
     .choices = format_names, .help = "the graph's format, where its content cannot tell"}, \
    {"graph-header", OPTION_CHOICE, AT(header), .fallback = "auto", .choices = header_names, \
     .help = "whether the edge list starts with the names of its columns"}, \
    {"source-column", OPTION_TEXT, AT(source_column), "COLUMN", \
     .help = "the edge list's column with one end of each edge: a name, or a number from 1"}, \
    {"target-column", OPTION_TEXT, AT(target_column), "COLUMN", \
     .help = "its column with the other end"}, \
    {"weight-column", OPTION_TEXT, AT(weight_column), "COLUMN", \
     .help = "its column, or the edges' attribute, with the weight"}, \
    {"id-attribute", OPTION_TEXT, AT(id_attribute), "NAME", \
     .help = "the nodes' attribute with their ids, in GraphML and the like"}, \
    {"bipartite", OPTION_FLAG, AT(bipartite), \
     .help = "the targets are things of another kind, such as products: they are benign and stay"}, \
    {"shared-ids", OPTION_FLAG, AT(shared_ids), \
     .help = "a source and a target with the same id are one node, even under a header such as user,item"}, \
    {"strict", OPTION_FLAG, AT(strict), \
     .help = "guess nothing: each column of each file is named by an option or has its documented name"}
/* clang-format on */

const Option graph_file_options[] = {GRAPH_OPTIONS, {0}};

const Option network_options[] = {
    GRAPH_OPTIONS,
    {"directed", OPTION_FLAG, AT(directed),
     .help = "harm runs only from an edge's source to its target"},
    {"node-column", OPTION_TEXT, AT(node_column), "COLUMN",
     .help = "the column of the scores file with the ids"},
    {"score-column", OPTION_TEXT, AT(score_column), "COLUMN", .help = "its column with the scores"},
    {"cost-column", OPTION_TEXT, AT(cost_column), "COLUMN",
     .help = "its column with the cost of losing a node that is benign; else each costs 1"},
    {"confidence-in", OPTION_TEXT, AT(confidence_in), "COLUMN",
     .help = "its column with a predicted class, if the scores are the confidence in that class"},
    {"default-score", OPTION_REAL, offsetof(NetworkArguments, default_score), "P", .low = 0,
     .high = 1, .help = "the score of nodes that have none, which are otherwise an error"},
    {0}};

NetworkOptions network_options_of(const NetworkArguments *arguments) {
    NetworkOptions options = arguments->options;
    options.default_score = isnan(arguments->default_score) ? NULL : &arguments->default_score;
    return options;
}
