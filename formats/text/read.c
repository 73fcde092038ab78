#include "formats/text/read.h"

#include "core/memory.h"
#include "formats/text/encoding.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

enum { CHUNK = 1 << 14 };

static mint_status too_large(const Text *text, mint_error *error) {
    return FAIL_AT(error, text->name, 0, "larger than the limit of %zu bytes", TEXT_MAX_SIZE);
}

/* Looks at the bytes from `fresh` on. `line_start` follows the last line end seen. */
static mint_status check_limits(const Text *raw, size_t fresh, size_t *line_start,
                                mint_error *error) {
    if (raw->size > TEXT_MAX_SIZE)
        return too_large(raw, error);
    size_t line_end = fresh;
    while (line_end < raw->size && raw->bytes[line_end] != '\n' && raw->bytes[line_end] != '\r')
        line_end++;
    if (line_end - *line_start > TEXT_MAX_LINE)
        return FAIL_AT(error, raw->name, text_line_at(raw, *line_start),
                       "the line is longer than the limit of %zu bytes", TEXT_MAX_LINE);
    for (size_t at = raw->size; at > line_end; at--)
        if (raw->bytes[at - 1] == '\n' || raw->bytes[at - 1] == '\r') {
            *line_start = at;
            break;
        }
    return MINT_OK;
}

static mint_status check_stream(gzFile file, const Text *raw, mint_error *error) {
    int code;
    gzerror(file, &code);
    if (code == Z_OK)
        return MINT_OK;
    if (code == Z_MEM_ERROR)
        return OUT_OF_MEMORY(error);
    if (code == Z_ERRNO)
        return FAIL_AT(error, raw->name, 0, "cannot read: %s", strerror(errno));
    return FAIL_AT(error, raw->name, text_line_at(raw, raw->size), "the gzip data is %s",
                   code == Z_BUF_ERROR ? "cut off" : "damaged");
}

/* zlib passes on unchanged whatever is not gzip. */
static mint_status read_stream(gzFile file, Text *raw, mint_error *error) {
    size_t capacity = 0, line_start = 0;
    for (;;) {
        if (!RESERVE(raw->bytes, capacity, raw->size + CHUNK + 1))
            return OUT_OF_MEMORY(error);
        size_t fresh = raw->size;
        int count = gzread(file, raw->bytes + fresh, CHUNK);
        raw->size += count > 0 ? (size_t)count : 0;
        RETURN_IF_FAILED(check_stream(file, raw, error));
        if (count <= 0)
            return MINT_OK;
        if (fresh == 0)
            RETURN_IF_FAILED(encoding_check_start(raw, error));
        RETURN_IF_FAILED(check_limits(raw, fresh, &line_start, error));
    }
}

mint_status text_read(const char *path, const Notes *notes, Text *text, mint_error *error) {
    bool piped = strcmp(path, "-") == 0;
    *text = (Text){.name = piped ? "standard input" : path};
    int descriptor = piped ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return FAIL_AT(error, text->name, 0, "cannot read: %s", strerror(errno));
    gzFile file = gzdopen(descriptor, "rb");
    if (!file) {
        close(descriptor);
        return OUT_OF_MEMORY(error);
    }
    struct stat facts;
    mint_status status = fstat(descriptor, &facts) == 0 && (size_t)facts.st_size > TEXT_MAX_SIZE
                             ? too_large(text, error)
                             : read_stream(file, text, error);
    gzclose(file);
    return status == MINT_OK ? encoding_decode(text, notes, error) : status;
}

mint_status text_from_bytes(const char *name, const void *bytes, size_t size, const Notes *notes,
                            Text *text, mint_error *error) {
    *text = (Text){.name = name};
    if (size > TEXT_MAX_SIZE)
        return too_large(text, error);
    text->bytes = NEW(char, size + 1);
    if (!text->bytes)
        return OUT_OF_MEMORY(error);
    if (size > 0)
        memcpy(text->bytes, bytes, size);
    text->size = size;
    return encoding_decode(text, notes, error);
}
