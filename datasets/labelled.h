/* The public networks whose malicious nodes are known. */
#ifndef MINT_DATASETS_LABELLED_H
#define MINT_DATASETS_LABELLED_H

#include "core/graph.h"
#include "datasets/sources.h"

typedef struct {
    Graph *graph;    /* without directions, loops or repeated edges */
    bool *malicious; /* [nodes] */
    int features;    /* Weibo has none */
    double *feature; /* [nodes x features], node by node */
} LabelledNetwork;

/* `id` is SOURCE_TOLOKERS, SOURCE_REDDIT, SOURCE_BOOKS or SOURCE_WEIBO. MINT_UNAVAILABLE when a
 * file cannot be had. Clear the network even after a failure. */
mint_status labelled_network_load(const Sources *sources, SourceId id, LabelledNetwork *network,
                                  mint_error *error);
void labelled_network_clear(LabelledNetwork *network);

#endif
