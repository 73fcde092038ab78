/* How one column of a table becomes features. The training rows decide it, without their classes.
 *
 *     numbers    themselves; true and yes are 1, false and no are 0
 *     dates      days since 1970
 *     categories an indicator for each value that comes more than once
 *
 * An empty number or date is the column's mean, and sets an indicator if the training rows had one.
 */
#ifndef MINT_LEARNERS_CODING_H
#define MINT_LEARNERS_CODING_H

#include "formats/table/sheet.h"
#include "formats/text/dates.h"
#include "learners/matrix.h"

#include <stdio.h>

typedef enum { CODE_LEFT_OUT, CODE_NUMBER, CODE_DATE, CODE_CATEGORY, CODE_KINDS } CodeKind;

/* Start from a zeroed one, observe every training cell, then finish it. */
typedef struct {
    CodeKind kind;
    int width;          /* how many features it gives */
    const char *reason; /* why it is left out */
    int unfamiliar;     /* cells coded that were empty, or of a category, as no training cell was */

    /* Private. */
    int filled, empty, numbers, booleans, date_form, dates[DATE_FORMS];
    double mean, mean_date[DATE_FORMS];
    Names *values; /* in lower case */
    int *feature;  /* of each value, or -1; until it is finished, how often the value came */
    size_t capacity;
} Coding;

/* False when memory runs out. */
bool coding_observe(Coding *coding, const char *cell);
void coding_finish(Coding *coding);
void coding_clear(Coding *coding);

/* Adds the features of a cell of the sheet's current row to the matrix's open row, from `first` on.
 * MINT_BAD_INPUT for a cell of another kind. */
mint_status coding_apply(Coding *coding, Sheet *sheet, int column, int first, Matrix *matrix);

/* Writes a line for each feature: "age", "age is empty", "kind=app". */
void coding_list(const Coding *coding, const char *name, FILE *stream);

#endif
