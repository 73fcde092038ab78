/* A data file in memory, where it is checked before anything is written.
 *
 * Each function returns MINT_NO_MEMORY, or MINT_UNAVAILABLE with the bare cause ("no such file").
 * Start from a zeroed Bytes, and free its data even after a failure. */
#ifndef MINT_DATASETS_BYTES_H
#define MINT_DATASETS_BYTES_H

#include "formats/checksum.h"

typedef struct {
    char *data; /* a NUL follows the last byte */
    size_t size, capacity;
} Bytes;

/* Each replaces the bytes by those of a file, with any gzip undone, up to SOURCE_MAX_BYTES. */
mint_status bytes_read(const char *path, Bytes *bytes, mint_error *error);
mint_status bytes_take(int descriptor, Bytes *bytes, mint_error *error); /* and closes it */
mint_status bytes_download(const char *url, Bytes *bytes, mint_error *error);

/* What this prints:
 *     tr '\r' '\n' | grep -v '^#' | awk 'NF {print $1, $2}' | LC_ALL=C sort | sha256sum */
mint_status bytes_edge_checksum(const Bytes *bytes, Checksum *checksum, mint_error *error);

#endif
