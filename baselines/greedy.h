/* Greedy removal: the node of least marginal loss goes, the first of any that tie, and so on, even
 * where that raises the loss. */
#ifndef MINT_BASELINES_GREEDY_H
#define MINT_BASELINES_GREEDY_H

#include "core/quadratic.h"

/* The first `count` free nodes that go; the forced removals are gone from the start. The caller
 * frees them. NULL when memory runs out. */
int *greedy_order(const Instance *instance, int count);

typedef struct {
    int node;
    double change; /* in f, from this removal and all before it */
} GreedyStep;

/* The same for any function, all of whose nodes are free. */
GreedyStep *greedy_steps(const Quadratic *f, int count);

/* The instance's nodes for steps that were made on its free nodes. The caller frees them. NULL when
 * memory runs out. */
int *greedy_nodes(const Instance *instance, const GreedyStep *steps, int count);

#endif
