/* The pages and files that draw on several studies. Their words are in the templates beside them.
 */
#ifndef MINT_EXPERIMENTS_REPORT_PAGES_H
#define MINT_EXPERIMENTS_REPORT_PAGES_H

#include "experiments/harness/report/page.h"
#include "experiments/report/findings.h"

/* paper_tables.md, and the facts of its Tables 2 and 3. */
mint_status front_page_write(const Findings *findings, FILE *out, mint_error *error);
void loss_table_facts(const Findings *findings, Facts *facts);

/* Where each protocol's cells are kept in the results, without the extension. */
extern const char *const protocol_files[PROTOCOLS];

mint_status claims_page_save(const Findings *findings, const Store *store, mint_error *error);
mint_status claim_tables_save(const Findings *findings, const Store *store, mint_error *error);
mint_status provenance_save(const Findings *findings, const Store *store, mint_error *error);
mint_status latex_save(const Findings *findings, const Store *store, mint_error *error);
mint_status agreement_draw(const Findings *findings, const Store *store, mint_error *error);

#endif
