/* Scores for every node of a labelled network, none of which has seen its node's label. The nodes
 * are split in halves at random. A model and a threshold are fitted on each, and used on the other.
 */
#ifndef MINT_EXPERIMENTS_LABELLED_HALVES_H
#define MINT_EXPERIMENTS_LABELLED_HALVES_H

#include "core/instance.h"
#include "datasets/labelled.h"

#include <stdint.h>

typedef struct {
    int nodes;
    int *side;     /* [nodes]: 0 or 1 */
    double *score; /* [nodes] */
    struct {
        Graph *graph;  /* that the half induces */
        double *truth; /* its nodes' labels, as probabilities */
        double *fit;   /* their scores by the half's own model */
    } half[2];
} Halves;

/* Learns as `mint score --graph` does. Clear the halves even after a failure. */
mint_status halves_train(const LabelledNetwork *network, uint64_t seed, Halves *halves,
                         mint_error *error);
void halves_clear(Halves *halves);

/* Removes the nodes whose score passes the threshold with the least true loss on the other half.
 * False when memory runs out. */
bool halves_threshold(const Halves *halves, Alpha alpha, bool *removed);

#endif
