/* VADER (Hutto and Gilbert 2014), with the rules and constants of NLTK's variant. */
#ifndef MINT_LEARNERS_TEXT_SENTIMENT_H
#define MINT_LEARNERS_TEXT_SENTIMENT_H

#include "learners/text/lexicon.h"

#include <stdbool.h>

/* Not rounded. The three shares sum to 1, unless there is no word and all are 0. */
typedef struct {
    double negative, positive, neutral;
    double compound; /* in -1 .. 1 */
} Sentiment;

/* False when memory runs out. */
bool sentiment_of(const Lexicon *lexicon, const char *text, Sentiment *sentiment);

#endif
