#include "learners/dataset.h"

#include "core/memory.h"

#include <stdint.h>
#include <string.h>

void dataset_free(Dataset *dataset) {
    if (!dataset)
        return;
    free(dataset->name);
    matrix_clear(&dataset->features);
    free(dataset->malicious);
    free(dataset->class_of_row);
    free(dataset->column_names);
    free(dataset->original);
    free(dataset->weight);
    free(dataset);
}

/* An image has these, and then each array in turn. */
typedef struct {
    uint32_t rows, columns, word_columns, name_size, classes, text_columns;
    uint64_t entries, column_names_size;
} Sizes;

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
    if (features->entries > 0)
        fwrite(features->entry, sizeof(SparseEntry), features->entries, stream);
}

static bool sizes_fit(const Sizes *sizes, size_t size) {
    return sizes->rows <= INT_MAX && sizes->columns <= INT_MAX &&
           sizes->word_columns <= sizes->text_columns && sizes->text_columns <= sizes->columns &&
           sizes->entries <= size && sizes->column_names_size <= size &&
           size == sizeof *sizes + sizes->name_size + sizes->column_names_size +
                       sizes->rows * (sizeof(bool) + sizeof(int) + sizeof(size_t)) +
                       sizes->entries * sizeof(SparseEntry);
}

/* A copy of the next bytes, with a NUL after them; or NULL when memory runs out. */
static void *take(const char **cursor, size_t size) {
    char *copy = NEW(char, size + 1);
    *cursor += size;
    return copy ? memcpy(copy, *cursor - size, size) : NULL;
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

/* False when memory runs out. */
static bool fill(Dataset *dataset, const Sizes *sizes, const char *cursor) {
    Matrix *features = &dataset->features;
    *dataset = (Dataset){.features = {.rows = (int)sizes->rows,
                                      .columns = (int)sizes->columns,
                                      .entries = sizes->entries,
                                      .entry_capacity = sizes->entries,
                                      .row_capacity = sizes->rows},
                         .classes = (int)sizes->classes,
                         .word_columns = (int)sizes->word_columns,
                         .text_columns = (int)sizes->text_columns};
    dataset->name = take(&cursor, sizes->name_size);
    dataset->column_names = take(&cursor, sizes->column_names_size);
    dataset->malicious = NEW(bool, sizes->rows);
    for (int row = 0; dataset->malicious && row < features->rows; row++)
        dataset->malicious[row] = *cursor++;
    dataset->class_of_row = take(&cursor, sizes->rows * sizeof(int));
    features->end = take(&cursor, sizes->rows * sizeof(size_t));
    features->entry = take(&cursor, sizes->entries * sizeof(SparseEntry));
    return dataset->name && dataset->column_names && dataset->malicious && dataset->class_of_row &&
           features->end && features->entry;
}

mint_status dataset_unpack(const void *image, size_t size, Dataset **dataset, mint_error *error) {
    Sizes sizes = {0};
    memcpy(&sizes, image, size < sizeof sizes ? size : sizeof sizes);
    bool fits = sizes_fit(&sizes, size);
    *dataset = fits ? NEW(Dataset, 1) : NULL;
    bool filled = *dataset && fill(*dataset, &sizes, (const char *)image + sizeof sizes);
    if (filled && is_well_formed(&(*dataset)->features))
        return MINT_OK;
    dataset_free(*dataset);
    *dataset = NULL;
    return fits && !filled ? OUT_OF_MEMORY(error)
                           : FAIL(error, MINT_BAD_INPUT, "the image of the data set is damaged");
}
