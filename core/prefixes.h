/* The losses of many nested decisions, from one pass over the edges. */
#ifndef MINT_CORE_PREFIXES_H
#define MINT_CORE_PREFIXES_H

#include "core/realised.h"

/* Decision k removes the nodes that must go, and the first length[k] free nodes of `order`. */
typedef struct {
    int *order;
    int *length; /* never falls */
    int count;   /* at least 1 */
} Prefixes;

/* As instance_loss and realised_loss, for each decision. False when memory runs out. */
bool prefix_losses(const Instance *instance, Prefixes prefixes, Loss *loss);
bool prefix_realised(const Instance *instance, const signed char *label, Prefixes prefixes,
                     Realised *realised);

#endif
