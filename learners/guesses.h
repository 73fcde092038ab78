/* Finding the class, the ids and the text of a table of examples, by names and values. Private to
 * layout.c. A function that gives a column takes it; -1 stands for none. */
#ifndef MINT_LEARNERS_GUESSES_H
#define MINT_LEARNERS_GUESSES_H

#include "learners/layout.h"

/* The columns that are not yet taken. */
int count_free(const Sheet *sheet);

/* Fills layout->holds_words, on which the guesses rest. */
mint_status find_word_columns(Layout *layout, mint_error *error);

/* Takes every column that is named like an id, for none of them is a feature. The likeliest becomes
 * the layout's id, if it has none. */
void take_named_ids(Layout *layout);

/* A column of distinct values with a name such as customer or handle; or a first one of distinct
 * words, or of row numbers in any order. It must leave a column for the features, unless
 * `has_features`. */
int guess_unnamed_id(Layout *layout, bool has_features);

/* A column of words with a usual name, or else the first that holds sentences. */
int guess_text(Layout *layout);

/* The only free column, if it holds words. */
int guess_lone_text(Layout *layout);

/* Sets layout->label. `positive` is the malicious class if the user gave it, or NULL.
 * MINT_BAD_INPUT if no column fits, or two. */
mint_status guess_class(Layout *layout, const Wanted *wanted, const char *positive,
                        mint_error *error);

#endif
