/* From rows as they were read to rows of features, in the same way for every file. */
#ifndef MINT_LEARNERS_FEATURISER_H
#define MINT_LEARNERS_FEATURISER_H

#include "learners/examples.h"
#include "learners/text/features.h"

/* Numeric files leave it empty. Start from a zeroed one, and clear it even after a failure. */
typedef struct {
    int threads; /* 0 counts as 1 */
    Language language;
    Vocabulary vocabulary;
} Featuriser;

/* Makes a data set of labelled examples, taking their numbers and classes away from them, and
 * learns the vocabulary of their texts. */
mint_status featuriser_fit(Featuriser *featuriser, const char *name, Examples *labelled,
                           const Sources *sources, Dataset **dataset, mint_error *error);

/* Puts the features of the texts, if there are any, before examples->numbers. */
mint_status featuriser_apply(Featuriser *featuriser, Examples *examples, mint_error *error);

void featuriser_clear(Featuriser *featuriser);

#endif
