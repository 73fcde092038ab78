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
    Bytes content;    /* of the copy last looked at, uncompressed */
    int rejected;     /* copies that were there, but wrong */
    mint_error tried; /* "; place: cause" for each failure */
} Lookup;

/* The length of the file's name without any .gz. */
static int plain_length(const Source *source) {
    const char *extension = strrchr(source->file, '.');
    bool compressed = extension && strcmp(extension, ".gz") == 0;
    return (int)strlen(source->file) - (compressed ? 3 : 0);
}

static bool is_compressed(const Source *source) {
    return source->file[plain_length(source)] != '\0';
}

static mint_status verify(const Source *source, Bytes *content, mint_error *error) {
    if (content->size == 0)
        return FAIL(error, MINT_UNAVAILABLE, "empty");
    if (is_compressed(source))
        RETURN_IF_FAILED(bytes_gunzip(content, error));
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

static void record(Lookup *lookup, const char *place, const char *cause) {
    error_set(&lookup->tried, "%s; %s: %s", lookup->tried.message, place, cause);
}

typedef mint_status Fetch(const char *place, Bytes *bytes, mint_error *error);

static mint_status try_copy(Lookup *lookup, Fetch *fetch, const char *place, mint_error *error) {
    mint_error cause;
    lookup->content.size = 0;
    mint_status status = fetch(place, &lookup->content, &cause);
    if (status == MINT_OK)
        status = verify(lookup->source, &lookup->content, &cause);
    if (status == MINT_NO_MEMORY)
        return OUT_OF_MEMORY(error);
    if (status != MINT_OK) {
        note(lookup->notes, "passed over %s: %s", place, cause.message);
        record(lookup, place, cause.message);
        lookup->rejected++;
    }
    return status;
}

/* Tries the file under its own name and then, if that ends in .gz, under the name without. */
static mint_status try_folder(Lookup *lookup, const char *folder, char path[PATH_MAX],
                              mint_error *error) {
    const char *file = lookup->source->file;
    const int length[] = {(int)strlen(file), plain_length(lookup->source)};
    int names = is_compressed(lookup->source) ? 2 : 1;
    bool any = false;
    for (int k = 0; k < names; k++) {
        RETURN_IF_FAILED(path_format(path, error, "%s/%.*s", folder, length[k], file));
        if (access(path, F_OK) != 0 && (errno == ENOENT || errno == ENOTDIR))
            continue;
        any = true;
        mint_status status = try_copy(lookup, bytes_read, path, error);
        if (status != MINT_UNAVAILABLE)
            return status;
    }
    if (!any)
        record(lookup, folder, "not there");
    return MINT_UNAVAILABLE;
}

static mint_status try_urls(Lookup *lookup, mint_error *error) {
    const Source *source = lookup->source;
    mint_status status = MINT_UNAVAILABLE;
    for (int k = 0; k < COUNT_OF(source->url) && source->url[k] && status == MINT_UNAVAILABLE;
         k++) {
        note(lookup->notes, "downloading %s", source->url[k]);
        status = try_copy(lookup, bytes_download, source->url[k], error);
    }
    return status;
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
                        char path[PATH_MAX], mint_error *error) {
    mint_status status = try_folder(lookup, cache, path, error);
    bool cache_is_damaged = lookup->rejected > 0;
    if (status == MINT_UNAVAILABLE && sources->mirror) {
        status = try_folder(lookup, sources->mirror, path, error);
        if (status == MINT_OK && cache_is_damaged)
            repair_cache(lookup, cache);
    }
    if (status != MINT_UNAVAILABLE)
        return status;
    if (sources->offline) {
        record(lookup, "the network", "not tried, as OFFLINE is set");
        return MINT_UNAVAILABLE;
    }
    RETURN_IF_FAILED(try_urls(lookup, error));
    return store(lookup, cache, path, error);
}

mint_status source_locate(const Sources *sources, const Source *source, char path[PATH_MAX],
                          mint_error *error) {
    char cache[PATH_MAX];
    RETURN_IF_FAILED(path_format(cache, error, "%s/data", sources->cache));
    Lookup lookup = {.source = source, .notes = sources->notes};
    mint_status status = find(&lookup, sources, cache, path, error);
    free(lookup.content.data);
    if (status == MINT_UNAVAILABLE) /* the advice comes first, as a long list is cut short */
        error_set(error,
                  "%s is not available: get it from %s and put it in %s, or in a folder named by "
                  "MINT_DATA_MIRROR (%s)",
                  source->file, source->url[0], cache, lookup.tried.message + strlen("; "));
    return status;
}
