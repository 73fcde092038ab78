#include "datasets/bytes.h"

#include "core/memory.h"
#include "datasets/sources.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <zlib.h>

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

mint_status bytes_gunzip(Bytes *bytes, mint_error *error) {
    if (bytes->size < 2 || memcmp(bytes->data, "\x1f\x8b", 2) != 0)
        return MINT_OK;
    Bytes packed = *bytes;
    *bytes = (Bytes){0};
    z_stream stream = {.next_in = (Bytef *)packed.data, .avail_in = (uInt)packed.size};
    mint_status status = MINT_OK;
    int code = inflateInit2(&stream, 16 + MAX_WBITS); /* 16: expect a gzip header */
    while (code == Z_OK) {
        Bytef block[BLOCK];
        stream.next_out = block;
        stream.avail_out = sizeof block;
        code = inflate(&stream, Z_NO_FLUSH);
        TRY(bytes_append(bytes, block, sizeof block - stream.avail_out, error));
        if (code == Z_STREAM_END && stream.avail_in > 0) /* another member follows */
            code = inflateReset(&stream);
    }
    if (code == Z_MEM_ERROR)
        status = OUT_OF_MEMORY(error);
    else if (code != Z_STREAM_END)
        status = FAIL(error, MINT_UNAVAILABLE, "damaged gzip data");
done:
    inflateEnd(&stream);
    free(packed.data);
    return status;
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
