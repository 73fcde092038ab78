/* What a decision really cost, given the true classes of some or all nodes. */
#ifndef MINT_CORE_REALISED_H
#define MINT_CORE_REALISED_H

#include "core/instance.h"

typedef mint_realised Realised;

/* `label` has an entry per node: 1 for malicious, 0 for benign, and below 0 where it is unknown. */
Realised realised_loss(const Instance *instance, const signed char *label, const bool *removed);

/* Makes `realised` that of the decision in which `node` goes the other way than in `removed`. */
void realised_flip(const Instance *instance, const signed char *label, const bool *removed,
                   int node, Realised *realised);

#endif
