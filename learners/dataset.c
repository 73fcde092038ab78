#include "learners/dataset.h"

#include <stdlib.h>

void dataset_free(Dataset *dataset) {
    if (!dataset)
        return;
    free(dataset->name);
    matrix_clear(&dataset->features);
    free(dataset->malicious);
    free(dataset->class_of_row);
    free(dataset->column_names);
    free(dataset);
}
