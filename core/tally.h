/* The losses of a decision that changes a node at a time, each change at the cost of its degree. */
#ifndef MINT_CORE_TALLY_H
#define MINT_CORE_TALLY_H

#include "core/realised.h"

typedef struct {
    const Instance *instance;
    const signed char *label; /* or NULL */
    bool *removed;            /* the decision, which the tally borrows and changes */
    int count;                /* of the removed nodes */
    double scores;            /* the sum of their p */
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

/* For each k from 0 to `count`: of the decisions that remove the forced nodes and at most the first
 * k of `order`, how many of those the best one takes; the fewest, where losses tie. The caller
 * frees them. NULL when memory runs out. */
int *best_prefixes(const Instance *instance, const int *order, int count);

#endif
