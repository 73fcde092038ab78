/* The classes of a labelled file, and which of them is malicious. Case does not count, nor how a
 * number is spelled: 1, +1 and 1.0 are one class. */
#ifndef MINT_FORMATS_TABLE_CLASSES_H
#define MINT_FORMATS_TABLE_CLASSES_H

#include "core/error.h"
#include "formats/names.h"

#include <stdbool.h>

typedef enum { MEANS_OTHER, MEANS_MALICIOUS, MEANS_BENIGN, MEANS_UNKNOWN } Meaning;

/* What a label usually means: 1, yes, bot, illicit; 0, -1, no, human, not spam; "", NA, unknown. */
Meaning class_meaning(const char *label);

/* The same in a column of this name: under one such as is_human, a 1 or a yes means benign. */
Meaning column_meaning(const char *name, const char *label);

bool same_class(const char *a, const char *b);

/* Zeroed, it is empty. */
typedef struct {
    Names *names;
    long *first_line; /* of each class */
    int *of_row;
    int rows;
    size_t line_capacity, row_capacity;
} Classes;

/* Records the next row's class. `what` names the labels in messages: "column 'label'". */
mint_status classes_add(Classes *classes, const char *label, const char *file, long line,
                        const char *what, mint_error *error);

/* The class's number, or -1. */
int classes_find(const Classes *classes, const char *label);

/* Gives the number of the class `positive` or, where that is NULL, of the malicious one in a usual
 * pair. MINT_BAD_INPUT when there is none, or no other. */
mint_status classes_choose(const Classes *classes, const char *positive, const char *file,
                           const char *what, int *malicious, mint_error *error);

void classes_clear(Classes *classes);

#endif
