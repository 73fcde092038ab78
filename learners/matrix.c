#include "learners/matrix.h"

#include "core/memory.h"

bool matrix_add(Matrix *matrix, int column, double value) {
    if (column >= matrix->columns)
        matrix->columns = column + 1;
    if (value == 0)
        return true;
    if (!RESERVE(matrix->entry, matrix->entry_capacity, matrix->entries + 1))
        return false;
    matrix->entry[matrix->entries++] = (SparseEntry){column, value};
    return true;
}

bool matrix_end_row(Matrix *matrix) {
    if (!RESERVE(matrix->end, matrix->row_capacity, matrix->rows + 1))
        return false;
    matrix->end[matrix->rows++] = matrix->entries;
    return true;
}

void matrix_clear(Matrix *matrix) {
    free(matrix->end);
    free(matrix->entry);
    *matrix = (Matrix){0};
}
