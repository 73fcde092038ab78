/* The best set of nodes when each node and each unit of cut has a price: one minimum cut. */
#ifndef MINT_BASELINES_LESS_CUT_H
#define MINT_BASELINES_LESS_CUT_H

#include "baselines/less.h"

typedef struct {
    double node, cut; /* >= 0; `cut` may be infinite */
} Prices;

/* All that the LP needs to know of a set S: y(S), |S| and cut(S). */
typedef struct {
    double gain, size, cut;
} SetTotals;

typedef struct Cutter Cutter;

/* Borrows the graph and y, whose entries lie in [0, 1]. NULL when memory runs out. */
Cutter *cutter_new(const Graph *graph, const double *y, LessCut cut);
void cutter_free(Cutter *cutter);

/* Marks the largest set that maximises y(S) - prices.node |S| - prices.cut cut(S). Starts from the
 * flow of the last call. False, with nothing found, when the deadline passes. */
bool cutter_best_set(Cutter *cutter, Prices prices, const Deadline *deadline, bool *member,
                     SetTotals *totals);

#endif
