/* A data set as bytes: its sizes, then each array in turn. */
#include "learners/dataset.h"

#include "core/memory.h"

#include <stdint.h>
#include <string.h>

typedef struct {
    uint32_t rows, columns, word_columns, name_size;
    uint32_t classes, text_columns;
    uint64_t entries, column_names_size;
} Sizes;

enum { ENTRY_SIZE = sizeof(int) + sizeof(double) }; /* without the struct's padding */

void dataset_pack(const Dataset *dataset, FILE *stream) {
    const Matrix *features = &dataset->features;
    Sizes sizes = {.rows = (uint32_t)features->rows,
                   .columns = (uint32_t)features->columns,
                   .word_columns = (uint32_t)dataset->word_columns,
                   .name_size = (uint32_t)strlen(dataset->name),
                   .classes = (uint32_t)dataset->classes,
                   .text_columns = (uint32_t)dataset->text_columns,
                   .entries = features->entries,
                   .column_names_size = strlen(dataset->column_names)};
    fwrite(&sizes, sizeof sizes, 1, stream);
    fputs(dataset->name, stream);
    fputs(dataset->column_names, stream);
    fwrite(dataset->malicious, sizeof(bool), sizes.rows, stream);
    fwrite(dataset->class_of_row, sizeof(int), sizes.rows, stream);
    fwrite(features->end, sizeof(size_t), sizes.rows, stream);
    for (size_t k = 0; k < features->entries; k++) {
        fwrite(&features->entry[k].column, sizeof(int), 1, stream);
        fwrite(&features->entry[k].value, sizeof(double), 1, stream);
    }
}

static bool sizes_fit(const Sizes *sizes, size_t size) {
    return sizes->rows <= INT_MAX && sizes->columns <= INT_MAX &&
           sizes->word_columns <= sizes->text_columns && sizes->text_columns <= sizes->columns &&
           sizes->entries <= size && sizes->column_names_size <= size &&
           size == sizeof *sizes + sizes->name_size + sizes->column_names_size +
                       sizes->rows * (sizeof(bool) + sizeof(int) + sizeof(size_t)) +
                       sizes->entries * ENTRY_SIZE;
}

static void take(const char **cursor, void *target, size_t size) {
    memcpy(target, *cursor, size);
    *cursor += size;
}

static bool is_well_formed(const Matrix *matrix) {
    size_t k = 0;
    for (int row = 0; row < matrix->rows; row++) {
        if (matrix->end[row] < k || matrix->end[row] > matrix->entries)
            return false;
        for (int last = -1; k < matrix->end[row]; last = matrix->entry[k++].column)
            if (matrix->entry[k].column <= last || matrix->entry[k].column >= matrix->columns)
                return false;
    }
    return k == matrix->entries;
}

static mint_status damaged(mint_error *error) {
    return FAIL(error, MINT_BAD_INPUT, "the image of the data set is damaged");
}

static mint_status fill(Dataset *dataset, const Sizes *sizes, const char *cursor,
                        mint_error *error) {
    *dataset = (Dataset){.name = NEW(char, (size_t)sizes->name_size + 1),
                         .features = {.rows = (int)sizes->rows,
                                      .columns = (int)sizes->columns,
                                      .end = NEW(size_t, sizes->rows),
                                      .entry = NEW(SparseEntry, sizes->entries),
                                      .entries = sizes->entries,
                                      .entry_capacity = sizes->entries,
                                      .row_capacity = sizes->rows},
                         .malicious = NEW(bool, sizes->rows),
                         .classes = (int)sizes->classes,
                         .class_of_row = NEW(int, sizes->rows),
                         .word_columns = (int)sizes->word_columns,
                         .text_columns = (int)sizes->text_columns,
                         .column_names = NEW(char, sizes->column_names_size + 1)};
    Matrix *features = &dataset->features;
    if (!dataset->name || !features->end || !features->entry || !dataset->malicious ||
        !dataset->class_of_row || !dataset->column_names)
        return OUT_OF_MEMORY(error);
    take(&cursor, dataset->name, sizes->name_size);
    take(&cursor, dataset->column_names, sizes->column_names_size);
    for (int row = 0; row < features->rows; row++)
        dataset->malicious[row] = *cursor++;
    take(&cursor, dataset->class_of_row, sizes->rows * sizeof(int));
    take(&cursor, features->end, sizes->rows * sizeof(size_t));
    for (size_t k = 0; k < features->entries; k++) {
        take(&cursor, &features->entry[k].column, sizeof(int));
        take(&cursor, &features->entry[k].value, sizeof(double));
    }
    return is_well_formed(features) ? MINT_OK : damaged(error);
}

mint_status dataset_unpack(const void *image, size_t size, Dataset **dataset, mint_error *error) {
    *dataset = NULL;
    Sizes sizes;
    const char *cursor = image;
    if (size < sizeof sizes)
        return damaged(error);
    take(&cursor, &sizes, sizeof sizes);
    if (!sizes_fit(&sizes, size))
        return damaged(error);
    Dataset *made = NEW(Dataset, 1);
    mint_status status = made ? fill(made, &sizes, cursor, error) : OUT_OF_MEMORY(error);
    if (status == MINT_OK)
        *dataset = made;
    else
        dataset_free(made);
    return status;
}
