/* A sparse matrix, stored and built row by row. */
#ifndef MINT_LEARNERS_MATRIX_H
#define MINT_LEARNERS_MATRIX_H

#include "formats/libsvm.h"

#include <stdbool.h>

/* Zeroed, it is empty. Within a row the columns ascend, and no stored value is 0. */
typedef struct {
    int rows, columns;
    size_t *end; /* [rows]: where each row's entries end */
    SparseEntry *entry;
    size_t entries, entry_capacity, row_capacity;
} Matrix;

static inline SparseRow matrix_row(const Matrix *matrix, int row) {
    size_t start = row ? matrix->end[row - 1] : 0;
    int count = (int)(matrix->end[row] - start);
    return (SparseRow){count ? matrix->entry + start : NULL, count};
}

/* Extends the open row, and the width if need be; then closes the row. False: out of memory. */
bool matrix_add(Matrix *matrix, int column, double value);
bool matrix_end_row(Matrix *matrix);

/* Extends the open row by another's entries, `shift` columns further on. */
bool matrix_add_row(Matrix *matrix, SparseRow row, int shift);

/* Cuts or pads `left` to `width` columns, and puts row row_of[i] of `right` beside its row i;
 * without `row_of`, row i. False, with `left` unchanged, when memory runs out. */
bool matrix_join(Matrix *left, int width, const Matrix *right, const int *row_of);

/* The row's entries in the first `width` columns. */
SparseRow row_start(SparseRow row, int width);

/* Frees the contents and leaves the matrix empty. */
void matrix_clear(Matrix *matrix);

#endif
