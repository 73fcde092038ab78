#include "formats/text/unicode.h"

int32_t next_character(const char **cursor) {
    int32_t character = (unsigned char)**cursor;
    ssize_t size = 1;
    if (character >= 0x80)
        size = utf8proc_iterate((const uint8_t *)*cursor, -1, &character);
    *cursor += size > 0 ? size : 1;
    return size > 0 ? character : 0xFFFD;
}

int count_characters(const char *text) {
    int count = 0;
    for (; *text; count++)
        next_character(&text);
    return count;
}

void lower_case(const char *text, char *lower) {
    while (*text)
        lower += utf8proc_encode_char(utf8proc_tolower(next_character(&text)), (uint8_t *)lower);
    *lower = '\0';
}

const char *normalised(const char *text, utf8proc_option_t form, int32_t *space, int most) {
    form |= UTF8PROC_NULLTERM | UTF8PROC_STABLE;
    ssize_t length = utf8proc_decompose((const uint8_t *)text, 0, space, most, form);
    if (length >= 0 && length <= most)
        length = utf8proc_reencode(space, length, form);
    return length >= 0 && length <= most ? (const char *)space : NULL;
}

Phrase case_folded(const char *text) {
    int32_t space[COMPARED_BYTES + 1];
    Phrase start = phrase_of("%.*s", COMPARED_BYTES, text), folded;
    const char *composed = normalised(start.text, UTF8PROC_COMPOSE, space, COMPARED_BYTES);
    lower_case(composed ? composed : start.text, folded.text);
    return folded;
}
