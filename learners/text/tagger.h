/* Parts of speech by an averaged perceptron, from weights in NLTK's published form. */
#ifndef MINT_LEARNERS_TEXT_TAGGER_H
#define MINT_LEARNERS_TEXT_TAGGER_H

#include "core/error.h"
#include "learners/text/words.h"

typedef struct Tagger Tagger;

/* Three JSON texts: ["NN", ...], {"the": "DT", ...} and {"i suffix ing": {"VBG": 1.5, ...}, ...}.
 */
typedef struct {
    const char *classes, *dictionary, *weights;
} TaggerFiles;

mint_status tagger_new(const TaggerFiles *files, Tagger **tagger, mint_error *error);
void tagger_free(Tagger *tagger);

/* Tags words that were cut with CUT_FOR_TAGGER. Returns the tags with single spaces between them,
 * for the caller to free; or NULL when memory runs out. */
char *tagger_tag(const Tagger *tagger, const Words *words);

#endif
