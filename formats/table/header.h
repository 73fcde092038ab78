/* The top of a sheet. Private to sheet.c. */
#ifndef MINT_FORMATS_TABLE_HEADER_H
#define MINT_FORMATS_TABLE_HEADER_H

#include "formats/table/sheet.h"

/* Both open the sheet's table, and fill in all but the counts of its columns. */
mint_status header_read(Sheet *sheet, const Text *text, const SheetOptions *options);
mint_status arff_read_header(Sheet *sheet, const Text *text);

bool is_arff(const Text *text);

/* Adds so many columns without a name. */
mint_status sheet_add_columns(Sheet *sheet, int count);

/* Adds the `length` bytes to the column's name, after a space if it has one. */
mint_status sheet_extend_name(Sheet *sheet, int column, const char *more, size_t length);

#endif
