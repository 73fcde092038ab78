/* SHA-256, as 64 hexadecimal digits. */
#ifndef MINT_FORMATS_CHECKSUM_H
#define MINT_FORMATS_CHECKSUM_H

#include "core/error.h"

#include <stddef.h>

typedef struct {
    char hex[65];
} Checksum;

Checksum checksum_of(const void *bytes, size_t size);

/* MINT_BAD_INPUT when the file cannot be read. */
mint_status checksum_of_file(const char *path, Checksum *checksum, mint_error *error);

#endif
