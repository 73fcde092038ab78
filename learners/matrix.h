/* A sparse matrix, stored and built row by row. */
#ifndef MINT_LEARNERS_MATRIX_H
#define MINT_LEARNERS_MATRIX_H

#include "core/memory.h"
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
static inline bool matrix_add(Matrix *matrix, int column, double value) {
    if (column >= matrix->columns)
        matrix->columns = column + 1;
    if (value == 0)
        return true;
    if (!RESERVE(matrix->entry, matrix->entry_capacity, matrix->entries + 1))
        return false;
    matrix->entry[matrix->entries++] = (SparseEntry){column, value};
    return true;
}
bool matrix_end_row(Matrix *matrix);

/* Extends the open row by another's entries, `shift` columns further on. */
bool matrix_add_row(Matrix *matrix, SparseRow row, int shift);

/* Fills the empty `joined`: row i of `left`, cut or padded to `width` columns, beside row row_of[i]
 * of `right`; without `row_of`, row i. False: out of memory. */
bool matrix_beside(const Matrix *left, int width, const Matrix *right, const int *row_of,
                   Matrix *joined);

/* The same in place. False, with `left` unchanged, when memory runs out. */
bool matrix_join(Matrix *left, int width, const Matrix *right, const int *row_of);

/* The row's entries in the first `width` columns. */
static inline SparseRow row_start(SparseRow row, int width) {
    while (row.count > 0 && row.entry[row.count - 1].column >= width)
        row.count--;
    return row;
}

/* Drops all rows but the first `rows`. */
void matrix_keep_rows(Matrix *matrix, int rows);

/* Frees the contents and leaves the matrix empty. */
void matrix_clear(Matrix *matrix);

#endif
