/* Finished parts, filed under their keys. A part carries a checksum of its key and content, so one
 * that was damaged in any way simply counts as absent. */
#ifndef MINT_EXPERIMENTS_RUN_CACHE_H
#define MINT_EXPERIMENTS_RUN_CACHE_H

#include "experiments/run/job.h"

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

#endif
