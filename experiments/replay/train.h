/* Making a draw from the raw data. */
#ifndef MINT_EXPERIMENTS_REPLAY_TRAIN_H
#define MINT_EXPERIMENTS_REPLAY_TRAIN_H

#include "experiments/replay/nodes.h"

/* Draws the rows, trains the key's models on the data set's columns as they are, and fills
 * node[PAPER_NODES]. Without `needs_truth`, P is left NAN. */
mint_status nodes_train(const Dataset *dataset, DrawKey key, bool needs_truth, NodeRow *node,
                        mint_error *error);

/* The first theta of 0.1 .. 0.9 with the least 0.5 FPR + 0.5 FNR. Both classes must be present. */
double grid_threshold(int rows, const bool *malicious, const double *p);

#endif
