/* Out-of-fold scores: each labelled row is scored by a model that has not seen it. */
#ifndef MINT_LEARNERS_CROSS_FIT_H
#define MINT_LEARNERS_CROSS_FIT_H

#include "learners/model.h"

enum { CROSS_FIT_FOLDS = 5 };

typedef struct {
    Recipe recipe;
    uint64_t seed;
    int threads; /* no result depends on it */
} Training;

/* Trains `model` on all rows, and fills held_out[rows]. The folds are dealt without looking at the
 * classes, and each has its own selection, scaling and C: so a row's class cannot move its score.
 * Where the other folds have too few rows of a class, that score is their share of malicious rows.
 * Fails as model_train does. */
mint_status cross_fit(const Dataset *dataset, const Training *training, const Notes *notes,
                      Model **model, double *held_out, mint_error *error);

#endif
