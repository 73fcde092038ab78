/* Not LAPACK's: this one is sparse, stops at a deadline, starts no threads, and gives the same
 * bits on every processor. */
#include "algorithms/sdp/certificate.h"
#include "algorithms/sdp/ordering.h"
#include "core/memory.h"

#include <float.h>
#include <math.h>
#include <string.h>

/* The core's lower triangle is kept in bands of 8 rows, each band column by column. */
enum { BAND = 2 * LANES, TILE = 4 /* columns computed together */ };

struct Cholesky {
    const SdpProblem *problem;
    Ordering ordering;
    double *entry; /* beside ordering.below */
    int core_size, bands;
    Quad *core;
    double *reciprocal; /* of the core's diagonal */
    double *column_sum; /* of the core's absolute values */
};

static size_t quads_before(int band) {
    return (size_t)BAND * (size_t)band * (size_t)(band + 1);
}

static double *core_entry(const Cholesky *cholesky, int row, int column) {
    return (double *)(cholesky->core + quads_before(row / BAND)) + column * BAND + row % BAND;
}

static mint_status allocate_factor(Cholesky *cholesky) {
    const Ordering *ordering = &cholesky->ordering;
    cholesky->core_size = cholesky->problem->size - ordering->sparse;
    cholesky->bands = (cholesky->core_size + BAND - 1) / BAND;
    cholesky->entry = NEW(double, ordering->first[ordering->sparse]);
    cholesky->core = quads_new(quads_before(cholesky->bands));
    cholesky->reciprocal = NEW(double, cholesky->core_size);
    cholesky->column_sum = NEW(double, cholesky->core_size);
    bool complete =
        cholesky->entry && cholesky->core && cholesky->reciprocal && cholesky->column_sum;
    return complete ? MINT_OK : MINT_NO_MEMORY;
}

mint_status cholesky_new(const SdpProblem *problem, const Deadline *deadline, Cholesky **cholesky,
                         mint_error *error) {
    Cholesky *fresh = *cholesky = NEW(Cholesky, 1);
    if (!fresh)
        return OUT_OF_MEMORY(error);
    fresh->problem = problem;
    mint_status status = ordering_init(&fresh->ordering, problem, deadline);
    if (status == MINT_OK)
        status = allocate_factor(fresh);
    if (status != MINT_OK) {
        cholesky_free(fresh);
        *cholesky = NULL;
    }
    return status == MINT_NO_MEMORY ? OUT_OF_MEMORY(error) : MINT_OK;
}

void cholesky_free(Cholesky *cholesky) {
    if (!cholesky)
        return;
    ordering_free(&cholesky->ordering);
    free(cholesky->entry);
    quads_free(cholesky->core);
    free(cholesky->reciprocal);
    free(cholesky->column_sum);
    free(cholesky);
}

/* The entry at places row >= column, which the ordering must have foreseen. */
static double *locate(const Cholesky *cholesky, int row, int column) {
    const Ordering *ordering = &cholesky->ordering;
    if (column >= ordering->sparse)
        return core_entry(cholesky, row - ordering->sparse, column - ordering->sparse);
    int k = ordering->first[column];
    while (ordering->below[k] != row)
        k++;
    return &cholesky->entry[k];
}

/* Q + diag(d), with 0 for the pole. */
static void load(Cholesky *cholesky, const double *d) {
    const SdpProblem *problem = cholesky->problem;
    const Ordering *ordering = &cholesky->ordering;
    memset(cholesky->entry, 0, (size_t)ordering->first[ordering->sparse] * sizeof(double));
    memset(cholesky->core, 0, quads_before(cholesky->bands) * sizeof(Quad));
    for (int i = 0; i < problem->size - 1; i++) {
        int column = ordering->place[i];
        *locate(cholesky, column, column) = d[i];
        for (int k = problem->first[i]; k < problem->first[i + 1]; k++)
            if (ordering->place[problem->column[k]] > column)
                *locate(cholesky, ordering->place[problem->column[k]], column) = problem->entry[k];
    }
}

