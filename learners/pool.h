/* The paper's split, and the two models applied to its last part. */
#ifndef MINT_LEARNERS_POOL_H
#define MINT_LEARNERS_POOL_H

#include "learners/model.h"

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

/* P-hat learns from order[0 .. first), P from order[0 .. both), and the rest is the pool. */
typedef struct {
    int *order; /* the caller frees it, even after a failure */
    int first, both;
} Split;

/* Splits 0.3 / 0.6 / 0.1 at random, drawing again while P-hat could not be trained or the pool
 * would lack a class. MINT_BAD_INPUT when the data set is too small for that. */
mint_status split_draw(const Dataset *dataset, uint64_t seed, Split *split, mint_error *error);

/* Splits by `seed`, whatever the recipe, and trains both models. */
mint_status pool_train(const Dataset *dataset, const Recipe *recipe, uint64_t seed, Pool **pool,
                       mint_error *error);

#endif
