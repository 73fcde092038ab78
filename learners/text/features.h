/* The features of Davidson, Warmsley, Macy and Weber (2017): word n-grams by tf-idf, then counts of
 * part-of-speech n-grams, then the 17 measures. */
#ifndef MINT_LEARNERS_TEXT_FEATURES_H
#define MINT_LEARNERS_TEXT_FEATURES_H

#include "learners/text/language.h"
#include "learners/text/ngrams.h"

typedef struct {
    Ngrams words, tags;
} Vocabulary;

/* Fills the empty matrix with a row for each text. A zeroed vocabulary is first made from these
 * texts; clear it even after a failure. False when memory runs out. */
bool text_features(const Language *language, char *const *texts, int count, int threads,
                   Vocabulary *vocabulary, Matrix *matrix);

/* Writes a line for each column: "word", "pos" or "other", a tab, and its name. */
void vocabulary_list(const Vocabulary *vocabulary, FILE *stream);
int vocabulary_width(const Vocabulary *vocabulary);
void vocabulary_clear(Vocabulary *vocabulary);

#endif
