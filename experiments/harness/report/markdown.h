/* What the pages of the report share. */
#ifndef MINT_EXPERIMENTS_HARNESS_REPORT_MARKDOWN_H
#define MINT_EXPERIMENTS_HARNESS_REPORT_MARKDOWN_H

#include "experiments/harness/store.h"

typedef void (*PageWriter)(const void *content, FILE *out);

/* Writes the page `name`, such as "maps.md", into the results. */
mint_status page_save(const Store *store, const char *name, PageWriter write, const void *content,
                      mint_error *error);

/* Starts a table after an empty line. `titles` is "A | B | C"; the first `text_columns` are aligned
 * left, and the rest, which hold numbers, right. */
void markdown_table(FILE *out, int text_columns, const char *titles, ...) PRINTF_LIKE(3);

/* Writes a cell and the bar after it, leaving it empty if the number is NAN. */
void markdown_number(FILE *out, const char *format, double value);

#endif
