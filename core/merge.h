/* From edges as data have them, with repeats, reversals and loops, to a simple graph. */
#ifndef MINT_CORE_MERGE_H
#define MINT_CORE_MERGE_H

#include "core/error.h"
#include "core/graph.h"

typedef struct {
    int nodes, edges;
    Edge *edge;                  /* from u to v */
    double *weight, *covariance; /* NULL for all 1, and for all 0; MINT_MERGE_SUM needs weights */
    bool directed;
    mint_merge merge;
    bool forbid_repeats;
} EdgeList;

typedef enum { REPEAT_FORBIDDEN, WEIGHTS_DIFFER, COVARIANCES_DIFFER, WEIGHTS_TOO_LARGE } Conflict;

typedef struct {
    int loops, repeats; /* dropped, and merged */
    int both_ways;      /* pairs of an undirected list that it gives in both directions */
    /* After MINT_BAD_INPUT: the edge `later` joins the same `ends` as `earlier`, and conflicts. */
    Conflict conflict;
    int earlier, later;
    Edge ends;
    double earlier_value, later_value; /* that differ */
} Merging;

/* Each pair of nodes keeps the place of its first edge. The list's arrays are work space. Returns
 * MINT_OK, MINT_NO_MEMORY or MINT_BAD_INPUT, and leaves the message to the caller. */
mint_status graph_merge(EdgeList *list, int threads, Graph **graph, Merging *merging);

#endif
