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

typedef struct {
    const NetworkOptions *options;
    const Notes *notes;
    const char *graph_name, *scores_name; /* the latter is NULL without scores */

    Names *names;
    double *score;
    int scored;         /* nodes 0 .. scored - 1 come from the scores */
    long unscored_line; /* where the graph first names another */
    bool respelled;     /* whether the graph has had, say, 7.0 for the 7 of the scores */

    int edges;
    Edge *edge;     /* u < v; repeats are still there */
    uint32_t *line; /* per edge; 0 where the format does not tell */
    EdgeValues weight, covariance;
    long loops;
    size_t score_capacity, edge_capacity, line_capacity;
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

bool draft_has_score(const Draft *draft, const char *id);

/* Gives the default score to the nodes without one, or fails naming them. */
mint_status draft_complete_scores(Draft *draft, mint_error *error);

/* ---- edges.c ---- */

mint_status draft_add_edge(Draft *draft, Link link, mint_error *error);

/* For a file in which some edges have a weight, and `count` do not. */
void draft_note_missing_weights(const Draft *draft, long count);

/* Merges repeats, and checks the covariances against the completed scores. */
mint_status draft_complete_edges(Draft *draft, mint_error *error);

/* ---- One file each. The scores come first. ---- */

mint_status read_scores(Draft *draft, const Text *text, mint_error *error);
mint_status read_edge_list(Draft *draft, const Text *text, mint_error *error);
mint_status read_matrix_market(Draft *draft, const Text *text, mint_error *error);

typedef enum { GRAPH_EDGE_LIST, GRAPH_MATRIX_MARKET, GRAPH_GRAPHML, GRAPH_GML } GraphFormat;

mint_status read_markup(Draft *draft, const Text *text, GraphFormat format, mint_error *error);

#endif
