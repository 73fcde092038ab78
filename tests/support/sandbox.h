/* A scratch folder as a test's working directory, and whole files in it. */
#ifndef MINT_TESTS_SUPPORT_SANDBOX_H
#define MINT_TESTS_SUPPORT_SANDBOX_H

#include "datasets/sources.h"

#include <stddef.h>

/* Runs a cmocka test in an empty folder, which is removed afterwards. */
#define sandboxed_test(name) cmocka_unit_test_setup_teardown(name, sandbox_enter, sandbox_leave)
int sandbox_enter(void **state);
int sandbox_leave(void **state);

/* The file's bytes and a NUL, to be freed. `size` may be NULL. */
char *sandbox_read(const char *path, size_t *size);

/* How many entries a folder has; 0 if it is not there. */
int sandbox_count(const char *folder);

/* Where the real data lies, for a test that runs in the checkout. Never the network. */
Sources local_sources(void);

#endif
