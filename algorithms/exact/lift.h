/* The semidefinite relaxation with triangle inequalities, at low rank.
 *
 * With spins s = 2x - 1 and one more spin fixed at 1, f is a constant plus a cost for the product
 * of each *pair*: pair e < edges is an edge's two ends, and pair edges + i is node i with the fixed
 * spin. The lift puts a unit vector for each spin, the first axis for the fixed one.
 *
 * A graph too large to certify whole is cut into blocks. An edge between two blocks is *loose*: its
 * product is a number in [-1, 1] that only the cuts tie to the vectors. */
#ifndef MINT_ALGORITHMS_EXACT_LIFT_H
#define MINT_ALGORITHMS_EXACT_LIFT_H

#include "algorithms/effort.h"
#include "algorithms/exact/vector.h"
#include "core/quadratic.h"

#include <stddef.h>

/* The inequality 1 + (sum of three terms) >= 0 on the pairs of a triangle of spins. Term 2 p is
 * the product of pair p, and term 2 p + 1 its negative; an even number of terms is negative. */
typedef struct {
    int term[3];
    float multiplier, step;
} Cut;

/* An iterate. Any vectors and any multipliers >= 0 will do. */
typedef struct {
    double scale; /* the unit of the multipliers, which keeps them in the range of a float */
    double shift; /* what the last certificate needed */
    Vector *vector;
    Cut *cut;
    size_t cuts, capacity;
    int *block;   /* per node, or NULL for one block */
    float *loose; /* per edge, where there are blocks: its product, if it is loose */
} Lift;

static inline int pair_count(const Graph *graph) {
    return graph->edges + graph->nodes;
}

static inline bool is_loose(const Lift *lift, const Graph *graph, int edge) {
    return lift->block && lift->block[graph->edge[edge].u] != lift->block[graph->edge[edge].v];
}

/* Fills `cost`, per pair and in units of `scale`. Returns the constant, in f's own units. */
double pair_costs(const Quadratic *f, double scale, double *cost);

/* Random vectors and no cuts, or NULL when memory runs out. */
Lift *lift_new(const Quadratic *f, Random *random);

/* Cuts a new lift into blocks of at most `size` nodes. False when memory runs out. */
bool lift_use_blocks(Lift *lift, const Quadratic *f, int size, Effort *effort);

void lift_free(Lift *lift);

/* A warm start on `rest`, which is what `value` leaves of `graph`; NULL when memory runs out. */
Lift *lift_restrict(const Lift *lift, const Graph *graph, const unsigned char *value,
                    const Graph *rest);

/* Makes one cut of those that are equal. False when memory runs out. */
bool lift_merge_cuts(Lift *lift, const Graph *graph);

#endif
