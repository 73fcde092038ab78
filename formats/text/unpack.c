/* Each packing has its own reader from libarchive, which reads from the packing around it. One
 * reader for both layers of a .tar.xz would stop at the archive's end, before the checksum of xz.
 * Gzip is left to stream.c, since libarchive does not verify its checksum. */
#include "formats/text/unpack.h"

#include "core/memory.h"
#include "formats/text/foreign.h"
#include "formats/text/libarchive.h"
#include "formats/text/text.h"

#include <errno.h>
#include <locale.h>

enum { MAX_PACKINGS = 2, MAX_EXTRA_BYTES = 1 << 24 /* in an archive, beside its one file */ };

typedef struct {
    const char *name;
    size_t offset;
    const char *magic;
    size_t size;
    int code;        /* libarchive's, for the format or the filter */
    bool is_archive; /* rather than a compression */
} Kind;

struct Packing {
    const Kind *kind;
    Libarchive library;
    struct archive *reader;
    ByteStream *file;
    Packing *outer;     /* NULL: it reads the file */
    mint_status status; /* of reading from there */
    mint_error *error;
    Excerpt member; /* the name of an archive's file */
    size_t supplied, extra;
    size_t pending; /* bytes in `block` that the reader has not been given */
    bool last_block, finished;
    char block[UNPACK_BLOCK + 1];
};

static const Kind *kind_of(const char *bytes, size_t size) {
    static const Kind kinds[] = {
        {"bzip2", 4, "1AY&SY", 6, ARCHIVE_FILTER_BZIP2, false},
        {"bzip2", 4, "\x17rE8P\x90", 6, ARCHIVE_FILTER_BZIP2, false}, /* empty */
        {"xz", 0, "\xfd\x37zXZ", 6, ARCHIVE_FILTER_XZ, false},
        {"zstd", 0, "\x28\xb5\x2f\xfd", 4, ARCHIVE_FILTER_ZSTD, false},
        {"zstd", 0, "P*M\x18", 4, ARCHIVE_FILTER_ZSTD, false}, /* by pzstd */
        {"zip", 0, "PK\3\4", 4, ARCHIVE_FORMAT_ZIP, true},
        {"tar", 257, "ustar", 6, ARCHIVE_FORMAT_TAR, true},
        {"tar", 257, "ustar  ", 8, ARCHIVE_FORMAT_TAR, true}};
    for (const Kind *kind = kinds; kind < kinds + COUNT_OF(kinds); kind++)
        if (size >= kind->offset + kind->size &&
            memcmp(bytes + kind->offset, kind->magic, kind->size) == 0)
            return kind;
    return NULL;
}

static mint_status read_block(ByteStream *file, Packing *packing, char *bytes, size_t *size,
                              mint_error *error);

static la_ssize_t supply(struct archive *reader, void *context, const void **block) {
    (void)reader;
    Packing *packing = context;
    size_t size = packing->pending;
    if (size == 0 && !packing->last_block && packing->status == MINT_OK)
        packing->status =
            read_block(packing->file, packing->outer, packing->block, &size, packing->error);
    packing->pending = 0;
    packing->last_block = size < UNPACK_BLOCK;
    packing->supplied += size;
    *block = packing->block;
    return packing->status == MINT_OK ? (la_ssize_t)size : ARCHIVE_FATAL;
}

static mint_status failure(const Packing *packing) {
    const char *cause = packing->library.archive_error_string(packing->reader);
    if (packing->status != MINT_OK)
        return packing->status;
    if (packing->library.archive_errno(packing->reader) == ENOMEM)
        return OUT_OF_MEMORY(packing->error);
    if (cause && strcasestr(cause, "unsupported"))
        return FAIL(packing->error, MINT_BAD_INPUT, "cannot unpack the %s data (%s)",
                    packing->kind->name, SHOWN(cause));
    return FAIL(packing->error, MINT_BAD_INPUT, "the %s data is cut off or damaged",
                packing->kind->name);
}

static mint_status count_extra(Packing *packing, size_t bytes) {
    packing->extra += bytes;
    if (packing->extra <= MAX_EXTRA_BYTES)
        return MINT_OK;
    return FAIL(packing->error, MINT_BAD_INPUT,
                "the %s archive holds much besides its file; unpack it", packing->kind->name);
}

/* libarchive gives no name at all if the locale cannot spell it. */
static int next_header(const Packing *packing, struct archive_entry **entry, Phrase *name) {
    locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL), before = uselocale(utf8);
    int code = packing->library.archive_read_next_header(packing->reader, entry);
    const char *path = code == ARCHIVE_OK || code == ARCHIVE_WARN
                           ? packing->library.archive_entry_pathname(*entry)
                           : NULL;
    *name = phrase_of("%s", path ? path : "?");
    uselocale(before);
    if (utf8)
        freelocale(utf8);
    return code;
}

/* Moves to the next file, past folders and the hidden files that macOS adds. `name` is "" if there
 * is none. */
static mint_status next_file(Packing *packing, Phrase *name) {
    for (struct archive_entry *entry;;) {
        int code = next_header(packing, &entry, name);
        if (code == ARCHIVE_EOF) {
            *name = (Phrase){""};
            return packing->status;
        }
        if (code != ARCHIVE_OK && code != ARCHIVE_WARN)
            return failure(packing);
        const char *base = basename(name->text), *foreign = foreign_member(name->text);
        if (foreign)
            return FAIL(packing->error, MINT_BAD_INPUT, "this is %s", foreign);
        if (packing->library.archive_entry_is_encrypted(entry))
            return FAIL(packing->error, MINT_BAD_INPUT, "the archive is encrypted; unpack it");
        if (packing->library.archive_entry_filetype(entry) == AE_IFREG && base[0] &&
            !starts_with(base, "._") && strcmp(base, ".DS_Store") != 0)
            return MINT_OK;
        char ignored[512];
        for (la_ssize_t count = 1; count > 0;) {
            count = packing->library.archive_read_data(packing->reader, ignored, sizeof ignored);
            RETURN_IF_FAILED(count < 0 ? failure(packing) : count_extra(packing, sizeof ignored));
        }
    }
}

