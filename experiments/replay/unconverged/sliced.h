/* A sparse matrix in sliced ELLPACK form (Monakov, Lokhmotov, Avetisyan 2010). Its rows are sorted
 * by length and cut into slices of four, each padded with zeros to its longest row. A product then
 * keeps four sums in registers, where one entry at a time would load and store a sum for each. */
#ifndef MINT_EXPERIMENTS_REPLAY_UNCONVERGED_SLICED_H
#define MINT_EXPERIMENTS_REPLAY_UNCONVERGED_SLICED_H

#include "core/arena.h"
#include "core/simd.h"

enum { SLICE_ROWS = 4 };

typedef struct {
    int row, column;
    double value;
} Triplet;

typedef struct {
    int row[SLICE_ROWS], length; /* places to spare repeat the first row */
} Slice;

/* One entry of each row of a slice. */
typedef struct {
    int column[SLICE_ROWS];
    double value[SLICE_ROWS];
} SliceEntries;

typedef struct {
    int slices;
    Slice *slice;
    SliceEntries *entries; /* slice after slice */
} SlicedMatrix;

/* Each row keeps its entries in the order given. The arrays go in the arena. False when memory runs
 * out. */
bool sliced_init(SlicedMatrix *matrix, Arena *arena, int rows, const Triplet *triplet, int count);

/* y += A x, for eight finite vectors x at once. Each row's terms are added to y in their order.
 * Adding 0.0 keeps gcc from turning a copy into a memcpy, which would put the sums in memory. */
INLINED void sliced_multiply_add(const SlicedMatrix *a, const Double8 *x, Double8 *y) {
    const SliceEntries *entries = a->entries;
    for (const Slice *slice = a->slice; slice < a->slice + a->slices; slice++) {
        Lanes8 sum[SLICE_ROWS];
        UNROLLED
        for (int r = 0; r < SLICE_ROWS; r++)
            EACH_LANE (l)
                sum[r][l] = LANES_OF(y[slice->row[r]])[l] + 0.0;
        for (const SliceEntries *end = entries + slice->length; entries < end; entries++) {
            UNROLLED
            for (int r = 0; r < SLICE_ROWS; r++)
                EACH_LANE (l)
                    sum[r][l] += entries->value[r] * LANES_OF(x[entries->column[r]])[l];
        }
        UNROLLED
        for (int r = SLICE_ROWS - 1; r >= 0; r--) /* the first row last, over its repeats */
            EACH_LANE (l)
                LANES_OF(y[slice->row[r]])[l] = sum[r][l] + 0.0;
    }
}

#endif
