#include "formats/text/libarchive.h"

#include <dlfcn.h>
#include <stdbool.h>

#define FIND(name) found = found && (library->archive_##name = dlsym(handle, "archive_" #name));

mint_status libarchive_load(Libarchive *library, mint_error *error) {
    void *handle = dlopen("libarchive.so.13", RTLD_LAZY);
    bool found = handle != NULL;
    LIBARCHIVE_FUNCTIONS(FIND)
    return found ? MINT_OK : FAIL(error, MINT_FAILED, "cannot load libarchive: %s", dlerror());
}
