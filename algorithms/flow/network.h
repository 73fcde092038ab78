/* The flow network behind roof.h, private to this folder.
 *
 * Its vertices are literals: 2 i + v stands for x_i = v, and a ^ 1 is the opposite of a. It holds
 * the function as a constant plus costs that are never negative:
 *
 *     surplus   paid when the literal that has it is false
 *     room      of an arc a -> b, paid when a is true and b is false
 *
 * Sending flow from a surplus at a to a surplus at b ^ 1 leaves the function as it is and raises
 * the constant, which ends as the LP's value. The arc a -> b and its mirror b ^ 1 -> a ^ 1 state
 * the same cost, so they are stored once and always carry the same flow. */
#ifndef MINT_ALGORITHMS_FLOW_NETWORK_H
#define MINT_ALGORITHMS_FLOW_NETWORK_H

#include "algorithms/flow/roof.h"

#include <limits.h>

enum { UNREACHED = INT_MAX };

typedef struct {
    double surplus; /* of its literal at depth 0 */
    int parent;     /* the literal that it draws flow from, */
    int inlet;      /* and the place of that arc's room */
    int untried;    /* no earlier arc leads to a parent at its present depth */
    bool queued, orphaned;
} RoofNode;

/* A literal in the search for strong components. */
typedef struct {
    int order, low; /* Tarjan's numbers */
    int arc;        /* the next to try */
    int caller;
} Visit;

struct Roof {
    const Graph *graph;
    bool has_flow;   /* `room` is left from an earlier function */
    int *head;       /* per entry of graph->neighbour: the node's literal v leads to head ^ v */
    double *room;    /* two per edge: see room_place */
    uint64_t *apart; /* a bit per edge: its coupling is positive */
    RoofNode *node;
    int *depth;      /* per literal: its distance from a surplus, or UNREACHED */
    int *queue;      /* two places per node */
    int *orphans;    /* one place per node, and one more */
    Visit *visit;    /* per literal */
    double *scratch; /* per node */
};

/* Where the room of the arc from -> to is kept; that of to -> from is at this place ^ 1. Of an arc
 * and its mirror, the one that starts at the edge's lower node gives the index. */
static inline int room_place(int edge, int from, int to) {
    return 2 * edge + ((from < to ? from : to ^ 1) & 1);
}

/* Makes the flow maximal, given depth 0 at the literals with a surplus and UNREACHED at the rest.
 * Then the literals that have a depth are true in every optimum. False if the deadline passes. */
bool roof_maximise_flow(Roof *roof, const Deadline *deadline);

/* Given a maximal flow, decides every LP_HALF in `value` that some optimum decides, and returns
 * how many are left. */
int roof_resolve_ties(Roof *roof, const Quadratic *f, unsigned char *value);

#endif
