/* A network while it is being read. The reader of each file format adds to it; it checks what they
 * add, and finally becomes a Network. A function on a draft reports failure in its `error`. */
#ifndef MINT_FORMATS_NETWORK_DRAFT_H
#define MINT_FORMATS_NETWORK_DRAFT_H

#include "formats/network.h"

#include <math.h>
#include <stdint.h>

/* A value per edge that takes no memory until one differs from the default. */
typedef struct {
    double *value; /* or NULL */
    size_t capacity;
} EdgeValues;

/* From this edge on, each is on the line after the one before. */
typedef struct {
    int edge;
    uint32_t line; /* 0 where the format does not tell */
} LineRun;

/* What the file says of its edges. */
typedef enum { DIRECTION_UNSAID, DIRECTION_DIRECTED, DIRECTION_NONE } Direction;

typedef struct {
    const Text *text; /* of the graph */
    const NetworkOptions *options;
    const Notes *notes;
    mint_error *error;
    const char *file;        /* the name of the file that is being read, for messages */
    const char *scores_name; /* the name of the scores' file, or of what stands in for it */

    Names *names;
    double *score, *cost; /* of the scored nodes; `cost` may be NULL */
    Names *second_ids; /* of the scored nodes, in another column that the graph may have; or NULL */
    int scored;        /* nodes 0 .. scored - 1 come from the scores */
    bool sampling;     /* only the ids are wanted, under every attribute that could hold them */
    bool may_lack_scores; /* the user allows nodes without a score */
    int unscored;         /* how many there are, items apart */
    long unscored_line;   /* where the graph first names such a node */
    bool matched;         /* the graph has named a node with a score */
    bool respelled;       /* the graph has had, say, 7.0 for the 7 of the scores */
    bool like_matrix;     /* it is read as an edge list only because the user named a column */
    Direction direction;
    bool reversed; /* some edges came both ways, and others one way only */

    Edge *edge; /* u < v; repeats are still there */
    LineRun *run;
    int edges, runs;
    EdgeValues weight, covariance;
    long loops, weighted, weightless; /* how many links were loops, had a weight, had none */
    size_t score_capacity, edge_capacity, run_capacity;
} Draft;

/* What a file says of one edge. */
typedef struct {
    int u, v;
    double weight, covariance; /* the weight is NAN if the file gives none */
    long line;
} Link;

/* An error and a note about a line of the draft's `file`, or about all of it if `line` is 0. */
#define DRAFT_FAIL(draft, line, ...) FAIL_AT((draft)->error, (draft)->file, line, __VA_ARGS__)
#define DRAFT_NOTE(draft, line, ...) NOTE_AT((draft)->notes, (draft)->file, line, __VA_ARGS__)

/* ---- nodes.c ---- */

typedef struct {
    char text[32];
} Digits;

/* The id of a node that has only a number, from 0 to INT_MAX. */
Digits digits_of(long number);

/* The node with exactly this id, added if it is new. */
mint_status draft_add_node(Draft *draft, const char *id, long line, int *node);

/* The node that the graph means by `id`, added if it is new. */
mint_status draft_node(Draft *draft, const char *id, long line, int *node);

/* The same for the target of an edge, which in a bipartite graph is an item. */
mint_status draft_target(Draft *draft, const char *id, long line, int *node);

bool draft_has_score(const Draft *draft, const char *id);

/* Whether a table's cell is empty, or a missing value such as NA that no scored node is called. */
static inline bool draft_lacks_id(const Draft *draft, const char *cell) {
    return is_missing(cell) && !draft_has_score(draft, cell);
}

/* Whether the scores can tell an id from anything else. */
static inline bool draft_knows_ids(const Draft *draft) {
    return draft->scored > 0 && !draft->may_lack_scores;
}

/* Makes sure that a file may announce so many nodes, before it takes the time to add them. */
mint_status draft_check_node_count(const Draft *draft, long nodes, long line);

/* The id, 0 or 1, of the first of so many nodes that a file only numbers: as the scores have it, or
 * else `usual`. */
int draft_first_number(const Draft *draft, long nodes, int usual);

/* Fails if no node of the graph has a score, or warns where that may be meant. */
mint_status draft_check_ids_match(const Draft *draft);

/* Fails if a node has no score because its id, or that of a score, has lost digits. */
mint_status draft_check_rounding(const Draft *draft);

/* Gives the default score and cost to the nodes without a row, or fails naming them. */
mint_status draft_complete_scores(Draft *draft);

static inline bool draft_is_item(const Draft *draft, int node) {
    return draft->options->bipartite &&
           strncmp(names_get(draft->names, node), ITEM_PREFIX, strlen(ITEM_PREFIX)) == 0;
}

/* ---- edges.c ---- */

mint_status draft_add_edge(Draft *draft, const Link *link);

/* For an edge that the file calls undirected: where directions count, it is two arcs. */
static inline mint_status draft_add_both_ways(Draft *draft, const Link *link) {
    RETURN_IF_FAILED(draft_add_edge(draft, link));
    Link back = {link->v, link->u, link->weight, link->covariance, link->line};
    return draft->options->directed && link->u != link->v ? draft_add_edge(draft, &back) : MINT_OK;
}

/* Merges repeats, checks the covariances against the completed scores, and builds the graph. */
mint_status draft_build_graph(Draft *draft, Graph **graph);

/* ---- Telling the format ---- */

#define NOT_READ "this looks like %s, which is not read; save the graph as an edge list or GraphML"
#define IF_MATRIX "if this is an adjacency matrix, give " SETTING("graph-format") " matrix"

/* By how the text starts; GRAPH_AUTO for a table. Fails on a format that has no reader. */
mint_status recognise_format(const Text *text, GraphFormat *format, mint_error *error);

/* By the table's shape and the scores' ids. Fails where two readings fit. */
mint_status recognise_table(Draft *draft, GraphFormat *format);

/* ---- The readers, which come after that of the scores ---- */

mint_status read_edge_list(Draft *draft);
mint_status read_adjacency_list(Draft *draft);
mint_status read_matrix(Draft *draft);
mint_status read_transposed(Draft *draft);
mint_status read_sif(Draft *draft);
mint_status read_matrix_market(Draft *draft);
mint_status read_xml(Draft *draft);
mint_status read_gml(Draft *draft);
mint_status read_pajek(Draft *draft);
mint_status read_dl(Draft *draft);
mint_status read_dot(Draft *draft);
mint_status read_json(Draft *draft);

#endif
