#include "learners/preconditioner.h"

#include <math.h>

/* Beyond these, work with M costs more than the passes that it spares. */
enum { MOST_WIDTH = 1000, MOST_CELLS_PER_ENTRY = 32 };

/* Measuring costs about as much as a pass for every so many columns. */
enum { COLUMNS_PER_PASS = 24 };

Preconditioner *preconditioner_new(const Matrix *x, Arena *arena) {
    int width = x->columns + 1, packs = pack8_count(width);
    if (width > MOST_WIDTH || (size_t)width * (size_t)width > MOST_CELLS_PER_ENTRY * x->entries)
        return NULL;
    Preconditioner *m = NEW_IN(arena, Preconditioner, 1);
    if (m)
        *m = (Preconditioner){
            width,
            packs,
            .gram = NEW_IN(arena, Double8, (width * packs)),
            .u = NEW_IN(arena, Double8, (width * packs)),
            .row = NEW_IN(arena, Double8, packs),
        };
    return arena->failed ? NULL : m;
}

INLINED double *row_of(const Preconditioner *m, Double8 *triangle, int j) {
    return LANES_OF(triangle[(size_t)j * (size_t)m->packs]);
}

/* Row j of the triangle += factor x. It starts at the pack of the diagonal, so the cells just left
 * of that hold nothing of use. */
INLINED void add_to_row(const Preconditioner *m, Double8 *triangle, int j, double factor,
                        const double *x) {
    int first = j / LANES8;
    pack8_add(m->packs - first, factor, (const Double8 *)x + first,
              (Double8 *)row_of(m, triangle, j) + first);
}

VECTORISED_512 static void measure(Preconditioner *m, const Matrix *x, const Double8 *curvature,
                                   double share) {
    double *dense = LANES_OF(*m->row);
    memset(m->gram, 0, (size_t)m->width * (size_t)m->packs * sizeof(Double8));
    dense[x->columns] = 1;
    for (int i = 0; i < x->rows; i++) {
        SparseRow row = matrix_row(x, i);
        double h = share * pack8_sum(&curvature[i]);
        for (int e = 0; e < row.count; e++)
            dense[row.entry[e].column] = row.entry[e].value;
        for (int e = 0; e < row.count; e++)
            add_to_row(m, m->gram, row.entry[e].column, h * row.entry[e].value, dense);
        add_to_row(m, m->gram, x->columns, h, dense);
        for (int e = 0; e < row.count; e++)
            dense[row.entry[e].column] = 0;
    }
}

void preconditioner_measure(Preconditioner *m, const Matrix *x, const Double8 *curvature,
                            double share) {
    measure(m, x, curvature, share);
    m->credit = 1 + m->width / COLUMNS_PER_PASS;
}

/* Cholesky's method. As M - I is semidefinite, only rounding can bring a pivot below 1. */
VECTORISED_512 static void factor(Preconditioner *m) {
    for (int k = 0; k < m->width; k++) {
        double *u = row_of(m, m->u, k), pivot = sqrt(fmax(u[k], 1));
        u[k] = pivot;
        for (int j = k + 1; j < m->width; j++)
            u[j] /= pivot;
        for (int j = k + 1; j < m->width; j++)
            add_to_row(m, m->u, j, -u[j], u);
    }
}

void preconditioner_factor(Preconditioner *m, double c, double constant) {
    int last = m->width - 1;
    for (int j = 0; j <= last; j++) {
        double *u = row_of(m, m->u, j);
        for (int k = 0; k <= last; k++)
            u[k] = c * row_of(m, m->gram, j)[k];
        u[last] *= j < last ? constant : constant * constant;
        u[j] += 1;
    }
    factor(m);
}

/* sum = the part of (Uv)_j from column `first` on. */
INLINED void row_times(const Preconditioner *m, int j, int first, const Double8 *v, Double8 *sum) {
    const double *u = row_of(m, m->u, j);
    Lanes8 total = {0};
    for (int k = first; k < m->width; k++)
        EACH_LANE (l)
            total[l] += u[k] * LANES_OF(v[k])[l];
    memcpy(sum, total, sizeof total);
}

VECTORISED_512 static void substitute(const Preconditioner *m, Double8 *z) {
    for (int j = 0; j < m->width; j++) {
        const double *u = row_of(m, m->u, j);
        z[j] /= u[j];
        for (int k = j + 1; k < m->width; k++)
            pack8_add(1, -u[k], &z[j], &z[k]);
    }
    for (int j = m->width - 1; j >= 0; j--) {
        Double8 later;
        row_times(m, j, j + 1, z, &later);
        z[j] = (z[j] - later) / row_of(m, m->u, j)[j];
    }
}

void preconditioner_solve(const Preconditioner *m, const Double8 *r, Double8 *z) {
    memcpy(z, r, (size_t)m->width * sizeof *z);
    substitute(m, z);
}

VECTORISED_512 static void dot(const Preconditioner *m, const Double8 *a, const Double8 *b,
                               Double8 *sum) {
    *sum = (Double8){0};
    for (int j = 0; j < m->width; j++) {
        Double8 ua, ub;
        row_times(m, j, j, a, &ua);
        row_times(m, j, j, b, &ub);
        *sum += ua * ub;
    }
}

void preconditioner_dot(const Preconditioner *m, const Double8 *a, const Double8 *b, Double8 *sum) {
    dot(m, a, b, sum);
}
