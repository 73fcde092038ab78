/* Texts that never were files, for the tests and the fuzzers. */
#ifndef MINT_TESTS_SUPPORT_TEXT_H
#define MINT_TESTS_SUPPORT_TEXT_H

#include "core/memory.h"
#include "formats/text/encoding.h"
#include "formats/text/read.h"

/* As text_read, for uncompressed bytes in memory, which it copies. */
static inline mint_status text_from_bytes(const char *name, const void *bytes, size_t size,
                                          const Notes *notes, Text *text, mint_error *error) {
    *text = (Text){.name = name, .bytes = NEW(char, size + 1), .size = size};
    if (text->bytes && size > 0)
        memcpy(text->bytes, bytes, size);
    return text->bytes ? encoding_decode(text, notes, error) : OUT_OF_MEMORY(error);
}

#endif
