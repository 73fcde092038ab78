/* What a decision really cost, given the true classes of some or all nodes. */
#ifndef MINT_CORE_REALISED_H
#define MINT_CORE_REALISED_H

#include "core/instance.h"

/* A node counts if it is labelled, and an edge if both its ends are. */
typedef struct {
    Loss loss;
    Loss expected;            /* under the scores, over the same nodes and edges */
    int nodes, edges;         /* that count */
    int malicious, removed;   /* of those nodes */
    int caught;               /* both malicious and removed */
    double precision, recall; /* caught / removed and caught / malicious; NAN for 0 / 0 */
} Realised;

/* `label` has an entry per node: 1 for malicious, 0 for benign, and below 0 where it is unknown. */
Realised realised_loss(const Instance *instance, const signed char *label, const bool *removed);

#endif
