/* Labelled tables and LIBSVM files, read for training and then to be scored. */
#include "learners/examples.h"
#include "tests/fuzz/harness.h"

#include <string.h>

/* What follows a form feed is a second file, to score. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const uint8_t *cut = memchr(data, '\f', size);
    DatasetRequest request = {.name = as_file(data, cut ? (size_t)(cut - data) : size),
                              .label = size % 4 == 1 ? "y" : NULL,
                              .positive = size % 3 == 1 ? "1" : NULL,
                              .strict = size % 13 < 2};
    Names *ids = awkward_ids();
    request.graph_ids = size % 5 < 2 ? ids : NULL;
    request.labels = size % 7 == 1 ? request.name : NULL;
    Examples labelled = {0}, own = {0}, other = {0};
    mint_error error = {{0}};
    mint_status status =
        examples_read_labelled(&request, &(Sources){.notes = &checked_notes}, &labelled, &error);
    check_outcome(status, &error);
    if (status == MINT_OK) {
        check_outcome(examples_read_again(&labelled, &checked_notes, &own, &error), &error);
        const char *path = cut ? as_file(cut + 1, size - (size_t)(cut + 1 - data)) : request.name;
        check_outcome(examples_read_like(path, &request, &labelled, &checked_notes, &other, &error),
                      &error);
    }
    examples_clear(&other);
    examples_clear(&own);
    examples_clear(&labelled);
    names_free(ids);
    return 0;
}
