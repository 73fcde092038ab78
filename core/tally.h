/* The losses of a decision that changes a node at a time, each change at the cost of its degree. */
#ifndef MINT_CORE_TALLY_H
#define MINT_CORE_TALLY_H

#include "core/realised.h"

typedef struct {
    const Instance *instance;
    const signed char *label; /* or NULL */
    bool *removed;            /* the decision, which the tally borrows and changes */
    int count;                /* of the removed nodes */
    Loss loss;                /* read these two through the functions below */
    Realised realised;
    Loss peak[3]; /* of each part of `loss` and of `realised`, since they were summed afresh */
} Tally;

Tally tally_start(const Instance *instance, const signed char *label, bool *removed);

/* Decides one node the other way; or every node as `decision` does. */
void tally_flip(Tally *tally, int node);
void tally_move(Tally *tally, const bool *decision);

/* As instance_loss and realised_loss, up to rounding relative to each part. */
Loss tally_loss(Tally *tally);
Realised tally_realised(Tally *tally);

#endif
