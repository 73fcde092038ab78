/* Rows and cells are compared by hashes of 64 bits. Two that collided would only share a fold. */
#include "learners/copies.h"

#include "core/memory.h"
#include "core/random.h"

#include <math.h>
#include <string.h>

typedef struct {
    uint64_t hash; /* 0 while the slot is free */
    int count, first;
} Slot;

/* A hash table that is at most half full. */
typedef struct {
    Slot *slot;
    size_t mask;
} Counter;

static Counter counter_new(size_t most) {
    size_t size = 1;
    while (size <= 2 * most)
        size *= 2;
    return (Counter){NEW(Slot, size), size - 1};
}

/* The slot that has this hash, or else the free one where it belongs. */
static Slot *counter_find(Counter counter, uint64_t hash) {
    size_t k = hash & counter.mask;
    while (counter.slot[k].hash && counter.slot[k].hash != hash)
        k = (k + 1) & counter.mask;
    return &counter.slot[k];
}

/* Never 0. */
static uint64_t hash_of(uint64_t before, SparseEntry cell) {
    uint64_t value;
    memcpy(&value, &(double){cell.value}, sizeof value);
    uint64_t hash = random_bits(&(Random){before + (uint64_t)cell.column});
    hash = random_bits(&(Random){hash ^ value});
    return hash + !hash;
}

/* Gives each row the first that equals it in the first `width` columns, and each of those the
 * number of such rows. */
static bool match_rows(const Matrix *x, int width, int *first, int *size) {
    Counter rows = counter_new((size_t)x->rows);
    for (int i = 0; rows.slot && i < x->rows; i++) {
        SparseRow row = row_start(matrix_row(x, i), width);
        uint64_t hash = 1;
        for (int e = 0; e < row.count; e++)
            hash = hash_of(hash, row.entry[e]);
        Slot *slot = counter_find(rows, hash);
        if (!slot->hash)
            *slot = (Slot){hash, .first = i};
        first[i] = slot->first;
        size[i] = 0;
        size[first[i]]++;
    }
    bool fine = rows.slot;
    free(rows.slot);
    return fine;
}

/* How often each cell of a repeated row comes in its column. */
static Counter count_cells(const Matrix *x, const int *size) {
    size_t most = 0;
    for (int i = 0; i < x->rows; i++)
        most += size[i] > 1 ? (size_t)matrix_row(x, i).count : 0;
    Counter cells = counter_new(most);
    for (int i = 0; cells.slot && i < x->rows; i++) {
        SparseRow row = matrix_row(x, i);
        for (int e = 0; size[i] > 1 && e < row.count; e++) {
            uint64_t hash = hash_of(0, row.entry[e]);
            counter_find(cells, hash)->hash = hash;
        }
    }
    for (size_t k = 0; cells.slot && most > 0 && k < x->entries; k++)
        counter_find(cells, hash_of(0, x->entry[k]))->count++;
    return cells;
}

/* With independent columns, at most rows x the product of its cells' frequencies would equal it. */
static bool is_unexpected(Counter cells, SparseRow row, int rows) {
    double expected = rows;
    for (int e = 0; e < row.count; e++)
        expected = expected * counter_find(cells, hash_of(0, row.entry[e]))->count / rows;
    return expected < 1;
}

/* A larger set would unbalance the folds, and leave its own without much of what there is to learn.
 */
static int largest_set(int rows) {
    enum { SMALL_FILE = 100 };
    return rows / (rows < SMALL_FILE ? FOLDS : 2 * FOLDS);
}

static bool join_copies(const Matrix *x, int width, int *original, int *spread) {
    int *first = NEW(int, x->rows), *size = NEW(int, x->rows);
    Counter cells = {0};
    if (first && size && match_rows(x, width, first, size))
        cells = count_cells(x, size);
    bool fine = cells.slot;
    for (int i = 0; fine && i < x->rows; i++) {
        if (size[i] > 1 && !is_unexpected(cells, row_start(matrix_row(x, i), width), x->rows))
            size[i] = 1;
        if (size[i] > 1 && size[i] > largest_set(x->rows)) {
            *spread = size[i] > *spread ? size[i] : *spread;
            size[i] = 1;
        }
        if (size[first[i]] > 1)
            original[i] = first[i];
    }
    free(first);
    free(size);
    free(cells.slot);
    return fine;
}

/* Each width is less than the one before, so its sets of equal rows are unions of the earlier. */
bool copies_find(Dataset *dataset, int *spread) {
    const Matrix *x = &dataset->features;
    const int width[] = {x->columns, dataset->text_columns, dataset->word_columns};
    int *original = dataset->original = NEW(int, x->rows);
    bool fine = original;
    *spread = 0;
    for (int i = 0; fine && i < x->rows; i++)
        original[i] = i;
    for (int k = 0; fine && k < COUNT_OF(width) && width[k] > 0; k++)
        fine = join_copies(x, width[k], original, spread);
    return fine;
}

bool folds_cut(int rows, const int *original, int *order, int start[FOLDS + 1]) {
    int *shuffled = COPY(int, order, rows), *fold = NEW(int, rows);
    long originals = 0, dealt = 0;
    bool fine = shuffled && fold;
    for (int i = 0; i < rows; i++)
        originals += !original || original[i] == i;
    for (int k = 0, f = 0; fine && k < rows; k++)
        if (!original || original[order[k]] == order[k]) {
            while (originals * (f + 1) / FOLDS <= dealt)
                f++;
            fold[order[k]] = f;
            dealt++;
        }
    start[0] = 0;
    for (int f = 0; fine && f < FOLDS; f++) {
        start[f + 1] = start[f];
        for (int k = 0; k < rows; k++)
            if (fold[original ? original[shuffled[k]] : shuffled[k]] == f)
                order[start[f + 1]++] = shuffled[k];
    }
    free(shuffled);
    free(fold);
    return fine;
}
