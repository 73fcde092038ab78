/* The public data files: where they come from, and how each is checked. */
#ifndef MINT_DATASETS_SOURCES_H
#define MINT_DATASETS_SOURCES_H

#include "core/error.h"

#include <limits.h>
#include <stdbool.h>

typedef enum {
    SOURCE_SPAM,
    SOURCE_HATE,
    SOURCE_STOPWORDS,
    SOURCE_VADER,
    SOURCE_TAGGER,
    SOURCE_EMAIL,
    SOURCE_FACEBOOK,
    SOURCE_WIKI,
    SOURCE_TOLOKERS,
    SOURCE_REDDIT,
    SOURCE_BOOKS,
    SOURCE_WEIBO,
    SOURCE_WEIBO_LABELS,
    SOURCE_COUNT
} SourceId;

/* No copy is read, downloaded or uncompressed beyond this. */
enum { SOURCE_MAX_BYTES = 16 << 20 };

typedef struct {
    const char *file;   /* if it ends in .gz, an uncompressed copy without that ending serves too */
    const char *sha256; /* of the bytes, after undoing any gzip; for a graph, of its sorted edges */
    bool is_graph;
    const char *url[2]; /* the second may be NULL */
} Source;

extern const Source source_catalog[SOURCE_COUNT];

/* Where to look, in this order. */
typedef struct {
    const char *cache;  /* a folder, made when needed; files are kept in its data/ */
    const char *mirror; /* a folder, or NULL */
    bool offline;       /* true: never try the URLs */
    const Notes *notes;
} Sources;

/* Gives the path of a copy whose checksum holds, fetching it into the cache if need be.
 * A mirror's copy is used where it lies. Wrong copies are noted and passed over, and one in the
 * cache is replaced. Any number of processes may share a cache.
 * MINT_UNAVAILABLE says what was tried and how to supply the file; MINT_FAILED means that a good
 * download could not be stored. */
mint_status source_locate(const Sources *sources, const Source *source, char path[PATH_MAX],
                          mint_error *error);

#endif
