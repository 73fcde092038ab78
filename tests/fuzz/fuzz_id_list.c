#include "formats/id_list.h"
#include "tests/fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Names *names = awkward_ids();
    bool listed[AWKWARD_IDS] = {0};
    mint_error error = {{0}};
    ListOptions options = {size % 2 ? LIST_TO_KEEP : LIST_TO_REMOVE, .strict = size % 5 == 0};
    check_outcome(id_list_read(as_file(data, size), names, options, &checked_notes, listed, &error),
                  &error);
    names_free(names);
    return 0;
}
