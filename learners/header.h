/* The names of a CSV's columns. */
#ifndef MINT_LEARNERS_HEADER_H
#define MINT_LEARNERS_HEADER_H

#include "formats/table.h"

typedef struct {
    const char *file;
    long line;
    bool present; /* if not, the columns are named 1, 2, ... */
    int width;
    Names *names;
} Header;

/* Passes over a title, reads the header if there is one, and leaves the table before its first row.
 * With `expected` the first record is a header, whatever it looks like. Start from a zeroed Header,
 * and clear it even after a failure. */
mint_status header_read(Table *table, bool expected, const Notes *notes, Header *header,
                        mint_error *error);
void header_clear(Header *header);

const char *header_name(const Header *header, int column);

/* Whether it is a column of row names, as pandas and R write one. */
bool header_is_index(const Header *header, int column);

/* The column with this name, or with the earliest of these (ended by NULL); or -1. Failing an exact
 * match, case, spaces, '_', '-' and '.' do not count. */
int header_find(const Header *header, const char *name);
int header_find_any(const Header *header, const char *const *names);

/* MINT_BAD_INPUT, listing the columns: "FILE:1: there is no column 'NAME', `reason`; ...". */
mint_status header_lacks(const Header *header, const char *name, const char *reason,
                         mint_error *error);

#endif
