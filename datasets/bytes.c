#include "datasets/bytes.h"

#include "core/memory.h"
#include "datasets/sources.h"
#include "formats/text/stream.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

mint_status bytes_take(int descriptor, Bytes *bytes, mint_error *error) {
    struct stat about;
    if (fstat(descriptor, &about) != 0 || !S_ISREG(about.st_mode)) {
        close(descriptor);
        return FAIL(error, MINT_UNAVAILABLE, "not a regular file");
    }
    mint_status status;
    ByteStream stream;
    bytes->size = 0;
    TRY(stream_open(&stream, descriptor, error));
    if (!RESERVE(bytes->data, bytes->capacity, SOURCE_MAX_BYTES + 2))
        TRY(OUT_OF_MEMORY(error));
    status = stream_read(&stream, SOURCE_MAX_BYTES + 1, bytes->data, &bytes->size, error);
    if (about.st_size > SOURCE_MAX_BYTES || bytes->size > SOURCE_MAX_BYTES)
        TRY(FAIL(error, MINT_UNAVAILABLE, "larger than %d MiB", SOURCE_MAX_BYTES >> 20));
done:
    stream_close(&stream);
    return status == MINT_BAD_INPUT ? MINT_UNAVAILABLE : status;
}

mint_status bytes_read(const char *path, Bytes *bytes, mint_error *error) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK); /* a pipe would block */
    return descriptor < 0 ? FAIL(error, MINT_UNAVAILABLE, "%s", strerror(errno))
                          : bytes_take(descriptor, bytes, error);
}

typedef struct {
    const char *u, *v;
} Ends;

static int compare_ends(const void *one, const void *other) {
    const Ends *a = one, *b = other;
    return strcmp(a->u, b->u) != 0 ? strcmp(a->u, b->u) : strcmp(a->v, b->v);
}

mint_status bytes_edge_checksum(const Bytes *bytes, Checksum *checksum, mint_error *error) {
    if (strlen(bytes->data) < bytes->size)
        return FAIL(error, MINT_UNAVAILABLE, "not text");
    mint_status status;
    Ends *edge = NULL;
    size_t edges = 0, capacity = 0, size = 0;
    char *copy = COPY(char, bytes->data, bytes->size + 1), *sorted = NEW(char, 2 * bytes->size + 2);
    TRY(copy && sorted ? MINT_OK : OUT_OF_MEMORY(error));
    for (char *rest = copy, *words; rest;) {
        TRY(RESERVE(edge, capacity, edges + 1) ? MINT_OK : OUT_OF_MEMORY(error));
        char *line = strsep(&rest, "\r\n");
        const char *u = strtok_r(line, " \t", &words), *v = strtok_r(NULL, " \t", &words);
        if (u && line[0] != '#')
            edge[edges++] = (Ends){u, v ? v : ""};
    }
    qsort(edge, edges, sizeof *edge, compare_ends);
    for (size_t e = 0; e < edges; e++)
        size += (size_t)sprintf(sorted + size, "%s %s\n", edge[e].u, edge[e].v);
    *checksum = checksum_of(sorted, size);
done:
    free(copy);
    free(sorted);
    free(edge);
    return status;
}
