/* The best set of nodes when each node and each unit of cut has a price: one minimum cut. */
#ifndef MINT_BASELINES_LESS_CUT_H
#define MINT_BASELINES_LESS_CUT_H

#include "baselines/less.h"
#include "core/arena.h"

typedef struct {
    double node, cut; /* >= 0; `cut` may be infinite */
} Prices;

/* All that the LP needs to know of a set S: y(S), |S| and cut(S). */
typedef struct {
    double gain, size, cut;
} SetTotals;

typedef struct MinCut MinCut;

/* Lives in the arena, and borrows the graph and y, whose entries lie in [0, 1]. NULL when memory
 * runs out. */
MinCut *min_cut_new(Arena *arena, const Graph *graph, const double *y, LessCut cut);

/* Marks the largest set that maximises y(S) - prices.node |S| - prices.cut cut(S). Starts from the
 * flow of the last call. False, with nothing found, when the deadline passes. */
bool min_cut_best_set(MinCut *min_cut, Prices prices, const Deadline *deadline, bool *member,
                      SetTotals *totals);

#endif
