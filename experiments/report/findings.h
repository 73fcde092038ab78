/* What the front page and the claims are drawn from: the findings of all studies. */
#ifndef MINT_EXPERIMENTS_REPORT_FINDINGS_H
#define MINT_EXPERIMENTS_REPORT_FINDINGS_H

#include "experiments/labelled/report/labelled.h"
#include "experiments/replay/report/protocols.h"
#include "experiments/report/claims.h"
#include "experiments/studies.h"

typedef struct {
    Manifest manifest;
    StudyFindings studies; /* owns the rest */
    Evidence evidence;
    const Replay *replay;     /* NULL for results in format 1 */
    const Labelled *labelled; /* NULL where the results lack that study */
    Claim claim[CLAIMS];
    const char *link; /* from the report to the results */
} Findings;

/* Free the findings even after a failure. */
mint_status findings_load(const Store *store, const char *resources, Findings *findings,
                          mint_error *error);
void findings_free(Findings *findings);

/* The run has the protocols below this number. */
static inline int findings_protocols(const Findings *findings) {
    return findings->replay ? PROTOCOLS : PROTOCOL_PAPER + 1;
}

Cell findings_cell(const Findings *findings, int protocol, int setting, int policy);

/* Of a method's cells on the data sets `first` to `last`. */
Errors findings_errors(const Findings *findings, int protocol, int policy, int first, int last);

#endif
