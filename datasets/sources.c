#include "datasets/sources.h"

#include "core/memory.h"
#include "datasets/bytes.h"
#include "formats/output.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

/* One search for one file. Its steps return MINT_UNAVAILABLE to mean "look further". */
typedef struct {
    const Source *source;
    const Notes *notes;
    char *path;       /* of the copy last looked at */
    Bytes content;    /* of that copy, uncompressed */
    int rejected;     /* copies that were there, but wrong */
    mint_error tried; /* "; place: cause" for each failure */
} Lookup;

static mint_status verify(const Source *source, const Bytes *content, mint_error *error) {
    if (content->size == 0)
        return FAIL(error, MINT_UNAVAILABLE, "empty");
    Checksum checksum;
    if (source->is_graph)
        RETURN_IF_FAILED(bytes_edge_checksum(content, &checksum, error));
    else
        checksum = checksum_of(content->data, content->size);
    if (strcmp(checksum.hex, source->sha256) != 0)
        return FAIL(error, MINT_UNAVAILABLE, "wrong checksum (%.12s..., not %.12s...)",
                    checksum.hex, source->sha256);
    return MINT_OK;
}

static mint_status record_failure(Lookup *lookup, const char *place, const char *cause) {
    return FAIL(&lookup->tried, MINT_UNAVAILABLE, "%s; %s: %s", lookup->tried.message, place,
                cause);
}

typedef mint_status Fetch(const char *place, Bytes *bytes, mint_error *error);

static mint_status try_copy(Lookup *lookup, Fetch *fetch, const char *place, mint_error *error) {
    mint_error cause;
    mint_status status = fetch(place, &lookup->content, &cause);
    if (status == MINT_OK)
        status = verify(lookup->source, &lookup->content, &cause);
    if (status != MINT_UNAVAILABLE)
        return status == MINT_OK ? MINT_OK : OUT_OF_MEMORY(error);
    note(lookup->notes, "passed over %s: %s", place, cause.message);
    lookup->rejected++;
    return record_failure(lookup, place, cause.message);
}

/* Tries the file under its own name and then, if that ends in .gz, under the name without. */
static mint_status try_folder(Lookup *lookup, const char *folder, mint_error *error) {
    RETURN_IF_FAILED(path_format(lookup->path, error, "%s/%s", folder, lookup->source->file));
    mint_status status = MINT_UNAVAILABLE;
    int rejected = lookup->rejected;
    for (;;) {
        if (access(lookup->path, F_OK) == 0 || (errno != ENOENT && errno != ENOTDIR))
            status = try_copy(lookup, bytes_read, lookup->path, error);
        if (status != MINT_UNAVAILABLE || !is_gzip_name(lookup->path))
            break;
        *strrchr(lookup->path, '.') = '\0';
    }
    bool absent = status == MINT_UNAVAILABLE && lookup->rejected == rejected;
    return absent ? record_failure(lookup, folder, "not there") : status;
}

/* One rename puts the whole file in place, so processes that race each see a good copy. The
 * content is uncompressed, and output_write compresses it again where the name says so. */
static mint_status store(const Lookup *lookup, const char *folder, char path[PATH_MAX],
                         mint_error *error) {
    RETURN_IF_FAILED(path_format(path, error, "%s/%s", folder, lookup->source->file));
    return output_write(path, lookup->content.data, lookup->content.size, error);
}

/* The mirror's copy serves either way, so a cache that cannot be written is only remarked on. */
static void repair_cache(const Lookup *lookup, const char *folder) {
    char path[PATH_MAX];
    mint_error error;
    if (store(lookup, folder, path, &error) == MINT_OK)
        note(lookup->notes, "replaced %s by the mirror's copy", path);
    else
        note(lookup->notes, "%s", error.message);
}

static mint_status find(Lookup *lookup, const Sources *sources, const char *cache,
                        mint_error *error) {
    const Source *source = lookup->source;
    mint_status status = try_folder(lookup, cache, error);
    bool cache_is_damaged = lookup->rejected > 0;
    if (status == MINT_UNAVAILABLE && sources->mirror) {
        status = try_folder(lookup, sources->mirror, error);
        if (status == MINT_OK && cache_is_damaged)
            repair_cache(lookup, cache);
    }
    if (status == MINT_UNAVAILABLE && sources->offline)
        return record_failure(lookup, "the network", "not tried, as OFFLINE is set");
    for (int k = 0; status == MINT_UNAVAILABLE && k < COUNT_OF(source->url) && source->url[k];
         k++) {
        note(lookup->notes, "downloading %s", source->url[k]);
        status = try_copy(lookup, bytes_download, source->url[k], error);
        if (status == MINT_OK)
            return store(lookup, cache, lookup->path, error);
    }
    return status;
}

mint_status source_locate(const Sources *sources, const Source *source, char path[PATH_MAX],
                          mint_error *error) {
    char cache[PATH_MAX];
    RETURN_IF_FAILED(path_format(cache, error, "%s/data", sources->cache));
    Lookup lookup = {.source = source, .notes = sources->notes, .path = path};
    mint_status status = find(&lookup, sources, cache, error);
    free(lookup.content.data);
    if (status == MINT_UNAVAILABLE) /* the advice comes first, as a long list is cut short */
        error_set(error,
                  "%s is not available: get it from %s and put it in %s, or in a folder named by "
                  "MINT_DATA_MIRROR (%s)",
                  source->file, source->url[0], cache, lookup.tried.message + strlen("; "));
    return status;
}
