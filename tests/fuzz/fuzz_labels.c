#include "formats/labels.h"
#include "tests/fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Names *names = awkward_ids();
    signed char label[AWKWARD_IDS];
    mint_error error = {{0}};
    LabelOptions options = {.column = size % 4 == 1 ? "2" : NULL,
                            .positive = size % 3 == 1 ? "bot" : NULL,
                            .strict = size % 5 == 0};
    check_outcome(node_labels_read(as_file(data, size), names, &options, &checked_notes, label,
                                   &(LabelNames){0}, &error),
                  &error);
    names_free(names);
    return 0;
}
