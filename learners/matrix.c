#include "learners/matrix.h"

bool matrix_end_row(Matrix *matrix) {
    if (!RESERVE(matrix->end, matrix->row_capacity, matrix->rows + 1))
        return false;
    matrix->end[matrix->rows++] = matrix->entries;
    return true;
}

bool matrix_add_row(Matrix *matrix, SparseRow row, int shift) {
    for (int e = 0; e < row.count; e++)
        if (!matrix_add(matrix, row.entry[e].column + shift, row.entry[e].value))
            return false;
    return true;
}

bool matrix_beside(const Matrix *left, int width, const Matrix *right, const int *row_of,
                   Matrix *joined) {
    joined->columns = width + right->columns;
    for (int i = 0; i < left->rows; i++)
        if (!matrix_add_row(joined, row_start(matrix_row(left, i), width), 0) ||
            !matrix_add_row(joined, matrix_row(right, row_of ? row_of[i] : i), width) ||
            !matrix_end_row(joined))
            return false;
    return true;
}

bool matrix_join(Matrix *left, int width, const Matrix *right, const int *row_of) {
    Matrix joined = {0};
    bool fine = matrix_beside(left, width, right, row_of, &joined);
    matrix_clear(fine ? left : &joined);
    if (fine)
        *left = joined;
    return fine;
}

void matrix_keep_rows(Matrix *matrix, int rows) {
    matrix->rows = rows;
    matrix->entries = rows > 0 ? matrix->end[rows - 1] : 0;
}

void matrix_clear(Matrix *matrix) {
    free(matrix->end);
    free(matrix->entry);
    *matrix = (Matrix){0};
}
