#include "datasets/archive.h"

#include "core/memory.h"
#include "formats/text/libarchive.h"

#include <string.h>

mint_status archive_read(const Sources *sources, SourceId id, Bytes *archive, mint_error *error) {
    char path[PATH_MAX];
    RETURN_IF_FAILED(source_locate(sources, &source_catalog[id], path, error));
    mint_status status = bytes_read(path, archive, error);
    return status == MINT_UNAVAILABLE && error ? FAIL(error, status, "%s: %s", path, error->message)
                                               : status;
}

/* Its size, with the reader standing at its data; or -1. */
static la_int64_t find_member(const Libarchive *library, struct archive *zip, const Bytes *archive,
                              const char *name) {
    struct archive_entry *entry;
    if (library->archive_read_support_format_by_code(zip, ARCHIVE_FORMAT_ZIP) != ARCHIVE_OK ||
        library->archive_read_open_memory(zip, archive->data, archive->size) != ARCHIVE_OK)
        return -1;
    for (int code; (code = library->archive_read_next_header(zip, &entry)) == ARCHIVE_OK ||
                   code == ARCHIVE_WARN;)
        if (library->archive_entry_pathname(entry) &&
            strcmp(library->archive_entry_pathname(entry), name) == 0)
            return library->archive_entry_size(entry);
    return -1;
}

mint_status archive_extract(const Bytes *archive, const char *name, Bytes *member,
                            mint_error *error) {
    mint_status status;
    Libarchive library;
    RETURN_IF_FAILED(libarchive_load(&library, error));
    struct archive *zip = library.archive_read_new();
    TRY(zip ? MINT_OK : OUT_OF_MEMORY(error));
    la_int64_t size = find_member(&library, zip, archive, name);
    if (size < 0 || size > SOURCE_MAX_BYTES)
        TRY(FAIL(error, MINT_FAILED, "cannot open %s in its archive", name));
    *member = (Bytes){NEW(char, size + 1), (size_t)size, (size_t)size + 1};
    TRY(member->data ? MINT_OK : OUT_OF_MEMORY(error));
    if (library.archive_read_data(zip, member->data, member->size) != size)
        TRY(FAIL(error, MINT_FAILED, "cannot unpack %s from its archive", name));
done:
    library.archive_read_free(zip);
    return status;
}
