/* This uses inflate rather than gzread, which misses some cuts, treats the end of a file
 * differently in each release of zlib, and drops in silence whatever follows the last member. */
#include "formats/text/stream.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

enum { GZIP_WINDOW = 16 + MAX_WBITS };

static mint_status next_block(ByteStream *stream, mint_error *error) {
    z_stream *zlib = &stream->zlib;
    zlib->next_in = stream->block;
    for (ssize_t count = 1; count != 0 && zlib->avail_in < sizeof stream->block;) {
        count = read(stream->descriptor, stream->block + zlib->avail_in,
                     sizeof stream->block - zlib->avail_in);
        if (count < 0 && errno != EINTR)
            return FAIL(error, MINT_BAD_INPUT, "cannot read: %s", strerror(errno));
        zlib->avail_in += count > 0 ? (uInt)count : 0;
    }
    stream->at_end = zlib->avail_in < sizeof stream->block;
    return MINT_OK;
}

mint_status stream_open(ByteStream *stream, int descriptor, mint_error *error) {
    *stream = (ByteStream){.descriptor = descriptor};
    RETURN_IF_FAILED(next_block(stream, error));
    stream->is_gzip = stream->block[0] == 0x1f && stream->block[1] == 0x8b;
    return !stream->is_gzip || inflateInit2(&stream->zlib, GZIP_WINDOW) == Z_OK
               ? MINT_OK
               : OUT_OF_MEMORY(error);
}

void stream_close(ByteStream *stream) {
    if (stream->is_gzip)
        inflateEnd(&stream->zlib);
    close(stream->descriptor);
}

static void copy_some(z_stream *zlib) {
    uInt count = zlib->avail_in < zlib->avail_out ? zlib->avail_in : zlib->avail_out;
    zlib->next_out = mempcpy(zlib->next_out, zlib->next_in, count);
    zlib->next_in += count;
    zlib->avail_in -= count;
    zlib->avail_out -= count;
}

/* Outside the members there may be NULs and white space, as padding. */
static mint_status inflate_some(ByteStream *stream, mint_error *error) {
    z_stream *zlib = &stream->zlib;
    if (!stream->in_member && strchr(" \t\r\n", *zlib->next_in)) {
        zlib->next_in++;
        zlib->avail_in--;
        return MINT_OK;
    }
    if (!stream->in_member && *zlib->next_in != 0x1f)
        return FAIL(error, MINT_BAD_INPUT,
                    "other data follows the gzip data; compress all of the file, or none");
    int code = inflate(zlib, Z_NO_FLUSH);
    stream->in_member = code != Z_STREAM_END;
    if (code == Z_STREAM_END)
        code = inflateReset(zlib);
    if (code == Z_OK || code == Z_MEM_ERROR)
        return code == Z_OK ? MINT_OK : OUT_OF_MEMORY(error);
    return FAIL(error, MINT_BAD_INPUT, "the gzip data is %s",
                code == Z_BUF_ERROR ? "cut off" : "damaged");
}

mint_status stream_read(ByteStream *stream, unsigned wanted, char *bytes, size_t *size,
                        mint_error *error) {
    mint_status status = MINT_OK;
    z_stream *zlib = &stream->zlib;
    zlib->next_out = (Bytef *)bytes + *size;
    zlib->avail_out = wanted;
    while (zlib->avail_out > 0) {
        if (zlib->avail_in == 0 && !stream->at_end)
            TRY(next_block(stream, error));
        if (zlib->avail_in == 0 && !stream->in_member)
            break;
        if (stream->is_gzip)
            TRY(inflate_some(stream, error));
        else
            copy_some(zlib);
    }
done:
    *size += wanted - zlib->avail_out;
    bytes[*size] = '\0';
    return status;
}
