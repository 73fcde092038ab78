/* What the parts of the report share. */
#ifndef MINT_EXPERIMENTS_REPORT_FINDINGS_H
#define MINT_EXPERIMENTS_REPORT_FINDINGS_H

#include "experiments/analysis/claims.h"
#include "experiments/analysis/models.h"
#include "experiments/report/manifest.h"
#include "experiments/report/store.h"
#include "experiments/run/plan.h"

typedef struct {
    Manifest manifest;
    Evidence evidence;
    Claim claim[CLAIMS];
    Records models, calibration;
    const char *link; /* from the report to the results */
} Findings;

/* stored_rows.c. Free the findings even after a failure. */
mint_status rows_store(const Plan *plan, const Store *store, mint_error *error);
mint_status findings_load(const Store *store, const char *resources, Findings *findings,
                          mint_error *error);
void findings_free(Findings *findings);

/* tables.c and figures.c */
mint_status tables_save(const Findings *findings, const Store *store, mint_error *error);
mint_status figures_draw(const Findings *findings, const Store *store, int workers,
                         mint_error *error);

/* The sections of paper_tables.md, in order: text_answer.c, text_tables.c, text_studies.c. */
void write_answer(const Findings *findings, FILE *out);
void write_claims(const Findings *findings, FILE *out);
void write_loss_tables(const Findings *findings, FILE *out);
void write_reference_lines(const Findings *findings, FILE *out);
void write_running_times(const Findings *findings, FILE *out);
void write_figures(const Findings *findings, FILE *out);
void write_models(const Findings *findings, FILE *out);
void write_sensitivity(const Findings *findings, FILE *out);
void write_provenance(const Findings *findings, FILE *out);

#endif
