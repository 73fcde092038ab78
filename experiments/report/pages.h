/* The pages of the report. Sentences here frame numbers; whatever could turn with the rows is
 * chosen by the rows. */
#ifndef MINT_EXPERIMENTS_REPORT_PAGES_H
#define MINT_EXPERIMENTS_REPORT_PAGES_H

#include "experiments/harness/report/markdown.h"
#include "experiments/report/findings.h"

/* paper_tables.md, and its sections that have files of their own. */
void write_front_page(const Findings *findings, FILE *out);
void write_answer(const Findings *findings, FILE *out);
void write_claims(const Findings *findings, FILE *out);
void write_agreement(const Findings *findings, FILE *out);
void write_loss_tables(const Findings *findings, FILE *out);

/* The pages in the results folder: each is a PageWriter of the Findings. */
void write_claims_page(const void *content, FILE *out);
void write_provenance_page(const void *content, FILE *out);

/* Where each protocol's cells are kept in the results, without the extension. */
extern const char *const protocol_files[PROTOCOLS];

mint_status latex_save(const Findings *findings, const Store *store, mint_error *error);

/* claims.csv and timings/claims.csv. */
mint_status claim_tables_save(const Findings *findings, const Store *store, mint_error *error);

/* tables.png, and the same as SVG and PDF. */
mint_status agreement_draw(const Findings *findings, const Store *store, mint_error *error);

#endif
