#include "learners/scaling.h"

#include "core/memory.h"

#include <limits.h>
#include <math.h>

/* Far beyond any training row, and small enough that sums of scaled values stay finite. */
static const double MOST_DEVIATIONS = 1e100;

/* Finds each column's unit and mean, and leaves in `deviation` the squares of its stored values. */
static void measure(const Matrix *sample, ColumnScale *column, int *stored) {
    for (size_t k = 0; k < sample->entries; k++) {
        SparseEntry entry = sample->entry[k];
        column[entry.column].unit = fmax(column[entry.column].unit, fabs(entry.value));
        stored[entry.column]++;
    }
    for (size_t k = 0; k < sample->entries; k++) {
        ColumnScale *scale = &column[sample->entry[k].column];
        scale->centre += sample->entry[k].value / scale->unit;
    }
    for (int j = 0; j < sample->columns; j++)
        column[j].centre /= sample->rows;
    for (size_t k = 0; k < sample->entries; k++) {
        ColumnScale *scale = &column[sample->entry[k].column];
        double distance = sample->entry[k].value / scale->unit - scale->centre;
        scale->deviation += distance * distance;
    }
}

bool scaling_fit(const Matrix *sample, const bool *keep, Scaling *scaling) {
    *scaling = (Scaling){.columns = sample->columns,
                         .column = NEW(ColumnScale, sample->columns),
                         .centred = NEW(int, sample->columns)};
    int *stored = NEW(int, sample->columns);
    bool fine = scaling->column && scaling->centred && stored;
    if (fine)
        measure(sample, scaling->column, stored);
    for (int j = 0; fine && j < sample->columns; j++) {
        ColumnScale *scale = &scaling->column[j];
        int zeros = sample->rows - stored[j];
        scale->deviation =
            sqrt((scale->deviation + zeros * scale->centre * scale->centre) / sample->rows);
        scale->target = keep[j] && scale->deviation > 0 ? scaling->kept++ : -1;
        if (scale->target >= 0 && stored[j] > zeros)
            scaling->centred[scaling->centred_count++] = j;
        else
            scale->centre = 0;
    }
    free(stored);
    return fine;
}

static bool add_scaled(const Scaling *scaling, int column, double x, Matrix *scaled) {
    if (scaling->column[column].target < 0)
        return true;
    const ColumnScale *scale = &scaling->column[column];
    double z = (x / scale->unit - scale->centre) / scale->deviation;
    return matrix_add(scaled, scale->target,
                      fabs(z) < MOST_DEVIATIONS ? z : copysign(MOST_DEVIATIONS, z));
}

/* Merges the row's entries with the centred columns, where even a 0 becomes an entry. */
static bool scale_row(const Scaling *scaling, SparseRow row, Matrix *scaled) {
    for (int e = 0, c = 0; e < row.count || c < scaling->centred_count;) {
        int centred = c < scaling->centred_count ? scaling->centred[c] : INT_MAX;
        SparseEntry next = {centred, 0};
        if (e < row.count && row.entry[e].column <= centred)
            next = row.entry[e++];
        c += next.column == centred;
        if (!add_scaled(scaling, next.column, next.value, scaled))
            return false;
    }
    return matrix_end_row(scaled);
}

bool scaling_apply(const Scaling *scaling, const Matrix *sample, Matrix *scaled) {
    scaled->columns = scaling->kept;
    for (int row = 0; row < sample->rows; row++)
        if (!scale_row(scaling, matrix_row(sample, row), scaled))
            return false;
    return true;
}

void scaling_clear(Scaling *scaling) {
    free(scaling->column);
    free(scaling->centred);
    *scaling = (Scaling){0};
}
