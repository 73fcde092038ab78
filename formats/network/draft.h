/* A network while it is being read. The reader of each file format adds to it; it checks what they
 * add, and finally becomes a Network. */
#ifndef MINT_FORMATS_NETWORK_DRAFT_H
#define MINT_FORMATS_NETWORK_DRAFT_H

#include "formats/network.h"

#include <stdint.h>

/* A value per edge that takes no room until one differs from the usual. */
typedef struct {
    double *value; /* or NULL */
    size_t capacity;
} EdgeValues;

/* From this edge on, each is on the line after the one before. */
typedef struct {
    int edge;
    uint32_t line; /* 0 where the format does not tell */
} LineRun;

typedef struct {
    const NetworkOptions *options;
    const Notes *notes;
    const char *graph_name, *scores_name; /* the latter is NULL without scores */

    Names *names;
    double *score;
    int scored;           /* nodes 0 .. scored - 1 come from the scores */
    bool sampling;        /* only the ids are wanted, under every attribute that could hold them */
    bool may_lack_scores; /* by the user's leave */
    long unscored_line;   /* where the graph first names another */
    bool matched;         /* whether draft_node has met a node with a score */
    bool respelled;       /* whether the graph has had, say, 7.0 for the 7 of the scores */

    int edges;
    Edge *edge; /* u < v; repeats are still there */
    LineRun *run;
    int runs;
    EdgeValues weight, covariance;
    long loops;
    size_t score_capacity, edge_capacity, run_capacity;
} Draft;

/* What a file says of one edge. */
typedef struct {
    int u, v;
    double weight, covariance;
    long line;
} Link;

/* ---- nodes.c ---- */

int draft_max_nodes(const Draft *draft);

/* The node with exactly this id, added if it is new. `name` and `line` are for messages. */
mint_status draft_add_node(Draft *draft, const char *id, const char *name, long line, int *node,
                           mint_error *error);

/* The node that the graph means by `id`, added if it is new. */
mint_status draft_node(Draft *draft, const char *id, long line, int *node, mint_error *error);

/* The same for the id that is this number. */
mint_status draft_numbered_node(Draft *draft, long number, long line, int *node, mint_error *error);

bool draft_has_score(const Draft *draft, const char *id);

/* Whether the scores can tell an id from anything else. */
static inline bool draft_knows_ids(const Draft *draft) {
    return draft->scored > 0 && !draft->may_lack_scores;
}

/* Makes sure that a file may announce so many nodes, before it takes the time to add them. */
mint_status draft_check_node_count(const Draft *draft, long nodes, long line, mint_error *error);

/* The id, 0 or 1, of the first of so many nodes that a file only numbers: as the scores have it, or
 * else `usual`. */
int draft_first_number(const Draft *draft, long nodes, int usual);

/* Fails if no node of the graph has a score, or warns where that may be meant. */
mint_status draft_check_ids_match(const Draft *draft, mint_error *error);

/* Gives the default score to the nodes without one, or fails naming them. */
mint_status draft_complete_scores(Draft *draft, mint_error *error);

/* ---- edges.c ---- */

mint_status draft_add_edge(Draft *draft, const Link *link, mint_error *error);

/* Makes room at once for about so many, which is quicker than growing. False without memory. */
bool draft_expect_edges(Draft *draft, size_t edges);

/* For a file in which some edges have a weight, and `count` do not. */
void draft_note_missing_weights(const Draft *draft, long count);

/* Merges repeats, checks the covariances against the completed scores, and builds the graph. */
mint_status draft_build_graph(Draft *draft, Graph **graph, mint_error *error);

/* ---- Telling the format ---- */

#define NOT_READ "which is not read; save the graph as an edge list or GraphML"

/* By how the text starts; GRAPH_AUTO for a table. Fails on a format that has no reader. */
mint_status recognise_format(const Text *text, GraphFormat *format, mint_error *error);

/* By its shape and the scores' ids. Fails where two readings fit. */
mint_status recognise_table(const Draft *draft, const Text *text, GraphFormat *format,
                            mint_error *error);

/* ---- The readers. The scores come first. ---- */

/* It may look at the graph, to tell which of its columns has the ids. */
mint_status read_scores(Draft *draft, const Text *text, const Text *graph, mint_error *error);

/* Up to about `most` of the graph's ids, as far as it can be read alone; where nodes have
 * attributes, any of those that could be ids. Free them in any case. */
mint_status sample_graph_ids(const Text *graph, const NetworkOptions *options, int most,
                             Names **ids, mint_error *error);

mint_status read_edge_list(Draft *draft, const Text *text, mint_error *error);
mint_status read_adjacency_list(Draft *draft, const Text *text, mint_error *error);
mint_status read_matrix(Draft *draft, const Text *text, mint_error *error);
mint_status read_transposed(Draft *draft, const Text *text, mint_error *error);
mint_status read_sif(Draft *draft, const Text *text, mint_error *error);
mint_status read_matrix_market(Draft *draft, const Text *text, mint_error *error);
mint_status read_xml(Draft *draft, const Text *text, mint_error *error);
mint_status read_gml(Draft *draft, const Text *text, mint_error *error);
mint_status read_pajek(Draft *draft, const Text *text, mint_error *error);
mint_status read_dl(Draft *draft, const Text *text, mint_error *error);
mint_status read_dot(Draft *draft, const Text *text, mint_error *error);
mint_status read_json(Draft *draft, const Text *text, mint_error *error);

#endif
