/* Instances and right answers for the tests of the budget and the trade-off. */
#ifndef MINT_TESTS_SUPPORT_BUDGETS_H
#define MINT_TESTS_SUPPORT_BUDGETS_H

#include "tests/support/check.h"

/* least[k], for k from 0 to the number of nodes: the least loss of the decisions that obey the
 * forced nodes and remove at most k. INFINITY where there is none. */
void brute_force_by_budget(const Instance *instance, double *least);

/* A graph with its scores, too large for brute force, and freed with sample_free. */
typedef struct {
    Graph *graph;
    double *p;
} Sample;

/* Each node has about `degree` neighbours, mostly near it on a ring. Scores lie in [0, highest]. */
Sample sample_new(uint64_t seed, int nodes, int degree, double highest);
void sample_free(Sample *sample);

/* The least loss on the way of removing the node of least marginal loss, `count` times. */
double greedy_loss(const Instance *instance, int count);

/* Fails unless the decision obeys the forced nodes and the budget. Returns its loss. */
double loss_if_allowed(const Instance *instance, int max_removed, const bool *removed);

#endif