/* Nothing of the user's may follow the content, and the packings around it must end well too. */
static mint_status finish(Packing *packing) {
    const void *block;
    Phrase second = {""};
    packing->finished = true;
    if (packing->kind->is_archive)
        RETURN_IF_FAILED(next_file(packing, &second));
    if (second.text[0])
        return FAIL(
            packing->error, MINT_BAD_INPUT,
            "the %s archive holds several files, such as '%s' and '%s'; unpack the one to read",
            packing->kind->name, packing->member.text, SHOWN(second.text));
    while (packing->kind->is_archive && supply(packing->reader, packing, &block) > 0)
        RETURN_IF_FAILED(count_extra(packing, UNPACK_BLOCK));
    if (!packing->kind->is_archive &&
        (supply(packing->reader, packing, &block) > 0 ||
         (size_t)packing->library.archive_filter_bytes(packing->reader, -1) < packing->supplied))
        return FAIL(packing->error, MINT_BAD_INPUT,
                    "other data follows the %s data; compress all of the file, or none",
                    packing->kind->name);
    return packing->status;
}

/* From the packing, or from the file if that is NULL. */
static mint_status read_block(ByteStream *file, Packing *packing, char *bytes, size_t *size,
                              mint_error *error) {
    if (!packing)
        return stream_read(file, UNPACK_BLOCK, bytes, size, error);
    packing->error = error;
    bytes[*size] = '\0';
    for (size_t end = *size + UNPACK_BLOCK; *size < end && !packing->finished;) {
        la_ssize_t count =
            packing->library.archive_read_data(packing->reader, bytes + *size, end - *size);
        *size += count > 0 ? (size_t)count : 0;
        bytes[*size] = '\0';
        if (count <= 0)
            RETURN_IF_FAILED(count < 0 ? failure(packing) : finish(packing));
    }
    return MINT_OK;
}

/* `start` is the first block, which has been read already. */
static mint_status open_packing(Unpacker *unpacker, const Kind *kind, const char *start,
                                size_t size, mint_error *error) {
    Packing *packing = NEW(Packing, 1);
    if (!packing)
        return OUT_OF_MEMORY(error);
    *packing = (Packing){kind, .file = &unpacker->file, .outer = unpacker->innermost,
                         .error = error, .pending = size};
    memcpy(packing->block, start, size);
    unpacker->innermost = packing;
    RETURN_IF_FAILED(libarchive_load(&packing->library, error));
    packing->reader = packing->library.archive_read_new();
    if (!packing->reader)
        return OUT_OF_MEMORY(error);
    packing->library.archive_read_support_format_by_code(
        packing->reader, kind->is_archive ? kind->code : ARCHIVE_FORMAT_RAW);
    /* Without the filter's library, it would run another program. */
    if (!kind->is_archive && packing->library.archive_read_support_filter_by_code(
                                 packing->reader, kind->code) != ARCHIVE_OK)
        return FAIL(error, MINT_BAD_INPUT, "this libarchive cannot read %s; unpack the file",
                    kind->name);
    if (!kind->is_archive)
        packing->library.archive_read_support_format_by_code(packing->reader, ARCHIVE_FORMAT_EMPTY);
    if (packing->library.archive_read_open(packing->reader, packing, NULL, supply, NULL) !=
            ARCHIVE_OK ||
        (!kind->is_archive && packing->library.archive_filter_count(packing->reader) < 2))
        return failure(packing);
    Phrase name;
    RETURN_IF_FAILED(next_file(packing, &name));
    packing->member = excerpt_of(name.text);
    return name.text[0] ? MINT_OK
                        : FAIL(error, MINT_BAD_INPUT, "the %s data holds nothing", kind->name);
}

mint_status unpacker_open(Unpacker *unpacker, int descriptor, mint_error *error) {
    unpacker->innermost = NULL;
    unpacker->started = false;
    return stream_open(&unpacker->file, descriptor, error);
}

mint_status unpacker_read(Unpacker *unpacker, char *bytes, size_t *size, mint_error *error) {
    size_t start = *size;
    for (int packings = 0;; packings++) {
        RETURN_IF_FAILED(read_block(&unpacker->file, unpacker->innermost, bytes, size, error));
        const Kind *kind = unpacker->started ? NULL : kind_of(bytes + start, *size - start);
        if (!kind)
            break;
        size_t packed = *size - start;
        *size = start;
        if (packings == MAX_PACKINGS)
            return FAIL(error, MINT_BAD_INPUT, "this is packed three times; unpack it once");
        RETURN_IF_FAILED(open_packing(unpacker, kind, bytes + start, packed, error));
    }
    unpacker->started = true;
    return MINT_OK;
}

void unpacker_close(Unpacker *unpacker) {
    for (Packing *packing = unpacker->innermost, *outer; packing; packing = outer) {
        outer = packing->outer;
        if (packing->reader)
            packing->library.archive_read_free(packing->reader);
        free(packing);
    }
    stream_close(&unpacker->file);
}
