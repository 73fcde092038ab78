/* The learner of the authors' code, scikit-learn's LogisticRegressionCV(cv=10), on unscaled
 * columns. There its 100 iterations end well short of the optimum, so the weights depend on the
 * optimiser's path, and even on rounding. */
#ifndef MINT_EXPERIMENTS_REPLAY_UNCONVERGED_H
#define MINT_EXPERIMENTS_REPLAY_UNCONVERGED_H

#include "learners/model.h"

typedef struct {
    int iterations; /* of one fit, at most */
    uint64_t order; /* of summing the rows; any but 0 shuffles them, to vary the rounding */
} UnconvergedSettings;

#define UNCONVERGED_DEFAULTS ((UnconvergedSettings){.iterations = 100})

typedef struct {
    double *weight; /* one for each column, then the intercept; the caller frees it */
    double c;       /* that cross-validation chose */
} UnconvergedModel;

/* Minimises the summed log-loss plus |w|^2 / 2C over `rows`, whose order decides the folds and
 * which must have an index. MINT_BAD_INPUT when a class has fewer rows than there are folds. */
mint_status unconverged_fit(const Dataset *dataset, Rows rows, const UnconvergedSettings *settings,
                            UnconvergedModel *model, mint_error *error);

/* The probability that a row is malicious. */
double unconverged_predict(const UnconvergedModel *model, const Matrix *features, int row);

#endif
