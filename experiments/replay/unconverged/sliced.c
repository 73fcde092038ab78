#include "experiments/replay/unconverged/sliced.h"

typedef struct {
    int row, length;
} RowLength;

static int longest_first(const void *left, const void *right) {
    const RowLength *a = left, *b = right;
    return a->length != b->length ? b->length - a->length : a->row - b->row;
}

/* Cuts the rows that have entries into slices. Row i's entry k is to go to `place[i] + k
 * SLICE_ROWS`, counting through all entries and their padding. Returns how many SliceEntries that
 * takes. */
static int cut_slices(SlicedMatrix *matrix, int rows, const RowLength *sorted, int *place) {
    int total = 0;
    for (int first = 0; first < rows && sorted[first].length > 0; first += SLICE_ROWS) {
        Slice *slice = &matrix->slice[matrix->slices++];
        slice->length = sorted[first].length;
        for (int r = SLICE_ROWS - 1; r >= 0; r--) {
            slice->row[r] = sorted[first + r < rows ? first + r : first].row;
            place[slice->row[r]] = total * SLICE_ROWS + r;
        }
        total += slice->length;
    }
    return total;
}

bool sliced_init(SlicedMatrix *matrix, Arena *arena, int rows, const Triplet *triplet, int count) {
    Arena work = {0};
    RowLength *sorted = NEW_IN(&work, RowLength, rows);
    int *place = NEW_IN(&work, int, rows);
    *matrix = (SlicedMatrix){.slice = NEW_IN(arena, Slice, rows / SLICE_ROWS + 1)};
    if (!work.failed && matrix->slice) {
        for (int i = 0; i < rows; i++)
            sorted[i].row = i;
        for (int k = 0; k < count; k++)
            sorted[triplet[k].row].length++;
        qsort(sorted, (size_t)rows, sizeof *sorted, longest_first);
        matrix->entries = NEW_IN(arena, SliceEntries, cut_slices(matrix, rows, sorted, place));
    }
    for (int k = 0; matrix->entries && k < count; k++) {
        int at = place[triplet[k].row];
        place[triplet[k].row] += SLICE_ROWS;
        matrix->entries[at / SLICE_ROWS].column[at % SLICE_ROWS] = triplet[k].column;
        matrix->entries[at / SLICE_ROWS].value[at % SLICE_ROWS] = triplet[k].value;
    }
    arena_free(&work);
    return matrix->entries != NULL;
}
