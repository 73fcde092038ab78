/* Random graphs: the paper's, and the same kinds at any size. These use igraph, which is not
 * thread-safe. */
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

/* Barabasi-Albert, where each new node brings `links` edges; or Watts-Strogatz, a ring on which
 * each node has `links` neighbours, rounded down to an even number, and edges are rewired at
 * random. */
typedef struct {
    enum { BA_MODEL, WS_MODEL } kind;
    int nodes, links;
    double rewiring;
} GraphModel;

/* Whether the text starts with "BA:" or "WS:", in any case. */
bool names_graph_model(const char *text);

/* Reads "BA:n=1000,m=3" or "WS:n=1000,k=10,p=0.2". MINT_BAD_INPUT says what is wrong. */
mint_status graph_model_parse(const char *text, GraphModel *model, mint_error *error);

/* Writes it so, in the same way for the same model. */
void graph_model_spell(GraphModel model, char *text, size_t size);

/* The family that has this model, or FAMILY_COUNT. */
Family graph_model_family(GraphModel model);

double graph_model_edges(GraphModel model);

/* One graph of the model. The caller frees it. */
mint_status graph_model_generate(GraphModel model, uint64_t seed, Graph **graph, mint_error *error);

#endif
