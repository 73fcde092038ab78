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

/* Makes x the best decision that the first `count` steps pass through. */
void greedy_decide(const GreedyStep *steps, int count, int nodes, bool *x);

#endif
