/* The method on networks whose malicious nodes are known. */
#include "experiments/harness/study.h"
#include "experiments/labelled/report/analysis.h"

static mint_status load(const Results *results, const void *needed, void *findings,
                        mint_error *error) {
    (void)needed;
    return labelled_load(results, findings, error);
}

static mint_status save(const void *findings, const Store *store, mint_error *error) {
    return labelled_exists(findings) ? labelled_save(findings, store, error) : MINT_OK;
}

const Study labelled_study = {
    .plan = labelled_plan, .size = sizeof(Labelled), .load = load, .save = save};
