#include "formats/id_list.h"
#include "tests/fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Names *names = awkward_ids();
    bool listed[AWKWARD_IDS] = {0};
    mint_error error = {{0}};
    ListPurpose purpose = size % 2 ? LIST_TO_KEEP : LIST_TO_REMOVE;
    check_outcome(
        node_list_read(as_file(data, size), names, purpose, &checked_notes, listed, &error),
        &error);
    names_free(names);
    return 0;
}
