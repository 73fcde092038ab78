#include "learners/hinges.h"

#include "core/memory.h"
#include "core/select.h"

#include <math.h>

enum { KNOTS = 4, MEDIAN = 1, MANY_COLUMNS = 60 };

enum { ENOUGH_ROWS = 50000 }; /* to find quantiles; of many more, every so many are taken */

static const double QUANTILE[KNOTS] = {0.25, 0.5, 0.75, 0.95};

/* A column with fewer entries than this share of the rows has 0 for every quantile. */
static const double LEAST_FILLED = 0.05;

/* Below it, a hinge of a standardised column is only rounding. */
static const double LEAST_DEVIATION = 1e-8;

/* The row's value in `column`. `*passed` counts its entries in earlier columns, and only rises. */
static double value_at(SparseRow row, int column, int *passed) {
    while (*passed < row.count && row.entry[*passed].column < column)
        ++*passed;
    return *passed < row.count && row.entry[*passed].column == column ? row.entry[*passed].value
                                                                      : 0;
}

static double hinge_of(double x, double knot) {
    return x > knot ? x - knot : 0;
}

static double hinge_deviation(int rows, const double *value, double knot) {
    double mean = 0, squares = 0;
    for (int i = 0; i < rows; i++)
        mean += hinge_of(value[i], knot);
    mean /= rows;
    for (int i = 0; i < rows; i++)
        squares += (hinge_of(value[i], knot) - mean) * (hinge_of(value[i], knot) - mean);
    return sqrt(squares / rows);
}

/* Reorders the column's values. */
static void add_knots(Hinges *hinges, int column, int rows, double *value, bool median_only) {
    select_least(value, rows, 0);
    double last = value[0];
    for (int k = 0; k < KNOTS; k++) {
        if (median_only && k != MEDIAN)
            continue;
        int rank = (int)(QUANTILE[k] * (rows - 1));
        select_least(value, rows, rank);
        Hinge hinge = {column, value[rank], hinge_deviation(rows, value, value[rank])};
        if (hinge.knot > last && hinge.deviation > LEAST_DEVIATION)
            hinges->hinge[hinges->count++] = hinge;
        last = hinge.knot;
    }
}

/* Lists the columns that are filled enough to bend, and returns their number. */
static int list_filled(const Matrix *x, int first, int *column) {
    int *stored = column, count = 0;
    for (size_t k = 0; k < x->entries; k++)
        stored[x->entry[k].column]++;
    for (int j = first; j < x->columns; j++)
        if (stored[j] >= LEAST_FILLED * x->rows)
            column[count++] = j;
    return count;
}

bool hinges_fit(const Matrix *x, int first, Hinges *hinges) {
    int stride = x->rows > ENOUGH_ROWS ? x->rows / ENOUGH_ROWS : 1, rows = x->rows / stride;
    int *column = NEW(int, x->columns), *passed = NEW(int, rows);
    int filled = column ? list_filled(x, first, column) : 0;
    double *value = NEW(double, rows);
    *hinges = (Hinges){.hinge = NEW(Hinge, (KNOTS * filled))};
    bool fine = column && passed && value && hinges->hinge;
    for (int k = 0; fine && k < filled; k++) {
        for (int i = 0; i < rows; i++)
            value[i] = value_at(matrix_row(x, i * stride), column[k], &passed[i]);
        add_knots(hinges, column[k], rows, value, filled >= MANY_COLUMNS);
    }
    free(column);
    free(passed);
    free(value);
    return fine;
}

bool hinges_apply(const Hinges *hinges, Matrix *x) {
    if (hinges->count == 0)
        return true;
    Matrix wider = {.columns = x->columns + hinges->count};
    bool fine = true;
    for (int i = 0; fine && i < x->rows; i++) {
        SparseRow row = matrix_row(x, i);
        fine = matrix_add_row(&wider, row, 0);
        for (int k = 0, passed = 0; fine && k < hinges->count; k++) {
            const Hinge *hinge = &hinges->hinge[k];
            double value = hinge_of(value_at(row, hinge->column, &passed), hinge->knot);
            fine = matrix_add(&wider, x->columns + k, value / hinge->deviation);
        }
        fine = fine && matrix_end_row(&wider);
    }
    matrix_clear(fine ? x : &wider);
    if (fine)
        *x = wider;
    return fine;
}
