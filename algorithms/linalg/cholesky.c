/* Cholesky's method, M = L L': right-looking on the sparse columns, then by bands of rows on the
 * dense core. The pole's row of L comes out as L^-1 h. The error bound is Theorem 10.3 of Higham,
 * Accuracy and Stability of Numerical Algorithms.
 *
 * A square is one more variable, which keeps the matrix sparse:
 *
 *     (c.v)^2 = max over t of 2 t (c.v) - t^2,        -(c.v)^2 = min over t of 2 t (c.v) + t^2.
 *
 * The first kind has a negative pivot, so the factorisation is L J L' with signs on J's diagonal.
 * The form is then at least its value at the t for which those columns of L contribute nothing.
 *
 * Unlike LAPACK's, it is sparse, stops at a deadline, and gives the same bits on any processor. */
#include "algorithms/linalg/cholesky.h"

#include "core/simd.h"
#include "core/tolerance.h"

#include <string.h>

/* The core's lower triangle is kept in bands of 8 rows, each band column by column. */
enum {
    BAND = 2 * LANES4,
    TILE = 4, /* columns computed together */
    PANEL = 4 /* bands that stay in the cache, while all later ones are solved against them */
};

/* Prices in the steps of algorithms/effort.h, in a solve: for a column, and a product in the core.
 */
static const double COLUMN_SOLVED = 8, CORE_PRODUCT = 0.12;

struct Cholesky {
    SparseMatrix q;
    Ordering ordering;
    double *entry; /* beside ordering.below */
    int core_size, bands;
    Double4 *core;
    double *reciprocal; /* of the core's diagonal */
    double *scratch;    /* per place */
    double *extent;     /* per place: a bound on the length of its variable */
    double work;
    Arena arena;
};

static size_t packs_before(int band) {
    return (size_t)BAND * (size_t)band * (size_t)(band + 1);
}

static double *core_entry(const Cholesky *cholesky, int row, int column) {
    return (double *)(cholesky->core + packs_before(row / BAND)) + column * BAND + row % BAND;
}

static bool allocate_factor(Cholesky *cholesky) {
    const Ordering *ordering = &cholesky->ordering;
    Arena *arena = &cholesky->arena;
    cholesky->core_size = cholesky->q.size - ordering->sparse;
    cholesky->bands = (cholesky->core_size + BAND - 1) / BAND;
    cholesky->entry = NEW_IN(arena, double, ordering->first[ordering->sparse]);
    cholesky->core = NEW_IN(arena, Double4, packs_before(cholesky->bands));
    cholesky->reciprocal = NEW_IN(arena, double, cholesky->core_size);
    cholesky->scratch = NEW_IN(arena, double, cholesky->q.size);
    cholesky->extent = NEW_IN(arena, double, cholesky->q.size);
    cholesky->work = ordering->work;
    return !arena->failed;
}

bool cholesky_new(SparseMatrix q, double max_work, const Deadline *deadline, Cholesky **cholesky) {
    Cholesky *fresh = *cholesky = NEW(Cholesky, 1);
    if (!fresh)
        return false;
    fresh->q = q;
    mint_status status = ordering_init(&fresh->ordering, &fresh->arena, q, max_work, deadline);
    if (status == MINT_OK && allocate_factor(fresh))
        return true;
    cholesky_free(fresh);
    *cholesky = NULL;
    return status == MINT_UNAVAILABLE || status == MINT_STOPPED;
}

void cholesky_free(Cholesky *cholesky) {
    if (!cholesky)
        return;
    free(cholesky->ordering.below);
    arena_free(&cholesky->arena);
    free(cholesky);
}

/* The entry at places row >= column, which the ordering must have foreseen. */
static double *locate(const Cholesky *cholesky, int row, int column) {
    const Ordering *ordering = &cholesky->ordering;
    if (column >= ordering->sparse)
        return core_entry(cholesky, row - ordering->sparse, column - ordering->sparse);
    int k = ordering->first[column];
    for (int count = ordering->first[column + 1] - k; count > 1; count -= count / 2)
        k += ordering->below[k + count / 2] <= row ? count / 2 : 0;
    return &cholesky->entry[k];
}

/* Q + diag(d), with 0 for the pole. */
static void load(Cholesky *cholesky, const double *d) {
    const SparseMatrix *q = &cholesky->q;
    const Ordering *ordering = &cholesky->ordering;
    memset(cholesky->entry, 0, (size_t)ordering->first[ordering->sparse] * sizeof(double));
    memset(cholesky->core, 0, packs_before(cholesky->bands) * sizeof(Double4));
    int inner = inner_rows(q);
    for (int i = 0; i < inner; i++) {
        int place = ordering->place[i];
        *locate(cholesky, place, place) = d[i];
        for (int k = q->first[i]; k < q->first[i + 1]; k++) {
            int other = ordering->place[q->column[k]];
            if (other > place)
                *locate(cholesky, other, place) = q->entry[k];
            else if (q->column[k] >= inner)
                *locate(cholesky, place, other) = q->entry[k];
        }
    }
    for (int k = 0; k < 2 * q->squares; k++) {
        int place = ordering->place[inner + k];
        *locate(cholesky, place, place) = k < q->squares ? -1 : 1;
    }
}

