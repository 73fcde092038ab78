/* Features of a node's surroundings. */
#ifndef MINT_LEARNERS_NEIGHBOURHOOD_H
#define MINT_LEARNERS_NEIGHBOURHOOD_H

#include "core/graph.h"
#include "learners/matrix.h"

/* `own` describes the first own->rows nodes. Fills the empty matrix with a row for each of them:
 *
 *     log(1 + degree), its mean over the neighbours, and their means of `count` columns of `own`
 *
 * from `first` on. Means are weighted by the edges. Those of `own` leave out the nodes that it does
 * not describe, and with no neighbour left they are the node's own values. False: out of memory.
 * These features use no classes, so no label can reach a score by them. */
bool neighbourhood_features(const Graph *graph, const Matrix *own, int first, int count,
                            Matrix *features);

/* Fills the empty matrix with a row for each node. With m and b its neighbours that label[nodes]
 * calls malicious and benign, and r the share of all labelled nodes that is malicious:
 *
 *     logit((m + 2r) / (m + b + 2)), log(1 + m) and log(1 + b)
 *
 * False: out of memory. */
bool label_features(const Graph *graph, const signed char *label, Matrix *features);

#endif
