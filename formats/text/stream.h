/* The bytes of a file, with any gzip undone. MINT_BAD_INPUT gives the bare cause, such as "the gzip
 * data is cut off". */
#ifndef MINT_FORMATS_TEXT_STREAM_H
#define MINT_FORMATS_TEXT_STREAM_H

#include "core/error.h"

#include <stdbool.h>
#include <zlib.h>

/* It must not move while it is open. */
typedef struct {
    int descriptor;
    bool is_gzip;
    bool at_end;    /* `block` is the last; a terminal would wait if it were asked for more */
    bool in_member; /* gzip data is a series of members, each with its checksum */
    z_stream zlib;  /* holds the place in `block`, even in a plain file */
    Bytef block[1 << 16];
} ByteStream;

/* Takes over the descriptor. Close the stream even after a failure. */
mint_status stream_open(ByteStream *stream, int descriptor, mint_error *error);
void stream_close(ByteStream *stream);

/* Appends `wanted` bytes, or fewer at the end of the file, and a NUL that `*size` does not count.
 */
mint_status stream_read(ByteStream *stream, unsigned wanted, char *bytes, size_t *size,
                        mint_error *error);

#endif
