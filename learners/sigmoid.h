/* The logistic function and its loss. */
#ifndef MINT_LEARNERS_SIGMOID_H
#define MINT_LEARNERS_SIGMOID_H

#include <math.h>

static inline double sigmoid(double log_odds) {
    return 1 / (1 + exp(-log_odds));
}

/* log(1 + exp(-margin)), without overflow. Also gives sigmoid(-margin), the probability of the
 * wrong class, unless `wrong` is NULL. */
static inline double logistic_loss(double margin, double *wrong) {
    double small = exp(-fabs(margin));
    if (wrong)
        *wrong = (margin < 0 ? 1 : small) / (1 + small);
    return (margin < 0 ? -margin : 0) + log(1 + small);
}

#endif
