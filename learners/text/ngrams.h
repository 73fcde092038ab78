/* Counting runs of one to three tokens. A document is its tokens with single spaces between them.
 */
#ifndef MINT_LEARNERS_TEXT_NGRAMS_H
#define MINT_LEARNERS_TEXT_NGRAMS_H

#include "formats/names.h"
#include "learners/matrix.h"

enum { NGRAM_LEAST_DOCUMENTS = 5 };

typedef struct {
    Names *grams;   /* in byte order */
    double *weight; /* of one occurrence of each */
} Ngrams;

/* Keeps the n-grams that are in df of the N documents, 5 <= df <= 0.75 N. Their weight is 1, or
 * with `idf` 1 + ln(N / df). False when memory runs out; clear the result either way. */
bool ngrams_fit(const char *const *documents, int count, bool idf, Ngrams *ngrams);
void ngrams_clear(Ngrams *ngrams);

/* Adds count x weight to the open row, from `first_column` on. False when memory runs out. */
bool ngrams_count(const Ngrams *ngrams, const char *document, int first_column, Matrix *matrix);

#endif
