/* The semidefinite relaxation with triangle inequalities (Rendl, Rinaldi, Wiegele 2010), at low
 * rank (Burer and Monteiro 2003).
 *
 * With spins s = 2x - 1 and one more spin fixed at 1, the *pole*,
 *
 *     f = constant + sum over pairs of cost * (the product of the pair's two spins).
 *
 * Pair e < edges is an edge's two ends, and pair edges + i is node i with the pole. The relaxation
 * has a unit vector for each spin, and the first axis for the pole. Its *cuts* are inequalities
 * that any three spins obey: 1 + s_i s_j + s_j s_k + s_k s_i >= 0, also with one spin negated.
 *
 * A graph too large to factor whole is divided into blocks. The product on a *cross edge*, between
 * two blocks, is a number in [-1, 1] that only the cuts tie to the vectors.
 *
 * A budget adds the inequalities of budget_rows.h. Such an iterate has no blocks, no subproblems,
 * no conditional bounds, and only the cuts through the pole, as the others gain too little there.
 *
 * Functions here return false, or NULL, when memory runs out. */
#ifndef MINT_ALGORITHMS_EXACT_TRIANGLE_SDP_H
#define MINT_ALGORITHMS_EXACT_TRIANGLE_SDP_H

#include "algorithms/effort.h"
#include "algorithms/exact/budget_rows.h"
#include "algorithms/exact/tuning.h"
#include "core/arena.h"
#include "core/quadratic.h"

/* 1 + (the sum of three terms) >= 0. Term 2 p is the product of pair p, and term 2 p + 1 its
 * negative; an even number of terms is negative. */
typedef struct {
    int term[3];
    float multiplier, step;
} Cut;

/* An iterate. Any vectors and any multipliers >= 0 give a valid bound. */
typedef struct {
    double scale; /* the unit of the multipliers, which keeps them in the range of a float */
    double shift; /* of the diagonal, that the last certificate needed */
    int rounds;   /* so far, its ancestors' included */
    Vector *vector;
    Cut *cut;
    size_t cuts, capacity;
    int *block;   /* per node, or NULL for one block */
    float *cross; /* per edge, where there are blocks: its product, if it is a cross edge */
    BudgetRow row[MAX_BUDGET_ROWS];
    int rows;
    Arena arena; /* has all arrays but `cut`, which grows */
} TriangleSdp;

static inline int pair_count(const Graph *graph) {
    return graph->edges + graph->nodes;
}

static inline bool is_cross_edge(const TriangleSdp *sdp, const Graph *graph, int edge) {
    return sdp->block && sdp->block[graph->edge[edge].u] != sdp->block[graph->edge[edge].v];
}

/* Minus the gradient, in one node's vector, of the sum of `cost` times each pair's product. */
INLINED void descent_direction(const Graph *graph, const float *cost, const Vector *vector,
                               int node, Vector *direction) {
    Vector even = {.half = {{-cost[graph->edges + node]}}}, odd = {0}; /* two chains of additions */
    int k = graph->first[node], end = graph->first[node + 1];
    for (; k + 1 < end; k += 2) {
        vector_add(&even, -cost[graph->incident[k]], &vector[graph->neighbour[k]]);
        vector_add(&odd, -cost[graph->incident[k + 1]], &vector[graph->neighbour[k + 1]]);
    }
    if (k < end)
        vector_add(&even, -cost[graph->incident[k]], &vector[graph->neighbour[k]]);
    direction->half[0] = even.half[0] + odd.half[0];
    direction->half[1] = even.half[1] + odd.half[1];
}

/* The same for the budget's rows, whose sums are given. */
INLINED void add_row_descent(const TriangleSdp *sdp, const RowSums *sums, int node, const Vector *v,
                             Vector *direction) {
    for (int r = 0; r < sdp->rows; r++)
        row_descent(&sdp->row[r], &sums[r], node, v, direction);
}

/* Turns `v`, the node's vector, to `direction`, and keeps the rows' sums up to date. */
INLINED void turn_vector(const TriangleSdp *sdp, RowSums *sums, int node, Vector *v,
                         const Vector *direction) {
    Vector change = {.half = {-v->half[0], -v->half[1]}};
    vector_normalise(v, direction);
    vector_add(&change, 1, v);
    for (int r = 0; r < sdp->rows; r++)
        row_follow(&sdp->row[r], &sums[r], node, &change);
}

/* Random vectors and no cuts. */
TriangleSdp *triangle_sdp_new(const Quadratic *f, Random *random);
void triangle_sdp_free(TriangleSdp *sdp);

/* Adds the row that at most `budget` of the nodes marked in `member` go; NULL marks all. `price` is
 * a guess at its multiplier, in the units of f. There must be room for it. */
bool triangle_sdp_add_row(TriangleSdp *sdp, int nodes, const bool *member, int budget,
                          double price);

/* A warm start on `rest`, which is what `value` leaves undecided of `graph`. */
TriangleSdp *triangle_sdp_restrict(const TriangleSdp *sdp, const Graph *graph,
                                   const unsigned char *value, const Graph *rest);

/* blocks.c: divides a new iterate into tightly coupled blocks of at most `size` nodes. */
bool triangle_sdp_use_blocks(TriangleSdp *sdp, const Quadratic *f, int size, Effort *effort);

/* separate.c: drops the cuts whose multiplier is 0, and adds those that `product` violates. */
bool triangle_sdp_separate(TriangleSdp *sdp, const Graph *graph, const float *product,
                           Effort *effort);

/* primal_dual.c: runs `rounds` rounds, each a separation and a run of steps. */
bool triangle_sdp_improve(TriangleSdp *sdp, const Quadratic *f, int rounds, Effort *effort);

typedef struct {
    double bound;             /* on f; -INFINITY if the effort ran out first */
    double (*conditional)[2]; /* the caller's array, or NULL: [i][x] bounds f where x_i = x */
} Certificate;

/* certify.c: proves bounds from any iterate. A conditional bound is raised above `bound` only where
 * it has a chance of reaching `cutoff`, and never where there are blocks. */
bool triangle_sdp_certify(TriangleSdp *sdp, const Quadratic *f, double cutoff, Effort *effort,
                          Certificate *certificate);

/* certify.c: finds whether f can be certified without blocks in `max_work` steps. */
bool triangle_sdp_fits(const Quadratic *f, double max_work, Effort *effort, bool *fits);

#endif
