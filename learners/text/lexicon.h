/* A list of words, each with an optional number. */
#ifndef MINT_LEARNERS_TEXT_LEXICON_H
#define MINT_LEARNERS_TEXT_LEXICON_H

#include <stdbool.h>

typedef struct Lexicon Lexicon;

/* Reads lines of `word` or `word TAB number ...`, ended by LF or CRLF. Of two lines for one word
 * the last counts. NULL when memory runs out. */
Lexicon *lexicon_new(const char *text);
void lexicon_free(Lexicon *lexicon);

/* The word's number, which is 0 where it has none; NULL when the word is not listed. */
const double *lexicon_find(const Lexicon *lexicon, const char *word);

#endif