/* Finishes sparse column j and subtracts its outer product from the later columns. */
static bool eliminate_column(Cholesky *cholesky, int j) {
    const int *first = cholesky->ordering.first, *below = cholesky->ordering.below;
    int sparse = cholesky->ordering.sparse, end = first[j + 1], a = first[j] + 1;
    double *entry = cholesky->entry, sign = j < sparse - cholesky->q.squares ? 1 : -1;
    if (!(sign * entry[first[j]] > 0))
        return false;
    double root = entry[first[j]] = sqrt(sign * entry[first[j]]);
    for (int k = a; k < end; k++)
        entry[k] /= root;
    for (; a < end && below[a] < sparse; a++)
        for (int b = a, k = first[below[a]]; b < end; b++) {
            while (below[k] != below[b])
                k++;
            entry[k] -= sign * entry[a] * entry[b];
        }
    for (int b = a; b < end; b++) {
        double *row = core_entry(cholesky, below[b] - sparse, 0), factor = sign * entry[b];
        for (int k = a; k <= b; k++)
            row[(below[k] - sparse) * BAND] -= factor * entry[k];
    }
    return true;
}

/* band[:, j + c] -= sum_{k<j} band[:, k] L[j + c, k] for c < TILE; `rows` points at L[j, 0]. */
INLINED void update_tile(Double4 *band, const double *rows, int j) {
    Lanes8 sum[TILE] = {0};
    double(*column)[BAND] = (double(*)[BAND])band;
    for (int k = 0; k < j; k++) {
        UNROLLED
        for (int c = 0; c < TILE; c++)
            EACH_LANE (l)
                sum[c][l] += column[k][l] * rows[k * BAND + c];
    }
    UNROLLED
    for (int c = 0; c < TILE; c++)
        EACH_LANE (l)
            column[j + c][l] -= sum[c][l];
}

/* Computes a band of L, in the columns of the bands from `begin` to before `end`, from those bands
 * and its own earlier columns. The pole's pivot is left as it comes. */
