/* The summed log-loss of logistic regression and its gradient, for eight models in one pass over
 * the rows. Each model is a lane, and leaves out one fold of the rows. */
#ifndef MINT_EXPERIMENTS_REPLAY_UNCONVERGED_LOG_LOSS_H
#define MINT_EXPERIMENTS_REPLAY_UNCONVERGED_LOG_LOSS_H

#include "core/simd.h"
#include "learners/model.h"

enum { LOG_LOSS_FOLDS = 10 };

typedef struct LogLoss LogLoss;

/* Copies `rows` of the data set; fold[rows.count] numbers their folds from 0. With `order` 0 the
 * rows are summed as they come; any other shuffles them, which changes nothing but the rounding.
 * NULL when memory runs out. */
LogLoss *log_loss_new(const Dataset *dataset, Rows rows, const int *fold, uint64_t order);
void log_loss_free(LogLoss *loss);

/* `weight` and `gradient` have an entry for each column, and a last one for the intercept. A lane
 * whose `held_out` is no fold's number uses every row. No lane affects another. */
void log_loss_evaluate(const LogLoss *loss, const Double8 *weight, const Bits8 *held_out,
                       Double8 *value, Double8 *gradient);

#endif
