/* The top of a sheet. Private to sheet.c. */
#ifndef MINT_FORMATS_TABLE_HEADER_H
#define MINT_FORMATS_TABLE_HEADER_H

#include "formats/table/sheet.h"

/* Both open the sheet's table, and fill in all but the counts of its columns. */
mint_status header_read(Sheet *sheet, const Text *text, const SheetOptions *options,
                        mint_error *error);
mint_status arff_read_header(Sheet *sheet, const Text *text, mint_error *error);

bool is_arff(const Text *text);

/* Replaces the sheet's columns by so many without a name. */
mint_status sheet_set_columns(Sheet *sheet, int columns, mint_error *error);

/* Adds the `length` bytes to the column's name, after a space if it has one. */
mint_status column_extend_name(SheetColumn *column, const char *more, size_t length,
                               mint_error *error);

#endif