/* Finishes sparse column j and subtracts its outer product from the later columns. */
static bool eliminate_column(Cholesky *cholesky, int j) {
    const int *first = cholesky->ordering.first, *below = cholesky->ordering.below;
    int sparse = cholesky->ordering.sparse, end = first[j + 1], a = first[j] + 1;
    double *entry = cholesky->entry;
    if (!(entry[first[j]] > 0))
        return false;
    double root = entry[first[j]] = sqrt(entry[first[j]]);
    for (int k = a; k < end; k++)
        entry[k] /= root;
    for (; a < end && below[a] < sparse; a++)
        for (int b = a, k = first[below[a]]; b < end; b++) {
            while (below[k] != below[b])
                k++;
            entry[k] -= entry[a] * entry[b];
        }
    for (int b = a; b < end; b++) {
        double *row = core_entry(cholesky, below[b] - sparse, 0), factor = entry[b];
        for (int k = a; k <= b; k++)
            row[(below[k] - sparse) * BAND] -= factor * entry[k];
    }
    return true;
}

/* band[:, j + c] -= sum_{k<j} band[:, k] L[j + c, k] for c < TILE; `rows` points at L[j, 0]. */
INLINED void update_tile(Quad *band, const double *rows, int j) {
    Quad upper[TILE] = {0}, lower[TILE] = {0};
    for (int k = 0; k < j; k++) {
        UNROLLED
        for (int c = 0; c < TILE; c++) {
            upper[c] += band[2 * k] * rows[k * BAND + c];
            lower[c] += band[2 * k + 1] * rows[k * BAND + c];
        }
    }
    UNROLLED
    for (int c = 0; c < TILE; c++) {
        band[2 * (j + c)] -= upper[c];
        band[2 * (j + c) + 1] -= lower[c];
    }
}

/* Computes one band of L from those above it. The pole's pivot is left as it comes. */
VECTORISED static bool factor_band(Cholesky *cholesky, int index) {
    Quad *band = cholesky->core + quads_before(index);
    for (int j = 0; j < (index + 1) * BAND; j++) {
        const double *row = core_entry(cholesky, j, 0);
        if (j % TILE == 0)
            update_tile(band, row, j);
        for (int k = j - j % TILE; k < j; k++) {
            band[2 * j] -= band[2 * k] * row[k * BAND];
            band[2 * j + 1] -= band[2 * k + 1] * row[k * BAND];
        }
        if (j == cholesky->core_size - 1)
            break;
        if (j >= index * BAND) {
            if (!(row[j * BAND] > 0))
                return false;
            cholesky->reciprocal[j] = 1 / sqrt(row[j * BAND]);
        }
        band[2 * j] *= cholesky->reciprocal[j];
        band[2 * j + 1] *= cholesky->reciprocal[j];
    }
    return true;
}

/* The sum of the entries of |L| |L'|. Entry by entry, L L' is within (size + 4) eps |L| |L'| of the
 * matrix that was factored: the usual backward error of Cholesky's method. */
static double absolute_product(Cholesky *cholesky) {
    const int *first = cholesky->ordering.first;
    double total = 0, *core_sum = cholesky->column_sum;
    for (int j = 0; j < cholesky->ordering.sparse; j++) {
        double sum = 0;
        for (int k = first[j]; k < first[j + 1]; k++)
            sum += fabs(cholesky->entry[k]);
        total += sum * sum;
    }
    for (int i = 0; i < cholesky->core_size; i++) {
        const double *row = core_entry(cholesky, i, 0);
        for (int j = 0; j < i; j++)
            core_sum[j] += fabs(row[j * BAND]);
        core_sum[i] = row[i * BAND];
    }
    for (int j = 0; j < cholesky->core_size - 1; j++)
        total += core_sum[j] * core_sum[j];
    return total;
}

double cholesky_bound(Cholesky *cholesky, const double *d, const Deadline *deadline) {
    const SdpProblem *problem = cholesky->problem;
    load(cholesky, d);
    for (int j = 0; j < cholesky->ordering.sparse; j++)
        if (deadline_passed(deadline) || !eliminate_column(cholesky, j))
            return -INFINITY;
    for (int band = 0; band < cholesky->bands; band++)
        if (deadline_passed(deadline) || !factor_band(cholesky, band))
            return -INFINITY;

    /* The pole's d is whatever lifts its pivot to 0. */
    double trace = -*core_entry(cholesky, cholesky->core_size - 1, cholesky->core_size - 1);
    for (int i = 0; i < problem->size - 1; i++)
        trace += d[i];
    double backward_error = (problem->size + 4) * DBL_EPSILON * absolute_product(cholesky);
    double depth = problem->unit * (trace + backward_error) / 2;
    if (!isfinite(depth))
        return -INFINITY;
    return problem->offset - depth - sdp_rounding_allowance(problem, depth);
}
