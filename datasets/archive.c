#include "datasets/archive.h"

#include "core/memory.h"

#include <zip.h>

mint_status archive_read(const Sources *sources, SourceId id, Bytes *archive, mint_error *error) {
    char path[PATH_MAX];
    RETURN_IF_FAILED(source_locate(sources, &source_catalog[id], path, error));
    mint_status status = bytes_read(path, archive, error);
    return status == MINT_UNAVAILABLE && error ? FAIL(error, status, "%s: %s", path, error->message)
                                               : status;
}

mint_status archive_extract(const Bytes *archive, const char *name, Bytes *member,
                            mint_error *error) {
    mint_status status = MINT_OK;
    zip_stat_t about;
    zip_source_t *source = zip_source_buffer_create(archive->data, archive->size, 0, NULL);
    zip_t *zip = source ? zip_open_from_source(source, ZIP_RDONLY, NULL) : NULL;
    zip_file_t *file = zip ? zip_fopen(zip, name, 0) : NULL;
    if (!file || zip_stat(zip, name, 0, &about) != 0 || about.size > SOURCE_MAX_BYTES)
        TRY(FAIL(error, MINT_FAILED, "cannot open %s in its archive", name));
    *member = (Bytes){NEW(char, about.size + 1), about.size, about.size + 1};
    TRY(member->data ? MINT_OK : OUT_OF_MEMORY(error));
    if (zip_fread(file, member->data, about.size) != (zip_int64_t)about.size)
        TRY(FAIL(error, MINT_FAILED, "cannot unpack %s: %s", name, zip_file_strerror(file)));
done:
    if (file)
        zip_fclose(file);
    if (zip)
        zip_discard(zip);
    else
        zip_source_free(source);
    return status;
}
