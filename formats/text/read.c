#include "formats/text/read.h"

#include "core/memory.h"
#include "formats/text/encoding.h"
#include "formats/text/gzip.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FIRST_BLOCK = 1 << 14, BLOCK = 1 << 22 };

/* The bytes of a file so far. */
typedef struct {
    Text *raw;
    const Notes *notes;
    size_t capacity;
    size_t expected;   /* its whole size, or 0 */
    size_t line_start; /* follows the last line end seen */
    bool refused;      /* by check_fresh, whose message is complete */
} Intake;

static mint_status too_large(const Text *text, mint_error *error) {
    return FAIL_AT(error, text->name, 0, "larger than the limit of %zu bytes", TEXT_MAX_SIZE);
}

/* Looks at the bytes from `fresh` on, so as to refuse an endless stream early. */
static mint_status check_fresh(Intake *intake, size_t fresh, mint_error *error) {
    const Text *raw = intake->raw;
    text_show_progress(raw, raw->size, 0, intake->notes); /* the parser will know the share */
    if (fresh == 0)
        RETURN_IF_FAILED(encoding_check_start(raw, error));
    if (raw->size > TEXT_MAX_SIZE)
        return too_large(raw, error);
    size_t line_end = fresh;
    while (line_end < raw->size && raw->bytes[line_end] != '\n' && raw->bytes[line_end] != '\r')
        line_end++;
    if (line_end - intake->line_start > TEXT_MAX_LINE)
        return FAIL_AT(error, raw->name, text_line_at(raw, intake->line_start),
                       "the line is longer than the limit of %zu bytes", TEXT_MAX_LINE);
    for (size_t at = raw->size; at > line_end; at--)
        if (raw->bytes[at - 1] == '\n' || raw->bytes[at - 1] == '\r') {
            intake->line_start = at;
            break;
        }
    return MINT_OK;
}

static mint_status take_unpacked(void *context, const void *bytes, size_t size, mint_error *error) {
    Intake *intake = context;
    Text *raw = intake->raw;
    if (!RESERVE(raw->bytes, intake->capacity, raw->size + size + 1))
        return OUT_OF_MEMORY(error);
    memcpy(raw->bytes + raw->size, bytes, size);
    raw->size += size;
    mint_status status = check_fresh(intake, raw->size - size, error);
    intake->refused = status != MINT_OK;
    return status;
}

/* What has been read so far turns out to be the start of gzip data. */
static mint_status read_gzip(int descriptor, Intake *intake, mint_error *error) {
    Text *raw = intake->raw, packed = *raw;
    *raw = (Text){.name = raw->name};
    *intake = (Intake){raw, .notes = intake->notes};
    mint_status status =
        gzip_unpack(packed.bytes, packed.size, descriptor, take_unpacked, intake, error);
    if (status == MINT_BAD_INPUT && !intake->refused)
        error_locate(error, raw->name, text_line_at(raw, raw->size));
    text_free(&packed);
    return status;
}

/* Appends `wanted` bytes, or fewer at the end of the file. */
static mint_status read_block(int descriptor, Intake *intake, size_t wanted, mint_error *error) {
    Text *raw = intake->raw;
    size_t end = raw->size + wanted;
    if (!RESERVE(raw->bytes, intake->capacity, end + 1))
        return OUT_OF_MEMORY(error);
    for (ssize_t count = 1; count != 0 && raw->size < end;) {
        count = read(descriptor, raw->bytes + raw->size, end - raw->size);
        if (count < 0 && errno != EINTR)
            return FAIL_AT(error, raw->name, 0, "cannot read: %s", strerror(errno));
        raw->size += count > 0 ? (size_t)count : 0;
    }
    return MINT_OK;
}

static mint_status read_bytes(int descriptor, Intake *intake, mint_error *error) {
    Text *raw = intake->raw;
    if (intake->expected > TEXT_MAX_SIZE)
        return too_large(raw, error);
    RETURN_IF_FAILED(read_block(descriptor, intake, FIRST_BLOCK, error));
    if (is_gzip(raw->bytes, raw->size))
        return read_gzip(descriptor, intake, error);
    RETURN_IF_FAILED(check_fresh(intake, 0, error));
    if (raw->size < FIRST_BLOCK)
        return MINT_OK;
    if (!RESERVE(raw->bytes, intake->capacity, intake->expected + BLOCK + 1))
        return OUT_OF_MEMORY(error);
    advise_huge_pages(raw->bytes, intake->expected);
    for (;;) {
        size_t fresh = raw->size;
        RETURN_IF_FAILED(read_block(descriptor, intake, BLOCK, error));
        RETURN_IF_FAILED(check_fresh(intake, fresh, error));
        if (raw->size < fresh + BLOCK)
            return MINT_OK;
    }
}

mint_status text_read(const char *path, const Notes *notes, Text *text, mint_error *error) {
    bool piped = strcmp(path, "-") == 0;
    *text = (Text){.name = piped ? "standard input" : path};
    int descriptor = piped ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return FAIL_AT(error, text->name, 0, "cannot read: %s", strerror(errno));
    struct stat facts;
    Intake intake = {text, notes,
                     .expected = fstat(descriptor, &facts) == 0 ? (size_t)facts.st_size : 0};
    mint_status status = read_bytes(descriptor, &intake, error);
    close(descriptor);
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
