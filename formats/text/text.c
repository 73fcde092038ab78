#include "formats/text/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

Phrase phrase_of(const char *format, ...) {
    Phrase phrase;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(phrase.text, sizeof phrase.text, format, arguments);
    va_end(arguments);
    return phrase;
}

void phrase_list(Phrase *list, const char *item) {
    *list = phrase_of("%s%s%s", list->text, list->text[0] ? ", " : "", item);
}

Phrase phrase_at(const char *name, long line, const char *message) {
    return phrase_of("%s%s: %s", name, line > 0 ? PHRASE(":%ld", line) : "", message);
}

void error_locate(mint_error *error, const char *name, long line) {
    if (error)
        error_set(error, "%s", phrase_at(name, line, error->message).text);
}

long text_line_at(const Text *text, size_t offset) {
    long line = text->records ? 0 : 1;
    for (size_t at = 0; at < offset; at++)
        line += text->bytes[at] == '\n';
    return line;
}

void text_show_progress(const Text *text, size_t done, size_t total, const Notes *notes) {
    Phrase stage = phrase_of("reading %s", SHOWN(basename(text->name)));
    note_progress(notes, stage.text, (double)done, (double)total);
}

Excerpt excerpt_of(const char *text) {
    Excerpt excerpt = {{0}};
    size_t length = strnlen(text, sizeof excerpt.text - sizeof "...");
    while (length > 0 && (text[length] & 0xc0) == 0x80) /* not within a character */
        length--;
    for (size_t at = 0; at < length; at++)
        excerpt.text[at] =
            (char)((unsigned char)text[at] < ' ' || text[at] == 127 ? '?' : text[at]);
    if (text[length])
        memcpy(excerpt.text + length, "...", sizeof "...");
    return excerpt;
}

void text_free(Text *text) {
    if (!text)
        return;
    free(text->bytes);
    *text = (Text){.name = text->name};
}
