/* Finished parts, filed under their keys. A part carries a checksum of its key and content, so one
 * that was damaged in any way simply counts as absent. */
#ifndef MINT_EXPERIMENTS_HARNESS_CACHE_H
#define MINT_EXPERIMENTS_HARNESS_CACHE_H

#include "experiments/harness/job.h"

typedef struct {
    char *bytes; /* with a NUL after them; free() them */
    size_t size;
} Part;

/* Writes it whole or not at all. */
mint_status cache_write(const char *cache, const Job *job, const Part *part, mint_error *error);

/* MINT_UNAVAILABLE when the part is absent, MINT_FAILED when it is damaged. */
mint_status cache_read(const char *cache, const Job *job, Part *part, mint_error *error);

/* Appends the rows of a finished job. */
mint_status cache_read_rows(const char *cache, const Job *job, Records *rows, mint_error *error);

typedef struct {
    long files;
    double bytes;
} FileCount;

typedef struct {
    double max_days; /* the age at which this build's parts go too; may be infinite */
    bool dry_run;
    FileCount found, deleted; /* zero them; cache_prune counts */
} Pruning;

/* Deletes the parts of other builds, and the drafts that a killed run left a day or more ago. */
mint_status cache_prune(const char *cache, Pruning *pruning, mint_error *error);

#endif
