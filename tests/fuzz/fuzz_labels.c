#include "formats/labels.h"
#include "tests/fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Names *names = awkward_ids();
    signed char label[AWKWARD_IDS];
    mint_error error = {{0}};
    const char *positive = size % 3 == 1 ? "bot" : NULL;
    check_outcome(labels_read(as_file(data, size), names, positive, &checked_notes, label, &error),
                  &error);
    names_free(names);
    return 0;
}
