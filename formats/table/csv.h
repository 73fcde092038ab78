/* Writing CSV that is safe to open in a spreadsheet. */
#ifndef MINT_FORMATS_TABLE_CSV_H
#define MINT_FORMATS_TABLE_CSV_H

#include <stdio.h>

/* Writes one field of text, without a separator, in quotes where any reader might need them. What a
 * spreadsheet would run as a formula (=1+1, +x, -x, @x) gets an apostrophe first; a plain number
 * such as -3 does not. */
void csv_write_text(FILE *stream, const char *text);

/* The text without that apostrophe, if it has one. */
const char *csv_unguarded(const char *text);

/* Writes the fewest digits that read back as `value`. NAN leaves the field empty. */
void csv_write_number(FILE *stream, double value);

#endif
