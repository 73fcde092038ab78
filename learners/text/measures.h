/* The last 17 features of a text: readability, lengths, sentiment and the marks of a tweet. */
#ifndef MINT_LEARNERS_TEXT_MEASURES_H
#define MINT_LEARNERS_TEXT_MEASURES_H

#include "learners/text/lexicon.h"
#include "learners/text/words.h"

enum { MEASURE_COUNT = 17 };

extern const char *const measure_names[MEASURE_COUNT];

/* `clean` and `markup` come from clean_text(raw). False when memory runs out. */
bool measure_text(const Lexicon *valences, const char *raw, const char *clean, TweetMarkup markup,
                  double value[MEASURE_COUNT]);

#endif
