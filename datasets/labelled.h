/* The public networks whose banned accounts are known. */
#ifndef MINT_DATASETS_LABELLED_H
#define MINT_DATASETS_LABELLED_H

#include "core/graph.h"
#include "datasets/sources.h"

typedef struct {
    Graph *graph;    /* without directions, loops or repeated edges */
    bool *malicious; /* [nodes] */
    int features;
    double *feature; /* [nodes x features], node by node */
} LabelledNetwork;

/* `id` is SOURCE_TOLOKERS or SOURCE_REDDIT. MINT_UNAVAILABLE when the file cannot be had. Clear the
 * network even after a failure. */
mint_status labelled_network_load(const Sources *sources, SourceId id, LabelledNetwork *network,
                                  mint_error *error);
void labelled_network_clear(LabelledNetwork *network);

#endif
