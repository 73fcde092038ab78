/* The results folder. New files gather in the run's own staging folder inside it, and move into
 * place together, so a run that fails leaves the earlier results whole. */
#ifndef MINT_EXPERIMENTS_HARNESS_STORE_H
#define MINT_EXPERIMENTS_HARNESS_STORE_H

#include "formats/output_set.h"
#include "formats/records.h"

#include <limits.h>

typedef struct {
    const char *folder;
    char staging[PATH_MAX];
    OutputSet outputs; /* a file elsewhere that joins it is replaced with the rest */
    int lock;          /* a descriptor, or -1 */
} Store;

/* Waits until no other run has the folder open. Close the store even after a failure. */
mint_status store_open(Store *store, const char *folder, mint_error *error);

/* Drops whatever was not committed. */
void store_close(Store *store);

mint_status store_commit(Store *store, mint_error *error);

/* Where to write a file, given its name within the folder. */
mint_status store_draft(const Store *store, const char *name, char path[PATH_MAX],
                        mint_error *error);

/* Where to read it: the new one if there is one. Returns whether either exists. */
bool store_find(const Store *store, const char *name, char path[PATH_MAX]);

mint_status store_save(const Store *store, const char *name, const Schema *schema,
                       const Records *records, mint_error *error);

#endif
