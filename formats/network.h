/* A user's graph and scores: the one reader that every subcommand shares. docs/formats.md lists
 * the forms that it takes. */
#ifndef MINT_FORMATS_NETWORK_H
#define MINT_FORMATS_NETWORK_H

#include "core/graph.h"
#include "formats/ids.h"
#include "formats/table/table.h"

#define ITEM_PREFIX "item:" /* the target 7 of a bipartite graph is the node item:7 */

/* Up to GRAPH_SIF a file may have a header. From GRAPH_GRAPHML on it has attributes. */
typedef enum {
    GRAPH_AUTO,
    GRAPH_EDGE_LIST,
    GRAPH_ADJACENCY_LIST,
    GRAPH_SIF,
    GRAPH_MATRIX,
    GRAPH_TRANSPOSED,
    GRAPH_MATRIX_MARKET,
    GRAPH_GRAPHML,
    GRAPH_GEXF,
    GRAPH_GML,
    GRAPH_PAJEK,
    GRAPH_DL,
    GRAPH_DOT,
    GRAPH_JSON
} GraphFormat;

/* Zeroed, it asks for the defaults. A column is a name, or a number from 1; NULL finds it. */
typedef struct {
    GraphFormat format;
    mint_merge merge;
    HeaderPresence header; /* of an edge list */
    int threads;           /* 0 counts as 1; the result is the same for any number */
    bool unweighted;
    bool directed;   /* an edge runs from its source to its target */
    bool bipartite;  /* the targets are items, which share no ids with the sources */
    bool shared_ids; /* a source and a target with one id are one node, whatever their columns'
                        names */
    bool strict;     /* each column is named by a setting, or has its documented name */
    const char *source_column, *target_column, *weight_column;
    const char *node_column, *score_column;
    const char *cost_column;     /* of the scores file; NULL reads no costs */
    const char *confidence_in;   /* the column of classes in which the scores are the confidence */
    const char *id_attribute;    /* of the nodes in a graph file */
    const double *default_score; /* for nodes without one; NULL makes them an error */
    int max_nodes, max_edges;    /* limits below GRAPH_MAX_NODES and GRAPH_MAX_EDGES, or 0 */
    const Names *table_ids; /* in place of scores, the first nodes: those of some table's rows */
} NetworkOptions;

typedef struct {
    Graph *graph;
    Names *names;  /* each node's id: UTF-8, not blank, with no control character but tabs */
    double *score; /* per node; NULL when no scores were read */
    double *cost;  /* per node, 0 to MAX_WEIGHT, 1 without a row; NULL without cost_column */
    bool *item;    /* per node: whether it is an item, whose score is 0; NULL unless bipartite */
} Network;

/* Nodes are numbered in the order of the scores file, then of first mention in the graph's.
 * `scores_path` may be NULL, and either path may be "-". Free the result even after a failure. */
mint_status network_read(const char *graph_path, const char *scores_path,
                         const NetworkOptions *options, const Notes *notes, Network *network,
                         mint_error *error);

/* As network_read, for texts in memory. It frees `graph` as soon as it can, to save memory. */
mint_status network_parse(Text *graph, const Text *scores, const NetworkOptions *options,
                          const Notes *notes, Network *network, mint_error *error);

/* The ids that a graph's text has when it is read by itself, up to about `most`; where nodes have
 * attributes, all that could be ids. They show which column of a table has the ids. A graph that
 * cannot be read gives those before the fault. NULL when memory runs out. */
Names *network_sample_ids(const Text *graph, const NetworkOptions *options, int most);

void network_free(Network *network);

#endif
