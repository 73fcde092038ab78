/* What the studies' reports share: the texts and tables that the build embeds. */
#ifndef MINT_EXPERIMENTS_HARNESS_REPORT_PAGE_H
#define MINT_EXPERIMENTS_HARNESS_REPORT_PAGE_H

#include "experiments/harness/report/template.h"
#include "experiments/harness/store.h"

/* Writes the page `name`, such as "maps.md", into the results, and frees the facts. */
mint_status page_fill(const Store *store, const char *name, const char *template, Facts *facts,
                      mint_error *error);

/* Appends the rows of an embedded table, which starts with a header. */
mint_status embedded_rows(const Schema *schema, const char *name, const char *text, Records *rows,
                          mint_error *error);

#endif
