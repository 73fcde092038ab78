/* Finding the class, the ids and the text of a table of examples, by names and values. Private to
 * layout.c. A function that gives a column takes it; -1 stands for none. */
#ifndef MINT_LEARNERS_GUESSES_H
#define MINT_LEARNERS_GUESSES_H

#include "learners/layout.h"

/* The columns that are not yet taken. */
int count_free(const Sheet *sheet);

/* Takes every column that is named like an id, for none of them is a feature. The likeliest becomes
 * the layout's id, if it has none. */
void take_named_ids(ExampleLayout *layout);

/* A column of distinct values with a name such as customer or handle; or a first one of distinct
 * words, or of row numbers in any order. It must leave a column for the features, unless
 * `has_features`. */
int guess_unnamed_id(Sheet *sheet, bool has_features);

/* A column of words with a usual name, or else the first that holds sentences. */
int guess_text(Sheet *sheet);

/* The only free column, if it holds words. */
int guess_lone_text(Sheet *sheet);

/* MINT_BAD_INPUT if no column fits, or two. If the user has named the malicious class, the values
 * need not be usual ones. */
mint_status guess_class(Sheet *sheet, const Wanted *wanted, bool positive_given, int *column);

#endif
