/* A data file in memory, where it is checked before anything is written.
 *
 * Each function returns MINT_NO_MEMORY, or MINT_UNAVAILABLE with the bare cause ("no such file").
 * Start from a zeroed Bytes, and free its data even after a failure. */
#ifndef MINT_DATASETS_BYTES_H
#define MINT_DATASETS_BYTES_H

#include "formats/checksum.h"

typedef struct {
    char *data; /* once anything is appended, a NUL follows the last byte */
    size_t size, capacity;
} Bytes;

/* Refuses to grow past SOURCE_MAX_BYTES. */
mint_status bytes_append(Bytes *bytes, const void *more, size_t size, mint_error *error);

mint_status bytes_read(const char *path, Bytes *bytes, mint_error *error);
mint_status bytes_download(const char *url, Bytes *bytes, mint_error *error);

/* Replaces gzip data by what it holds, and leaves anything else alone. */
mint_status bytes_gunzip(Bytes *bytes, mint_error *error);

/* What this prints:
 *     grep -v '^#' | tr -d '\r' | awk 'NF {print $1, $2}' | LC_ALL=C sort | sha256sum */
mint_status bytes_edge_checksum(const Bytes *bytes, Checksum *checksum, mint_error *error);

#endif
