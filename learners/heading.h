/* The names of a CSV's columns. */
#ifndef MINT_LEARNERS_HEADING_H
#define MINT_LEARNERS_HEADING_H

#include "formats/table/table.h"

enum { HEADING_SAMPLE = 50 }; /* the rows on which a guess about the columns rests */

typedef struct {
    const char *file;
    long line;
    bool present; /* if not, the columns are named 1, 2, ... */
    int width;
    Names *names;
} Heading;

/* Passes over a title, reads the header if there is one, and leaves the table before its first row.
 * With `expected` the first record is a header, whatever it looks like. Start from a zeroed
 * Heading, and clear it even after a failure. */
mint_status heading_read(Table *table, bool expected, const Notes *notes, Heading *heading,
                         mint_error *error);
void heading_clear(Heading *heading);

const char *heading_name(const Heading *heading, int column);

/* Whether it is a column of row names, as pandas and R write one. */
bool heading_is_index(const Heading *heading, int column);

/* The column with this name, or -1. Failing an exact
 * match, case, spaces, '_', '-' and '.' do not count. */
int heading_find(const Heading *heading, const char *name);

/* MINT_BAD_INPUT, listing the columns: "FILE:1: there is no column 'NAME', `reason`; ...". */
mint_status heading_lacks(const Heading *heading, const char *name, const char *reason,
                          mint_error *error);

#endif
