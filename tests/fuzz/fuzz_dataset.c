/* Labelled CSV and LIBSVM files. */
#include "learners/dataset.h"
#include "learners/load.h"
#include "tests/fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const Sources sources = {.cache = "/nonexistent",
                             .mirror = "/nonexistent",
                             .offline = true,
                             .notes = &checked_notes};
    DatasetRequest request = {.name = as_file(data, size),
                              .label = size % 4 == 1 ? "y" : NULL,
                              .positive = size % 3 == 1 ? "1" : NULL};
    Dataset *dataset = NULL;
    mint_error error = {{0}};
    mint_status status = dataset_load(&request, &sources, &dataset, &error);
    if (status != MINT_UNAVAILABLE) /* a column of text needs the word lists */
        check_outcome(status, &error);
    dataset_free(dataset);
    return 0;
}
