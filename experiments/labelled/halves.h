/* A labelled network as a moderator meets it: half of the nodes, drawn at random, have been judged,
 * and the labels of the others are hidden. */
#ifndef MINT_EXPERIMENTS_LABELLED_HALVES_H
#define MINT_EXPERIMENTS_LABELLED_HALVES_H

#include "datasets/labelled.h"
#include "experiments/labelled/design.h"

/* Each array has an entry for every node. */
typedef struct {
    signed char *known, *hidden; /* the labels of that half, and LABEL_UNKNOWN for the other */
    double *score[SCORINGS];     /* learned from the known labels alone; known nodes score 0 or 1 */
    Arena arena;
} Halves;

/* Clear the halves even after a failure. */
mint_status halves_train(const LabelledNetwork *network, uint64_t seed, Halves *halves,
                         mint_error *error);
void halves_clear(Halves *halves);

#endif
