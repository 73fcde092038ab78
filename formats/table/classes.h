/* What the label of a class means. */
#ifndef MINT_FORMATS_TABLE_CLASSES_H
#define MINT_FORMATS_TABLE_CLASSES_H

#include "formats/text/unicode.h"

enum { LONGEST_LABEL = COMPARED_BYTES };

typedef enum { MEANS_OTHER, MEANS_MALICIOUS, MEANS_BENIGN, MEANS_UNKNOWN } Meaning;

/* What a label usually means: 1, yes, bot, illicit; 0, -1, no, human, not spam; "", NA, unknown. */
Meaning class_meaning(const char *label);

/* The same in a column of this name: under one such as is_human, a 1 or a yes means benign. */
Meaning column_meaning(const char *name, const char *label);

/* The one spelling of a class. Case does not count, nor how an accent or a number is written: 1, +1
 * and 1.0 are one class. The end of a label past LONGEST_LABEL may be lost. */
Phrase class_spelling(const char *label);

/* 1 for true, t, yes and y, 0 for their opposites, and -1 for anything else. */
int boolean_value(const char *cell);

#endif
