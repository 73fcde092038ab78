/* The implication network behind roof.h (Boros and Hammer, Pseudo-Boolean optimization, 2002).
 * Private to this folder.
 *
 * Its vertices are literals: 2 i + v stands for x_i = v, and a ^ 1 is the opposite of a. It holds
 * the function as a constant plus costs that are never negative:
 *
 *     excess     of a literal, paid when it is false
 *     residual   capacity of an arc a -> b, paid when a is true and b is false
 *
 * Sending flow from an excess at a to an excess at b ^ 1 leaves the function as it is and raises
 * the constant, which ends as the LP's value. The arc a -> b and its mirror b ^ 1 -> a ^ 1 state
 * the same cost, so they are stored once and always carry the same flow. */
#ifndef MINT_ALGORITHMS_FLOW_NETWORK_H
#define MINT_ALGORITHMS_FLOW_NETWORK_H

#include "algorithms/flow/roof.h"
#include "core/arena.h"

#include <limits.h>

enum { UNREACHED = INT_MAX };
enum { STEPS_PER_POLL = 4096 }; /* nodes handled between two looks at the clock */

typedef struct {
    double excess;   /* of its literal at depth 0 */
    int parent;      /* the literal that it gets flow from, */
    int parent_arc;  /* and the arc between them */
    int current_arc; /* no earlier neighbour is a parent at its present depth */
    bool queued, orphaned;
} RoofNode;

/* A literal in the search for strong components. */
typedef struct {
    int order, low; /* Tarjan's numbers */
    int arc;        /* the next to try */
    int caller;
} TarjanEntry;

struct Roof {
    Arena arena;
    const Graph *graph;
    int threads;
    const Deadline *deadline; /* of this solve, or NULL */
    bool stopped;             /* it has passed */
    unsigned long steps;

    bool has_flow;      /* `residual` is left from an earlier function */
    double *residual;   /* two per edge: see arc_index */
    uint64_t *positive; /* a bit per edge: the sign of its coupling */
    int *head;          /* head_at, stored for the search of paths */
    double *slope;      /* per node: the excess of its literal 0, less that of its literal 1 */
    RoofNode *node;
    int *depth;         /* per literal: its distance from an excess, or UNREACHED */
    int *queue;         /* two entries per node */
    int *orphans;       /* one per node, and one more */
    double *size;       /* per node: the sum of its |coefficients| */
    bool *reached;      /* per literal */
    TarjanEntry *entry; /* per literal */
};

/* Where the residual of the arc from -> to is kept; that of to -> from is at this index ^ 1. Of an
 * arc and its mirror, the one that starts at the edge's lower node gives the index. */
static inline int arc_index(int edge, int from, int to) {
    return 2 * edge + ((from < to ? from : to ^ 1) & 1);
}

/* The signs come from a bit set, which on a large graph stays in cache as the couplings do not. */
static inline int is_positive(const Roof *roof, int edge) {
    return (int)(roof->positive[(unsigned)edge / 64] >> (unsigned)edge % 64 & 1);
}

/* For entry k of graph->neighbour: the node's literal v has an arc to this literal ^ v. */
static inline int head_at(const Roof *roof, int k) {
    return 2 * roof->graph->neighbour[k] + is_positive(roof, roof->graph->incident[k]);
}

/* The sum of |slope|. */
double roof_total_excess(const Roof *roof);

/* The invariant: each node's slope is what its own cost and the flow on its edges leave it. */
bool roof_conserves_flow(const Roof *roof, const Quadratic *f);

/* Whether the deadline has passed. */
static inline bool roof_poll(Roof *roof) {
    return roof->stopped |= deadline_passed(roof->deadline);
}

/* The same for inner loops: call it for each node that is handled. */
static inline bool roof_step(Roof *roof) {
    return roof->steps++ % STEPS_PER_POLL == 0 ? roof_poll(roof) : roof->stopped;
}

/* The stages of a solve, in order. Each gives up once the deadline has passed. */

/* Builds the network of f, each edge filled to the same share as before if there is a flow. Returns
 * the LP's objective at x = 1/2. */
double roof_load(Roof *roof, const Quadratic *f, const Deadline *deadline);

/* Cancels most of the excess in `slope`, without looking for paths. True if that proves every
 * node with an edge dominant: the flow is then maximal, and the sign of its slope decides each. */
bool roof_balance(Roof *roof);

/* Pushes the excess to the roots of a spanning forest, along edges whose residuals are `headroom`
 * times the excess at their ends. */
void roof_gather_excess(Roof *roof, double headroom);

/* Gives depth 0 to the literals with an excess, and UNREACHED to the rest. */
void roof_label_excess(Roof *roof);

/* Makes the flow maximal, and leaves in `slope` the excess that remains. The literals with a depth
 * are then true in every optimum. */
void roof_maximise_flow(Roof *roof);

/* Given a maximal flow, decides every LP_HALF in `value` that some optimum decides, and returns
 * how many are left. */
int roof_resolve_ties(Roof *roof, const Quadratic *f, unsigned char *value);

/* One sweep like roof_balance's that also keeps residuals away from 0, by a logarithmic barrier.
 * `scale` is about the excess that this may leave at a node. */
void roof_centre(Roof *roof, double scale);

#endif
