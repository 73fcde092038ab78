/* The baselines that judge each node by itself. */
#ifndef MINT_BASELINES_THRESHOLD_H
#define MINT_BASELINES_THRESHOLD_H

#include "core/instance.h"

/* Marks the nodes with p > theta. */
void threshold_decide(int nodes, const double *p, double theta, bool *removed);

typedef enum { BY_SCORE, BY_SCORE_TIMES_DEGREE, RANKINGS } Ranking;

/* The first `count` free nodes of a ranking, of which there must be so many. The caller frees them.
 * NULL when memory runs out. */
int *ranking_order(const Instance *instance, Ranking ranking, int count);

/* Removes the forced nodes, and then free nodes with p > theta from the top of the ranking down,
 * until `max_removed` are gone. Of nodes that tie, the first goes first. A theta of -1 admits every
 * node. The forced removals must fit the budget. False when memory runs out. */
bool ranking_decide(const Instance *instance, Ranking ranking, double theta, int max_removed,
                    bool *removed);

#endif
