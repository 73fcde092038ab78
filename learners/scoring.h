/* Training on one file and giving probabilities to the rows of another. */
#ifndef MINT_LEARNERS_SCORING_H
#define MINT_LEARNERS_SCORING_H

#include "formats/names.h"
#include "learners/model.h"

typedef struct {
    Names *ids; /* in the file's order */
    double *p;
} ScoredRows;

/* Trains on all rows of `training`, which alone give the vocabulary, and scores the file at `path`.
 * Clear the result even after a failure. */
mint_status score_file(const DatasetRequest *training, const char *path, const Recipe *recipe,
                       uint64_t seed, const Sources *sources, ScoredRows *scored,
                       mint_error *error);
void scored_rows_clear(ScoredRows *scored);

#endif
