#include "core/memory.h"
#include "formats/id_list.h"
#include "tests/fuzz/harness.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const ids[] = {"a", "b", "1", "#a", "a,b", "\"a\"", " a ", "\u00e9", "id"};
    Names *names = names_new();
    for (int k = 0; k < COUNT_OF(ids); k++)
        ENSURE(names && names_add(names, ids[k], strlen(ids[k])) == k);
    bool listed[COUNT_OF(ids)] = {0};
    mint_error error = {{0}};
    check_outcome(id_list_read(as_file(data, size), names, &checked_notes, listed, &error), &error);
    names_free(names);
    return 0;
}
