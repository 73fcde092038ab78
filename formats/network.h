/* A user's graph and scores: the one reader that every subcommand shares. */
#ifndef MINT_FORMATS_NETWORK_H
#define MINT_FORMATS_NETWORK_H

#include "core/error.h"
#include "core/graph.h"

typedef struct Names Names;

/* Zeroed, it asks for the defaults. */
typedef struct {
    bool unweighted;
    const char *node_column, *score_column; /* NULL: find them by their usual names */
    const double *default_score;            /* for nodes without one; NULL makes them an error */
} NetworkOptions;

typedef struct {
    Graph *graph;
    Names *names;  /* each node's id */
    double *score; /* per node; NULL when no scores were read */
} Network;

/* Nodes are numbered in the order of the scores file, then of first mention in the graph's.
 * `scores_path` may be NULL, and either path may be "-". Free the result even after a failure. */
mint_status network_read(const char *graph_path, const char *scores_path,
                         const NetworkOptions *options, const Notes *notes, Network *network,
                         mint_error *error);
void network_free(Network *network);

#endif
