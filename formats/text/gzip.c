#include "formats/text/gzip.h"

#include <unistd.h>

#define ZLIB_CONST
#include <zlib.h>

enum { BLOCK = 1 << 16, GZIP_WINDOW = 16 + MAX_WBITS };

mint_status gzip_unpack(const char *bytes, size_t size, int descriptor, ByteSink sink,
                        void *context, mint_error *error) {
    mint_status status = MINT_OK;
    Bytef packed[BLOCK], unpacked[BLOCK];
    z_stream stream = {.next_in = (const Bytef *)bytes, .avail_in = (uInt)size};
    int code = inflateInit2(&stream, GZIP_WINDOW);
    while (code == Z_OK || code == Z_STREAM_END) {
        if (stream.avail_in == 0 && descriptor >= 0) {
            ssize_t count = read(descriptor, packed, sizeof packed);
            stream.next_in = packed;
            stream.avail_in = count > 0 ? (uInt)count : 0;
        }
        if (code == Z_STREAM_END && (stream.avail_in == 0 || stream.next_in[0] != 0x1f))
            goto done; /* like gzip, ignore padding after the last member */
        if (code == Z_STREAM_END)
            inflateReset(&stream);
        stream.next_out = unpacked;
        stream.avail_out = sizeof unpacked;
        code = inflate(&stream, Z_NO_FLUSH);
        TRY(sink(context, unpacked, sizeof unpacked - stream.avail_out, error));
    }
    status = code == Z_MEM_ERROR ? OUT_OF_MEMORY(error)
                                 : FAIL(error, MINT_BAD_INPUT, "the gzip data is %s",
                                        code == Z_BUF_ERROR ? "cut off" : "damaged");
done:
    inflateEnd(&stream);
    return status;
}
