/* Porter's stemmer (1980), with the extensions of NLTK's default mode. */
#ifndef MINT_LEARNERS_TEXT_STEMMER_H
#define MINT_LEARNERS_TEXT_STEMMER_H

/* Replaces the word by its stem, which is never longer. Only words of a to z are changed. */
void stem_word(char *word);

#endif
