#include "formats/text/encoding.h"

#include "core/memory.h"
#include "formats/text/foreign.h"
#include "formats/text/records.h"

#include <ctype.h>
#include <iconv.h>
#include <stdint.h>
#include <utf8proc.h>

/* Text may have a stray NUL. Binary data has a control character in every few bytes, and a crash
 * leaves whole blocks of NULs in place of rows. */
enum { BYTES_PER_CONTROL = 32, LOST_BLOCK = 256 };

/* iconv's name for the UTF-16 or UTF-32 that a file's first bytes show; NULL for single bytes. */
static const char *wide_encoding(const Text *raw) {
    static const struct {
        const char *mark;
        size_t size;
        const char *name;
    } encodings[] = {{"\xff\xfe\0\0", 4, "UTF-32LE"},
                     {"\0\0\xfe\xff", 4, "UTF-32BE"},
                     {"\xff\xfe", 2, "UTF-16LE"},
                     {"\xfe\xff", 2, "UTF-16BE"}};
    const char *b = raw->bytes;
    for (int k = 0; k < COUNT_OF(encodings); k++)
        if (raw->size >= encodings[k].size && memcmp(b, encodings[k].mark, encodings[k].size) == 0)
            return encodings[k].name;
    bool alternates = raw->size >= 4 && !b[0] != !b[1] && !b[0] == !b[2] && !b[1] == !b[3];
    return !alternates ? NULL : b[0] ? "UTF-16LE" : "UTF-16BE";
}

mint_status encoding_check_start(const Text *raw, mint_error *error) {
    const char *foreign = foreign_start(raw->bytes, raw->size);
    if (foreign)
        return FAIL_AT(error, raw->name, 0, "this is %s", foreign);
    const char *nul = wide_encoding(raw) ? NULL : memchr(raw->bytes, 0, raw->size);
    size_t controls = 0;
    for (size_t at = 0; nul && at < raw->size; at++)
        controls += (unsigned char)raw->bytes[at] < ' ' && !isspace(raw->bytes[at]);
    if (controls > raw->size / BYTES_PER_CONTROL)
        return FAIL_AT(error, raw->name, text_line_at(raw, (size_t)(nul - raw->bytes)),
                       "a NUL byte; this is not a text file");
    return MINT_OK;
}

static mint_status replace_nuls(Text *text, const Notes *notes, mint_error *error) {
    char *first = memchr(text->bytes, 0, text->size), *end = text->bytes + text->size;
    if (!first)
        return MINT_OK;
    for (char *at = first; at; at = memchr(at, 0, (size_t)(end - at))) {
        const char *run = at;
        while (at < end && !*at)
            *at++ = NUL_SUBSTITUTE;
        if (at - run >= LOST_BLOCK)
            return FAIL_AT(error, text->name, text_line_at(text, (size_t)(run - text->bytes)),
                           "NUL bytes; the file is damaged, or is not a text file");
    }
    NOTE_AT(notes, text->name, text_line_at(text, (size_t)(first - text->bytes)),
            "took a stray NUL, here and below, as a control character");
    return MINT_OK;
}

static void replace_bytes(Text *text, char *bytes, size_t size) {
    free(text->bytes);
    text->bytes = bytes;
    text->size = size;
}

static mint_status decode_wide(Text *text, const char *encoding, mint_error *error) {
    size_t unread = text->size, spare = text->size / 2 * 3; /* two bytes become three at most */
    char *narrow = NEW(char, spare + 1), *from = text->bytes, *to = narrow;
    if (!narrow)
        return OUT_OF_MEMORY(error);
    iconv_t converter = iconv_open("UTF-8", encoding);
    bool opened = (intptr_t)converter != -1;
    if (opened) {
        iconv(converter, &from, &unread, &to, &spare);
        iconv_close(converter);
    }
    replace_bytes(text, narrow, (size_t)(to - narrow));
    if (!opened)
        return FAIL(error, MINT_FAILED, "%s: this system cannot read %s", text->name, encoding);
    if (unread > 0)
        return FAIL_AT(error, text->name, text_line_at(text, text->size),
                       "the %s text is damaged or cut off", encoding);
    return MINT_OK;
}

/* The offset of the first byte from `at` on that is not UTF-8, or the size. */
static size_t skip_utf8(const Text *text, size_t at) {
    const uint8_t *bytes = (const uint8_t *)text->bytes;
    while (at < text->size) {
        uint64_t eight = UINT64_MAX;
        if (text->size - at >= sizeof eight)
            memcpy(&eight, bytes + at, sizeof eight);
        int32_t code;
        ssize_t length = eight & 0x8080808080808080U
                             ? utf8proc_iterate(bytes + at, (ssize_t)(text->size - at), &code)
                             : (ssize_t)sizeof eight;
        if (length <= 0)
            break;
        at += (size_t)length;
    }
    return at;
}

static int32_t from_windows_1252(uint8_t byte) {
    static const int32_t from_0x80[32] = {
        0x20ac, 0x81,   0x201a, 0x192,  0x201e, 0x2026, 0x2020, 0x2021, 0x2c6,  0x2030, 0x160,
        0x2039, 0x152,  0x8d,   0x17d,  0x8f,   0x90,   0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x2dc,  0x2122, 0x161,  0x203a, 0x153,  0x9d,   0x17e,  0x178};
    return byte >= 0x80 && byte < 0xa0 ? from_0x80[byte - 0x80] : byte;
}

/* Byte by byte, so that a UTF-8 file with one stray letter keeps the rest. */
static mint_status decode_stray_bytes(Text *text, const Notes *notes, mint_error *error) {
    size_t first = skip_utf8(text, 0), strays = 0, size = 0;
    for (size_t at = first; at < text->size; at = skip_utf8(text, at + 1))
        strays++;
    if (strays == 0)
        return MINT_OK;
    char *decoded = NEW(char, text->size + 2 * strays + 1);
    if (!decoded)
        return OUT_OF_MEMORY(error);
    for (size_t at = 0; at < text->size;) {
        size_t stray = skip_utf8(text, at);
        memcpy(decoded + size, text->bytes + at, stray - at);
        size += stray - at;
        if (stray < text->size)
            size += (size_t)utf8proc_encode_char(from_windows_1252((uint8_t)text->bytes[stray]),
                                                 (uint8_t *)decoded + size);
        at = stray + 1;
    }
    NOTE_AT(notes, text->name, text_line_at(text, first),
            "not UTF-8, so read as Windows-1252; convert any other code page first");
    replace_bytes(text, decoded, size);
    return MINT_OK;
}

static void unify_line_ends(Text *text) {
    char *to = memchr(text->bytes, '\r', text->size), *end = text->bytes + text->size;
    if (!to)
        return;
    for (const char *from = to; from < end; from++)
        if (*from != '\r')
            *to++ = *from;
        else if (from + 1 == end || from[1] != '\n')
            *to++ = '\n';
    text->size = (size_t)(to - text->bytes);
}

mint_status encoding_decode(Text *text, const Notes *notes, mint_error *error) {
    const char *wide = wide_encoding(text);
    RETURN_IF_FAILED(wide ? decode_wide(text, wide, error) : encoding_check_start(text, error));
    if (strncmp(text->bytes, "\ufeff", 3) == 0) /* a byte-order mark */
        memmove(text->bytes, text->bytes + 3, text->size -= 3);
    unify_line_ends(text);
    text->bytes[text->size] = '\0';
    RETURN_IF_FAILED(replace_nuls(text, notes, error));
    RETURN_IF_FAILED(decode_stray_bytes(text, notes, error));
    return records_to_rows(text, notes, error);
}
