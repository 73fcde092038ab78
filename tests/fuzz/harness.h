/* What the libFuzzer targets share. Besides crashes and leaks, they look for broken promises. */
#ifndef MINT_TESTS_FUZZ_HARNESS_H
#define MINT_TESTS_FUZZ_HARNESS_H

#include "formats/network.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define ENSURE(condition)                                                                          \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            fprintf(stderr, "%s:%d: not so: %s\n", __FILE__, __LINE__, #condition);                \
            abort();                                                                               \
        }                                                                                          \
    } while (0)

/* Puts the bytes in a file in memory, replacing the last call's, and returns its path. */
const char *as_file(const uint8_t *data, size_t size);

/* Nodes for a list or for labels to name. */
enum { AWKWARD_IDS = 9 };
Names *awkward_ids(void);

/* Checks that each note is one line. */
extern const Notes checked_notes;

/* A reader either succeeds, or says in one line what is wrong with the input. */
void check_outcome(mint_status status, const mint_error *error);

/* The options with --directed, --bipartite, --shared-ids and --strict added in every combination,
 * as the size of the input varies. */
NetworkOptions with_flags(NetworkOptions options, size_t size);

/* Reads the file as the graph or as the scores, beside a fixed `other` (NULL for no scores), and
 * checks whatever comes of it. */
void check_network(const char *path, bool is_graph, const char *other, NetworkOptions options);

#endif
