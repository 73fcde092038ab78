/* What the text features know of English, and the stages that each text goes through. */
#ifndef MINT_LEARNERS_TEXT_LANGUAGE_H
#define MINT_LEARNERS_TEXT_LANGUAGE_H

#include "datasets/sources.h"
#include "learners/text/measures.h"
#include "learners/text/tagger.h"

typedef struct {
    Lexicon *stop_words, *valences;
    Tagger *tagger;
} Language;

/* Reads NLTK's three archives. MINT_UNAVAILABLE says how to supply one that cannot be had. Start
 * from a zeroed Language, and clear it even after a failure. */
mint_status language_load(const Sources *sources, Language *language, mint_error *error);
void language_clear(Language *language);

/* One text, before any vocabulary is applied. Single spaces part the stems and the tags. */
typedef struct {
    char *stems; /* without stop words */
    char *tags;  /* of all words, punctuation included */
    double measure[MEASURE_COUNT];
} Analysis;

/* `raw` is valid UTF-8. False when memory runs out. Clear the analysis either way. */
bool analyse_text(const Language *language, const char *raw, Analysis *analysis);
void analysis_clear(Analysis *analysis);

#endif
