#include "formats/text/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void error_locate(mint_error *error, const char *name, long line) {
    if (error && line > 0)
        error_set(error, "%s:%ld: %s", name, line, error->message);
    else if (error)
        error_set(error, "%s: %s", name, error->message);
}

long text_line_at(const Text *text, size_t offset) {
    long line = 1;
    for (size_t at = 0; at < offset; at++)
        line += text->bytes[at] == '\n';
    return line;
}

void text_show_progress(const Text *text, size_t done, size_t total, const Notes *notes) {
    char stage[sizeof(Excerpt) + sizeof "reading "];
    const char *slash = strrchr(text->name, '/');
    snprintf(stage, sizeof stage, "reading %s", SHOWN(slash ? slash + 1 : text->name));
    note_progress(notes, stage, (double)done, (double)total);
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
