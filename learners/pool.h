/* The paper's split, and the two models applied to its last part. */
#ifndef MINT_LEARNERS_POOL_H
#define MINT_LEARNERS_POOL_H

#include "learners/dataset.h"

#include <stdint.h>

typedef enum { LEARNER_LOGISTIC, LEARNER_SVM } Learner;

/* Zeroed, it is the protocol. */
typedef struct {
    Learner learner;
    bool log_features; /* log(x + 0.1) in place of x */
    bool no_selection; /* skip the L1 selection that text features otherwise go through */
} Recipe;

/* The held-out tenth of one split. It has rows of both classes. */
typedef struct {
    int rows;
    bool *malicious;
    double *estimate;   /* P-hat, trained on 0.3 of the data */
    double *truth;      /* P, trained on 0.9 */
    double theta;       /* minimises 0.5 FPR + 0.5 FNR of P-hat on its training rows */
    double theta_truth; /* the same for P */
} Pool;

/* Zeroed rows, or NULL when memory runs out. */
Pool *pool_new(int rows);
void pool_free(Pool *pool);

/* Splits 0.3 / 0.6 / 0.1 by `seed` alone, whatever the recipe, and trains both models. Not
 * thread-safe: LIBLINEAR and libsvm draw from rand(). */
mint_status pool_train(const Dataset *dataset, const Recipe *recipe, uint64_t seed, Pool **pool,
                       mint_error *error);

#endif
