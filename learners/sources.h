/* The public data files: where they come from, and how each is checked. */
#ifndef MINT_LEARNERS_SOURCES_H
#define MINT_LEARNERS_SOURCES_H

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
    SOURCE_COUNT
} SourceId;

typedef struct {
    const char *file;
    const char *sha256; /* of the bytes or, for a graph, of its sorted edges */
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
 * MINT_UNAVAILABLE says what was tried and how to supply the file. */
mint_status source_locate(const Sources *sources, const Source *source, char path[PATH_MAX],
                          mint_error *error);

#endif
