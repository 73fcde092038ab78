/* A file as text. Whatever its compression, encoding and line ends, readers see UTF-8 and "\n". */
#ifndef MINT_FORMATS_TEXT_H
#define MINT_FORMATS_TEXT_H

#include "core/error.h"

#include <stdbool.h>
#include <stddef.h>

/* Both count bytes after gzip is undone. */
#define TEXT_MAX_SIZE ((size_t)4000000000)
#define TEXT_MAX_LINE ((size_t)64000000)

typedef struct {
    const char *name; /* for messages: the path (borrowed), or "standard input" */
    char *bytes;      /* valid UTF-8 without a NUL, and then a NUL */
    size_t size;      /* may be 0 */
} Text;

/* Reads all of `path`, or of standard input for "-". Undoes gzip, byte-order marks, UTF-16 and
 * UTF-32; bytes that are not UTF-8 are taken as Windows-1252, with a note. A file that is missing,
 * cut off, binary or past a limit is MINT_BAD_INPUT. Free the text even after a failure. */
mint_status text_read(const char *path, const Notes *notes, Text *text, mint_error *error);

/* The same for uncompressed bytes in memory, which it copies. */
mint_status text_from_bytes(const char *name, const void *bytes, size_t size, const Notes *notes,
                            Text *text, mint_error *error);
void text_free(Text *text);

/* The number, from 1, of the line that holds bytes[offset]. It counts, so keep it for messages. */
long text_line_at(const Text *text, size_t offset);

/* A piece of input made fit for a message: short, and without control characters. */
typedef struct {
    char text[72];
} Excerpt;

Excerpt excerpt_of(const char *text);

/* `FAIL(error, MINT_BAD_INPUT, "'%s' is wrong", SHOWN(field))` */
#define SHOWN(string) (excerpt_of(string).text)

/* `return FAIL_AT(error, text->name, line, "cause");` gives "NAME:LINE: cause". */
#define FAIL_AT(error, name, line, ...)                                                            \
    (error_set((error), __VA_ARGS__), error_locate((error), (name), (line)),                       \
     (mint_status)MINT_BAD_INPUT)

/* Puts "NAME:LINE: " before the message, or "NAME: " if `line` is 0. */
void error_locate(mint_error *error, const char *name, long line);

/* "s" unless the count is 1. */
static inline const char *plural(long count) {
    return count == 1 ? "" : "s";
}

#endif
