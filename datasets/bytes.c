#include "datasets/bytes.h"

#include "core/memory.h"
#include "datasets/sources.h"
#include "formats/text/gzip.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

enum { BLOCK = 1 << 16 };

mint_status bytes_append(Bytes *bytes, const void *more, size_t size, mint_error *error) {
    if (size > SOURCE_MAX_BYTES - bytes->size)
        return FAIL(error, MINT_UNAVAILABLE, "larger than %d MiB", SOURCE_MAX_BYTES >> 20);
    if (!RESERVE(bytes->data, bytes->capacity, bytes->size + size + 1))
        return OUT_OF_MEMORY(error);
    memcpy(bytes->data + bytes->size, more, size);
    bytes->size += size;
    bytes->data[bytes->size] = '\0';
    return MINT_OK;
}

mint_status bytes_read(const char *path, Bytes *bytes, mint_error *error) {
    struct stat about;
    if (stat(path, &about) == 0 && !S_ISREG(about.st_mode)) /* opening a pipe would block */
        return FAIL(error, MINT_UNAVAILABLE, "not a regular file");
    FILE *file = fopen(path, "rbe");
    if (!file)
        return FAIL(error, MINT_UNAVAILABLE, "%s", strerror(errno));
    mint_status status = MINT_OK;
    while (status == MINT_OK && !feof(file)) {
        char block[BLOCK];
        size_t size = fread(block, 1, sizeof block, file);
        status = ferror(file) ? FAIL(error, MINT_UNAVAILABLE, "%s", strerror(errno))
                              : bytes_append(bytes, block, size, error);
    }
    fclose(file);
    return status;
}

static mint_status append_to(void *bytes, const void *more, size_t size, mint_error *error) {
    return bytes_append(bytes, more, size, error);
}

mint_status bytes_gunzip(Bytes *bytes, mint_error *error) {
    if (!is_gzip(bytes->data, bytes->size))
        return MINT_OK;
    Bytes packed = *bytes;
    *bytes = (Bytes){0};
    mint_status status = gzip_unpack(packed.data, packed.size, -1, append_to, bytes, error);
    free(packed.data);
    return status == MINT_BAD_INPUT ? MINT_UNAVAILABLE : status;
}

/* Writes the line's first two fields as the string "u v", and returns its size with the NUL; or 0
 * for a line that holds no edge. */
static size_t copy_edge(const char *line, size_t length, char *edge) {
    size_t size = 0;
    int fields = 0;
    bool in_field = false;
    for (size_t k = 0; k < length && line[0] != '#'; k++) {
        if (line[k] == '\r')
            continue;
        bool blank = line[k] == ' ' || line[k] == '\t';
        if (!blank && !in_field && ++fields == 2)
            edge[size++] = ' ';
        in_field = !blank;
        if (in_field && fields <= 2)
            edge[size++] = line[k];
    }
    if (size > 0)
        edge[size++] = '\0';
    return size;
}

static int compare_strings(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

mint_status bytes_edge_checksum(const Bytes *bytes, Checksum *checksum, mint_error *error) {
    if (bytes->size > 0 && memchr(bytes->data, '\0', bytes->size))
        return FAIL(error, MINT_UNAVAILABLE, "not text");
    mint_status status = MINT_OK;
    char *strings = NEW(char, bytes->size + 1), *sorted = NEW(char, bytes->size + 1), **edge = NULL;
    size_t edges = 0, capacity = 0, size = 0;
    if (!strings || !sorted)
        TRY(OUT_OF_MEMORY(error));
    for (size_t at = 0, length; at < bytes->size; at += length + 1) {
        if (!RESERVE(edge, capacity, edges + 1))
            TRY(OUT_OF_MEMORY(error));
        length = strcspn(bytes->data + at, "\n");
        size_t copied = copy_edge(bytes->data + at, length, strings + size);
        if (copied > 0)
            edge[edges++] = strings + size;
        size += copied;
    }
    if (edges > 0)
        qsort(edge, edges, sizeof *edge, compare_strings);
    char *end = sorted;
    for (size_t e = 0; e < edges; e++) {
        end = stpcpy(end, edge[e]);
        *end++ = '\n';
    }
    *checksum = checksum_of(sorted, size);
done:
    free(strings);
    free(sorted);
    free(edge);
    return status;
}
