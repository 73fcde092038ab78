/* Cleaning a text and cutting it into words. Text is UTF-8, and a letter of any script is a letter.
 */
#ifndef MINT_LEARNERS_TEXT_WORDS_H
#define MINT_LEARNERS_TEXT_WORDS_H

#include "formats/text/unicode.h"

bool is_ascii_punctuation(int32_t character);

typedef struct {
    int hashtags, mentions, urls;
} TweetMarkup;

/* Collapses white space, then deletes URLs, then mentions. The caller frees the result, which is
 * NULL when memory runs out. */
char *clean_text(const char *raw, TweetMarkup *markup);

typedef enum {
    CUT_AT_SPACES, /* runs of anything but white space */
    CUT_LETTERS,   /* runs of letters, in lower case */
    CUT_FOR_TAGGER /* runs of letters and . , ! ? in lower case */
} WordCut;

/* Zeroed, it is empty; it can be cut into again and again. The caller may shorten each word. */
typedef struct {
    int count;
    char **word;
    char *bytes;
    size_t word_capacity, byte_capacity;
} Words;

/* False when memory runs out. */
bool words_cut(Words *words, const char *text, WordCut cut);
void words_clear(Words *words);

/* The words with single spaces between them, empty ones left out; NULL when memory runs out. */
char *words_join(const Words *words);

#endif
