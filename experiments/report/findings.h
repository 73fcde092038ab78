/* What the parts of the report share. */
#ifndef MINT_EXPERIMENTS_REPORT_FINDINGS_H
#define MINT_EXPERIMENTS_REPORT_FINDINGS_H

#include "experiments/analysis/claims.h"
#include "experiments/analysis/models.h"
#include "experiments/labelled/labelled.h"
#include "experiments/replay/protocols.h"
#include "experiments/report/manifest.h"
#include "experiments/report/store.h"
#include "experiments/run/plan.h"

typedef struct {
    Manifest manifest;
    Evidence evidence;
    Claim claim[CLAIMS];
    Records models, calibration;
    Replay *replay;     /* NULL for results in format 1 */
    Labelled *labelled; /* NULL where the results lack that study */
    const char *link;   /* from the report to the results */
} Findings;

/* stored_rows.c */
mint_status rows_store(const Plan *plan, const Store *store, mint_error *error);

/* Free the findings even after a failure. */
mint_status findings_load(const Store *store, const char *resources, Findings *findings,
                          mint_error *error);
void findings_free(Findings *findings);

/* The run has the protocols below this number. */
static inline int findings_protocols(const Findings *findings) {
    return findings->replay ? PROTOCOLS : PROTOCOL_PAPER + 1;
}

Cell findings_cell(const Findings *findings, int protocol, int setting, int policy);
Column findings_column(const Findings *findings, int protocol, int data, int policy);

/* tables.c and figures.c */
mint_status tables_save(const Findings *findings, const Store *store, mint_error *error);
mint_status figures_draw(const Findings *findings, const Store *store, int workers,
                         mint_error *error);

#endif
