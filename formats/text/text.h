/* A text in memory, and messages that point into it. */
#ifndef MINT_FORMATS_TEXT_TEXT_H
#define MINT_FORMATS_TEXT_TEXT_H

#include "core/error.h"

#include <stdbool.h>
#include <string.h>

typedef struct {
    const char *name; /* for messages: the path (borrowed), or "standard input" */
    char *bytes;      /* valid UTF-8 without a NUL, and then a NUL */
    size_t size;      /* may be 0 */
} Text;

void text_free(Text *text);

/* The number, from 1, of the line that holds bytes[offset]. It counts, so keep it for messages. */
long text_line_at(const Text *text, size_t offset);

/* Reports the stage "reading NAME" as having come so far. */
void text_show_progress(const Text *text, size_t done, size_t total, const Notes *notes);

/* Whatever the case of its letters. */
static inline bool starts_with(const char *text, const char *start) {
    return strncasecmp(text, start, strlen(start)) == 0;
}

/* One digit or more, and nothing else. */
static inline bool is_digits(const char *text) {
    return text[0] && !text[strspn(text, "0123456789")];
}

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
