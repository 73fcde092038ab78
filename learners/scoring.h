/* Giving probabilities to the rows of a user's file. */
#ifndef MINT_LEARNERS_SCORING_H
#define MINT_LEARNERS_SCORING_H

#include "formats/network.h"
#include "learners/cross_fit.h"

typedef struct {
    DatasetRequest labelled;
    const char *apply; /* the file to score; or NULL for the labelled one, all of its rows */
    const char *graph; /* whose neighbourhoods give more features, or NULL */
    NetworkOptions graph_options;
    Training training;
} Scoring;

typedef struct {
    Names *ids; /* in the file's order */
    double *p;
    double auc; /* of the labelled rows' out-of-fold scores */
} ScoredRows;

/* Trains on the rows whose class is known. Without `apply` those get their out-of-fold scores.
 * Clear the result even after a failure. */
mint_status score_rows(const Scoring *scoring, const Sources *sources, ScoredRows *scored,
                       mint_error *error);
void scored_rows_clear(ScoredRows *scored);

#endif
