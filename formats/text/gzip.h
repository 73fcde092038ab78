/* Undoing gzip. */
#ifndef MINT_FORMATS_TEXT_GZIP_H
#define MINT_FORMATS_TEXT_GZIP_H

#include "core/error.h"

#include <stdbool.h>
#include <stddef.h>

static inline bool is_gzip(const char *bytes, size_t size) {
    return size >= 2 && bytes[0] == '\x1f' && bytes[1] == '\x8b';
}

typedef mint_status (*ByteSink)(void *context, const void *bytes, size_t size, mint_error *error);

/* Passes what the `size` bytes hold to `sink`, a block at a time, member after member. Unless
 * `descriptor` is -1, the rest of the gzip data is read from it. Gives the sink's failure, or
 * MINT_BAD_INPUT with the bare cause: "the gzip data is cut off". */
mint_status gzip_unpack(const char *bytes, size_t size, int descriptor, ByteSink sink,
                        void *context, mint_error *error);

#endif
