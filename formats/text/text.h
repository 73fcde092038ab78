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
    bool records;     /* it was JSON, and is now a header and rows with commas: see records.h */
} Text;

/* What a stray NUL becomes: a control character too, and so no part of an id or a number. */
enum { NUL_SUBSTITUTE = 0x1a };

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

/* A part of a message. `PHRASE("%d nodes", count)` is a string that lasts for one statement. */
typedef struct {
    char text[sizeof(mint_error)];
} Phrase;

Phrase phrase_of(const char *format, ...) PRINTF_LIKE(1);
#define PHRASE(...) (phrase_of(__VA_ARGS__).text)

/* Adds an item to a list, after a comma unless it is the first. */
void phrase_list(Phrase *list, const char *item);

/* Gives "NAME:LINE: message", or "NAME: message" if `line` is 0. */
Phrase phrase_at(const char *name, long line, const char *message);

/* Puts the place before the error's message, in the same way. */
void error_locate(mint_error *error, const char *name, long line);

/* `return FAIL_AT(error, text->name, line, "cause");` is MINT_BAD_INPUT with such a place. */
#define FAIL_AT(error, name, line, ...)                                                            \
    (error_set((error), __VA_ARGS__), error_locate((error), (name), (line)),                       \
     (mint_status)MINT_BAD_INPUT)
#define NOTE_AT(notes, name, line, ...)                                                            \
    note((notes), "%s", phrase_at((name), (line), PHRASE(__VA_ARGS__)).text)

/* "s" unless the count is 1. */
static inline const char *plural(long count) {
    return count == 1 ? "" : "s";
}

#endif
