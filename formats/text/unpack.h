/* The bytes of a file with its packing undone: gzip, bzip2, xz or zstd, and a zip or tar archive of
 * one file. MINT_BAD_INPUT gives the bare cause, such as "the xz data is cut off or damaged". */
#ifndef MINT_FORMATS_TEXT_UNPACK_H
#define MINT_FORMATS_TEXT_UNPACK_H

#include "formats/text/stream.h"

enum { UNPACK_BLOCK = 1 << 16 };

typedef struct Packing Packing;

/* It must not move while it is open. */
typedef struct {
    ByteStream file;
    Packing *innermost; /* NULL if the stream alone will do */
    bool started;
} Unpacker;

/* Takes over the descriptor. Close the unpacker even after a failure. */
mint_status unpacker_open(Unpacker *unpacker, int descriptor, mint_error *error);
void unpacker_close(Unpacker *unpacker);

/* Appends UNPACK_BLOCK bytes, or fewer at the end, and a NUL that `*size` does not count. The last
 * block comes only once the rest of the file has been checked. */
mint_status unpacker_read(Unpacker *unpacker, char *bytes, size_t *size, mint_error *error);

#endif
