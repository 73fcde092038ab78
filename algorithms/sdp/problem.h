/* The paper's homogeneous problem, and its relaxation to unit vectors:
 *
 *     loss = offset + unit * sum_{i<j} Q_ij s_i s_j,   s in {-1, 1}^size
 *     SDP:   offset + unit * sum_{i<j} Q_ij v_i . v_j
 *
 * The last row is the extra coordinate, the *pole*; a node is removed when it sides with the pole.
 * A node without couplings, such as a forced one, has no row: the relaxation is exact for it. */
#ifndef MINT_ALGORITHMS_SDP_PROBLEM_H
#define MINT_ALGORITHMS_SDP_PROBLEM_H

#include "algorithms/linalg/cholesky.h"
#include "algorithms/sdp.h"
#include "core/simd.h"

typedef struct {
    int size;  /* rows, the pole included */
    int *node; /* per row but the pole */
    /* Q is symmetric with an empty diagonal. Row i has entry[k] in column[k] for first[i] <= k <
     * first[i + 1]. Columns before i come first, up to upper[i], and the pole's comes last. */
    int *first, *upper, *column;
    double *entry;
    double offset;
    double unit;        /* a power of two that keeps the entries near 1 or below */
    double magnitude;   /* unit * sum_{i<j} |Q_ij| */
    double ceiling;     /* the paper's c on the scale of the loss: no decision loses more */
    double least_scale; /* the price of one node and one edge of the least weight */
} SdpProblem;

/* Decides the nodes without a row in `removed`. The problem's arrays go in the arena. */
mint_status sdp_problem_init(SdpProblem *problem, Arena *arena, const Instance *instance,
                             bool *removed, mint_error *error);

static inline SparseMatrix sdp_matrix(const SdpProblem *problem) {
    return (SparseMatrix){problem->size, problem->first, problem->column, .entry = problem->entry};
}

static inline double sdp_pole_entry(const SdpProblem *problem, int row) {
    return problem->entry[problem->first[row + 1] - 1];
}

/* What a relative gap at `value` is measured against. The relaxation's value may be 0 or cross it,
 * so the scale has a floor, which is in the unit of the costs. */
static inline double sdp_gap_scale(const SdpProblem *problem, double value) {
    return fmax(problem->least_scale, fabs(value));
}

/* What to take off a bound for rounding, when it sums terms of total size `terms`. */
double sdp_rounding_allowance(const SdpProblem *problem, double terms);

/* The bound that the diagonal `d` proves, by a factor made for sdp_matrix(); or -INFINITY. */
double sdp_dual_bound(const SdpProblem *problem, Cholesky *cholesky, const double *d,
                      const Deadline *deadline);

/* pairwise.c: raises `*bound` to a weaker one that takes linear time and memory. That is finite
 * even if the deadline has passed. False when memory runs out. */
bool sdp_pairwise_bound(const SdpProblem *problem, const SdpSettings *settings, double *bound);

/* A feasible point X = V V'. */
typedef struct {
    int packs;       /* of LANES4 coordinates, in each vector; even */
    Double4 *vector; /* a unit vector per row */
} SdpPoint;

static inline Double4 *sdp_vector(const SdpPoint *point, int row) {
    return point->vector + (size_t)row * (size_t)point->packs;
}

INLINED double sdp_dot(const SdpPoint *point, int i, int j) {
    const Double4 *a = sdp_vector(point, i), *b = sdp_vector(point, j);
    Double4 sum = {0};
    for (int q = 0; q < point->packs; q++)
        sum += a[q] * b[q];
    return pack4_sum(&sum);
}

void sdp_normalise(SdpPoint *point, int row);

/* The SDP's objective there. */
double sdp_value(const SdpProblem *problem, const SdpPoint *point);

/* rounding.c: writes the best of `settings->roundings` samples into `removed`, for the nodes with a
 * row. At the deadline it stops, after at least one. False when memory runs out. */
bool sdp_round(const SdpProblem *problem, const SdpPoint *point, const SdpSettings *settings,
               bool *removed);

/* rounding.c: the mean loss of one sample, offset + unit (2 / pi) sum_{i<j} Q_ij arcsin X_ij. */
double sdp_expected_loss(const SdpProblem *problem, const SdpPoint *point);

struct SdpBackend {
    const char *name;
    int max_nodes;
    /* For size >= 2. Gives a certified bound, and a point whose vectors are in the arena. */
    mint_status (*solve)(const SdpProblem *problem, const SdpSettings *settings, Arena *arena,
                         SdpPoint *point, double *bound, mint_error *error);
};

#endif
