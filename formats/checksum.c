#include "formats/checksum.h"

#include <errno.h>
#include <nettle/sha2.h>
#include <stdio.h>
#include <string.h>

static Checksum finish(struct sha256_ctx *state) {
    uint8_t digest[SHA256_DIGEST_SIZE];
    sha256_digest(state, sizeof digest, digest);
    Checksum checksum;
    for (size_t i = 0; i < sizeof digest; i++)
        snprintf(checksum.hex + 2 * i, 3, "%02x", digest[i]);
    return checksum;
}

Checksum checksum_of(const void *bytes, size_t size) {
    struct sha256_ctx state;
    sha256_init(&state);
    sha256_update(&state, size, bytes);
    return finish(&state);
}

mint_status checksum_of_file(const char *path, Checksum *checksum, mint_error *error) {
    FILE *file = fopen(path, "rb");
    if (!file)
        return FAIL(error, MINT_BAD_INPUT, "%s: cannot read: %s", path, strerror(errno));
    struct sha256_ctx state;
    sha256_init(&state);
    uint8_t block[1 << 16];
    for (size_t size; (size = fread(block, 1, sizeof block, file)) > 0;)
        sha256_update(&state, size, block);
    mint_status status = MINT_OK;
    if (ferror(file))
        status = FAIL(error, MINT_BAD_INPUT, "%s: cannot read: %s", path, strerror(errno));
    fclose(file);
    *checksum = finish(&state);
    return status;
}
