#include "formats/text/read.h"

#include "core/memory.h"
#include "formats/text/encoding.h"
#include "formats/text/records.h"
#include "formats/text/unpack.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

enum { BLOCK = UNPACK_BLOCK };

static mint_status check_size(const Text *text, size_t size, mint_error *error) {
    if (size > TEXT_MAX_SIZE)
        return FAIL_AT(error, text->name, 0, "larger than the limit of %zu bytes", TEXT_MAX_SIZE);
    return MINT_OK;
}

/* Looks at the bytes from `fresh` on. `line_start` follows the last line end seen. */
static mint_status check_line(const Text *raw, size_t fresh, size_t *line_start,
                              mint_error *error) {
    size_t first = fresh, last = raw->size;
    while (first < last && raw->bytes[first] != '\n' && raw->bytes[first] != '\r')
        first++;
    if (first - *line_start > TEXT_MAX_LINE)
        return FAIL_AT(error, raw->name, text_line_at(raw, *line_start),
                       "the line is longer than the limit of %zu bytes", TEXT_MAX_LINE);
    while (last > first && raw->bytes[last - 1] != '\n' && raw->bytes[last - 1] != '\r')
        last--;
    *line_start = last > first ? last : *line_start;
    return MINT_OK;
}

/* It checks each block as it comes, so as to refuse an endless stream early. */
static mint_status read_blocks(Unpacker *unpacker, size_t expected, const Notes *notes, Text *raw,
                               mint_error *error) {
    bool is_json = false;
    for (size_t fresh = 0, capacity = 0, line_start = 0; fresh == raw->size; fresh += BLOCK) {
        size_t ahead = fresh == BLOCK ? expected : 0; /* once the first block has passed as text */
        if (!RESERVE(raw->bytes, capacity, ahead + fresh + BLOCK + 1))
            return OUT_OF_MEMORY(error);
        advise_huge_pages(raw->bytes, ahead);
        mint_status status = unpacker_read(unpacker, raw->bytes, &raw->size, error);
        if (status == MINT_BAD_INPUT)
            error_locate(
                error, raw->name,
                unpacker->file.is_gzip && !unpacker->innermost ? text_line_at(raw, raw->size) : 0);
        RETURN_IF_FAILED(status);
        text_show_progress(raw, raw->size, 0, notes); /* the parser will know the share */
        if (fresh == 0)
            RETURN_IF_FAILED(encoding_check_start(raw, error));
        RETURN_IF_FAILED(check_size(raw, raw->size, error));
        is_json |= fresh == 0 && starts_as_json(raw); /* which often has no line ends */
        RETURN_IF_FAILED(is_json ? MINT_OK : check_line(raw, fresh, &line_start, error));
    }
    return MINT_OK;
}

mint_status text_read(const char *path, const Notes *notes, Text *text, mint_error *error) {
    mint_status status;
    bool piped = strcmp(path, "-") == 0;
    *text = (Text){.name = piped ? "standard input" : path};
    int descriptor = piped ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return FAIL_AT(error, text->name, 0, "cannot read: %s", strerror(errno));
    struct stat about;
    size_t expected = fstat(descriptor, &about) == 0 ? (size_t)about.st_size : 0;
    Unpacker unpacker;
    status = unpacker_open(&unpacker, descriptor, error);
    if (status == MINT_BAD_INPUT)
        error_locate(error, text->name, 0);
    TRY(status);
    TRY(check_size(text, expected, error));
    TRY(read_blocks(&unpacker, expected, notes, text, error));
    TRY(encoding_decode(text, notes, error));
done:
    unpacker_close(&unpacker);
    return status;
}
