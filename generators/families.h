/* The paper's random graphs. These use igraph, which is not thread-safe. */
#ifndef MINT_GENERATORS_FAMILIES_H
#define MINT_GENERATORS_FAMILIES_H

#include "core/error.h"
#include "core/graph.h"

#include <stdint.h>

typedef enum { BA_1, BA_2, BA_3, SW_1, SW_2, SW_3, FAMILY_COUNT } Family;

/* "BA-1" .. "SW-3", NULL. */
extern const char *const family_names[];

/* One 128-node graph of the family. The caller frees it. */
mint_status family_generate(Family family, uint64_t seed, Graph **graph, mint_error *error);

#endif
