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
} Search;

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

static void record(Search *search, const char *place, const char *cause) {
    error_set(&search->tried, "%s; %s: %s", search->tried.message, place, cause);
}

typedef mint_status Fetch(const char *place, Bytes *bytes, mint_error *error);

static mint_status try_copy(Search *search, Fetch *fetch, const char *place, mint_error *error) {
    mint_error cause;
    search->content.size = 0;
    mint_status status = fetch(place, &search->content, &cause);
    if (status == MINT_OK)
        status = verify(search->source, &search->content, &cause);
    if (status == MINT_NO_MEMORY)
        return OUT_OF_MEMORY(error);
    if (status != MINT_OK) {
        note(search->notes, "passed over %s: %s", place, cause.message);
        record(search, place, cause.message);
        search->rejected++;
    }
    return status;
}

/* Tries the file under its own name and then, if that ends in .gz, under the name without. */
static mint_status try_folder(Search *search, const char *folder, char path[PATH_MAX],
                              mint_error *error) {
    const char *file = search->source->file;
    const int length[] = {(int)strlen(file), plain_length(search->source)};
    int names = is_compressed(search->source) ? 2 : 1;
    bool any = false;
    for (int k = 0; k < names; k++) {
        RETURN_IF_FAILED(path_format(path, error, "%s/%.*s", folder, length[k], file));
        if (access(path, F_OK) != 0 && (errno == ENOENT || errno == ENOTDIR))
            continue;
        any = true;
        mint_status status = try_copy(search, bytes_read, path, error);
        if (status != MINT_UNAVAILABLE)
            return status;
    }
    if (!any)
        record(search, folder, "not there");
    return MINT_UNAVAILABLE;
}

static mint_status try_urls(Search *search, mint_error *error) {
    const Source *source = search->source;
    mint_status status = MINT_UNAVAILABLE;
    for (int k = 0; k < COUNT_OF(source->url) && source->url[k] && status == MINT_UNAVAILABLE;
         k++) {
        note(search->notes, "downloading %s", source->url[k]);
        status = try_copy(search, bytes_download, source->url[k], error);
    }
    return status;
}

/* One rename puts the whole file in place, so processes that race each see a good copy. The
 * content is uncompressed, and output_write compresses it again where the name says so. */
static mint_status store(const Search *search, const char *folder, char path[PATH_MAX],
                         mint_error *error) {
    RETURN_IF_FAILED(path_format(path, error, "%s/%s", folder, search->source->file));
    return output_write(path, search->content.data, search->content.size, error);
}

/* The mirror's copy serves either way, so a cache that cannot be written is only remarked on. */
static void repair_cache(const Search *search, const char *folder) {
    char path[PATH_MAX];
    mint_error error;
    if (store(search, folder, path, &error) == MINT_OK)
        note(search->notes, "replaced %s by the mirror's copy", path);
    else
        note(search->notes, "%s", error.message);
}

static mint_status find(Search *search, const Sources *sources, const char *cache,
                        char path[PATH_MAX], mint_error *error) {
    mint_status status = try_folder(search, cache, path, error);
    bool cache_is_damaged = search->rejected > 0;
    if (status == MINT_UNAVAILABLE && sources->mirror) {
        status = try_folder(search, sources->mirror, path, error);
        if (status == MINT_OK && cache_is_damaged)
            repair_cache(search, cache);
    }
    if (status != MINT_UNAVAILABLE)
        return status;
    if (sources->offline) {
        record(search, "the network", "not tried, as OFFLINE is set");
        return MINT_UNAVAILABLE;
    }
    RETURN_IF_FAILED(try_urls(search, error));
    return store(search, cache, path, error);
}

mint_status source_locate(const Sources *sources, const Source *source, char path[PATH_MAX],
                          mint_error *error) {
    char cache[PATH_MAX];
    RETURN_IF_FAILED(path_format(cache, error, "%s/data", sources->cache));
    Search search = {.source = source, .notes = sources->notes};
    mint_status status = find(&search, sources, cache, path, error);
    free(search.content.data);
    if (status == MINT_UNAVAILABLE) /* the advice comes first, as a long list is cut short */
        error_set(error,
                  "%s is not available: get it from %s and put it in %s, or in a folder named by "
                  "MINT_DATA_MIRROR (%s)",
                  source->file, source->url[0], cache, search.tried.message + strlen("; "));
    return status;
}
