/* The pipeline from features to probabilities: logarithm, selection, standardising, hinges,
 * learner. */
#ifndef MINT_LEARNERS_MODEL_H
#define MINT_LEARNERS_MODEL_H

#include "learners/dataset.h"

#include <stdint.h>

typedef enum { LEARNER_LOGISTIC, LEARNER_SVM } Learner;

/* Zeroed, it is the protocol. */
typedef struct {
    Learner learner;
    bool log_features; /* log(x + 0.1) in place of x; mirrored for x < 0 */
    bool no_selection; /* skip the L1 selection that text features otherwise go through */
    bool hinges; /* logistic regression may bend (hinges.h), and log-odds are clipped to +-12 */
} Recipe;

/* Some rows of a matrix; without `index`, the first `count`. */
typedef struct {
    const int *index;
    int count;
} Rows;

typedef struct Model Model;

/* With this many rows of each class, every fold of the cross-validation trains on both. */
enum { MODEL_LEAST_PER_CLASS = 2 };

/* Fits every step on `rows` and reads no other row. MINT_BAD_INPUT when a class has too few. */
mint_status model_train(const Dataset *dataset, Rows rows, const Recipe *recipe, uint64_t seed,
                        Model **model, mint_error *error);
void model_free(Model *model);

/* Fills p[rows.count]. Columns beyond those of the training data count for nothing. */
mint_status model_predict(const Model *model, const Matrix *features, Rows rows, double *p,
                          mint_error *error);

/* How many columns reach the learner: those that were selected and are not constant. */
int model_columns(const Model *model);

#endif