VECTORISED_512 static bool factor_band(Cholesky *cholesky, int index, int begin, int end) {
    Double4 *band = cholesky->core + packs_before(index);
    for (int j = begin * BAND; j < end * BAND; j++) {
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

/* The sum of |L_ij| extent_i in sparse column j, from its entry `from` on. */
static double column_extent(const Cholesky *cholesky, int j, int from) {
    double sum = 0;
    for (int k = from; k < cholesky->ordering.first[j + 1]; k++)
        sum += fabs(cholesky->entry[k]) * cholesky->extent[cholesky->ordering.below[k]];
    return sum;
}

/* A sign has the extent 1, and a square's variable that of the t which is chosen for it. */
static void set_extents(Cholesky *cholesky) {
    const SparseMatrix *q = &cholesky->q;
    const Ordering *ordering = &cholesky->ordering;
    int inner = inner_rows(q), subtracted = inner + q->squares;
    for (int i = 0; i < q->size; i++)
        cholesky->extent[ordering->place[i]] = i < inner || i == q->size - 1;
    for (int k = 0; q->squares > 0 && k < q->first[inner]; k++)
        if (q->column[k] >= subtracted && q->column[k] < q->size - 1)
            cholesky->extent[ordering->place[q->column[k]]] += fabs(q->entry[k]);
    for (int j = ordering->sparse - 1; j >= ordering->sparse - q->squares; j--)
        cholesky->extent[j] = column_extent(cholesky, j, ordering->first[j] + 1) /
                              cholesky->entry[ordering->first[j]];
}

/* The form |L| |L'| at the extents. Entry by entry, L J L' is within (size + 4) eps |L| |L'| of the
 * matrix that was factored: the usual backward error of Cholesky's method. */
static double absolute_product(Cholesky *cholesky) {
    set_extents(cholesky);
    double total = 0, *core_sum = cholesky->scratch;
    for (int j = 0; j < cholesky->ordering.sparse; j++) {
        double sum = column_extent(cholesky, j, cholesky->ordering.first[j]);
        total += sum * sum;
    }
    for (int i = 0; i < cholesky->core_size; i++) {
        const double *row = core_entry(cholesky, i, 0);
        double extent = cholesky->extent[cholesky->ordering.sparse + i];
        for (int j = 0; j < i; j++)
            core_sum[j] += fabs(row[j * BAND]) * extent;
        core_sum[i] = row[i * BAND] * extent;
    }
    for (int j = 0; j < cholesky->core_size - 1; j++)
        total += core_sum[j] * core_sum[j];
    return total;
}

double cholesky_bound(Cholesky *cholesky, const double *d, const Deadline *deadline) {
    cholesky->work += cholesky->ordering.factor_work;
    load(cholesky, d);
    for (int j = 0; j < cholesky->ordering.sparse; j++)
        if (deadline_passed(deadline) || !eliminate_column(cholesky, j))
            return -INFINITY;
    for (int begin = 0; begin < cholesky->bands; begin += PANEL)
        for (int band = begin; band < cholesky->bands; band++) {
            int end = band < begin + PANEL ? band + 1 : begin + PANEL;
            if ((band % PANEL == 0 && deadline_passed(deadline)) ||
                !factor_band(cholesky, band, begin, end))
                return -INFINITY;
        }

    /* The pole's d is whatever raises its pivot to 0. */
    double trace = -*core_entry(cholesky, cholesky->core_size - 1, cholesky->core_size - 1);
    for (int i = 0; i < inner_rows(&cholesky->q); i++)
        trace += d[i];
    double backward_error = rounding_error(cholesky->q.size + 4, absolute_product(cholesky));
    return isfinite(trace + backward_error) ? -(trace + backward_error) / 2 : -INFINITY;
}

double cholesky_take_work(Cholesky *cholesky) {
    double work = cholesky->work;
    cholesky->work = 0;
    return work;
}

/* Back substitution in L' x = 0, with x = 1 at the pole. */
void cholesky_minimiser(Cholesky *cholesky, double *minimiser) {
    const Ordering *ordering = &cholesky->ordering;
    int pole = cholesky->core_size - 1;
    double *x = memset(cholesky->scratch, 0, (size_t)cholesky->q.size * sizeof *x);
    double *core_x = x + ordering->sparse;
    for (int i = pole; i >= 0; i--) {
        const double *row = core_entry(cholesky, i, 0);
        core_x[i] = i == pole ? 1 : core_x[i] * cholesky->reciprocal[i];
        for (int j = 0; j < i; j++)
            core_x[j] -= core_x[i] * row[j * BAND];
    }
    for (int j = ordering->sparse - 1; j >= 0; j--) {
        for (int k = ordering->first[j] + 1; k < ordering->first[j + 1]; k++)
            x[j] -= cholesky->entry[k] * x[ordering->below[k]];
        x[j] /= cholesky->entry[ordering->first[j]];
    }
    for (int i = 0; i < cholesky->q.size - 1; i++)
        minimiser[i] = x[ordering->place[i]];
}

/* Forward substitution in the core, where y is 0 before `from`. Returns |y|^2, without the pole. */
VECTORISED static double solve_core(Cholesky *cholesky, double *y, int from) {
    double square = 0;
    for (int index = from / BAND; index < cholesky->bands; index++) {
        const Double4 *band = cholesky->core + packs_before(index);
        Double4 upper = {0}, lower = {0};
        for (int j = from; j < index * BAND; j++) {
            upper += band[2 * j] * y[j];
            lower += band[2 * j + 1] * y[j];
        }
        for (int r = 0, j = index * BAND; r < BAND && j < cholesky->core_size - 1; r++, j++) {
            y[j] = (y[j] - (r < LANES4 ? upper : lower)[r % LANES4]) * cholesky->reciprocal[j];
            upper += band[2 * j] * y[j];
            lower += band[2 * j + 1] * y[j];
            square += y[j] * y[j];
        }
    }
    double rows = cholesky->core_size - from;
    cholesky->work += rows * (COLUMN_SOLVED + CORE_PRODUCT * rows);
    return square;
}

/* |y|^2, where L y = e_i. Only the columns on i's path in the elimination tree take part. */
double cholesky_inverse_diagonal(Cholesky *cholesky, int i) {
    const int *first = cholesky->ordering.first, *below = cholesky->ordering.below;
    int j = cholesky->ordering.place[i], sparse = cholesky->ordering.sparse;
    double *y = memset(cholesky->scratch, 0, (size_t)cholesky->q.size * sizeof *y), square = 0;
    for (y[j] = 1; j < sparse; j = below[first[j] + 1]) {
        y[j] /= cholesky->entry[first[j]];
        square += y[j] * y[j];
        for (int k = first[j] + 1; k < first[j + 1]; k++)
            y[below[k]] -= cholesky->entry[k] * y[j];
        cholesky->work += COLUMN_SOLVED + first[j + 1] - first[j];
    }
    return square + solve_core(cholesky, y + sparse, j - sparse);
}

double cholesky_pivot(const Cholesky *cholesky, int i) {
    double root = *locate(cholesky, cholesky->ordering.place[i], cholesky->ordering.place[i]);
    return root * root;
}
