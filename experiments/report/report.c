#include "experiments/report/report.h"

#include "experiments/report/pages.h"

static mint_status pages_save(const Findings *findings, const Store *store, mint_error *error) {
    RETURN_IF_FAILED(claims_page_save(findings, store, error));
    RETURN_IF_FAILED(provenance_save(findings, store, error));
    RETURN_IF_FAILED(claim_tables_save(findings, store, error));
    RETURN_IF_FAILED(agreement_draw(findings, store, error));
    return latex_save(findings, store, error);
}

mint_status report_write(const Plan *plan, const Destination *destination, mint_error *error) {
    mint_status status = MINT_OK;
    Store store;
    Findings findings = {.link = destination->link};
    FILE *front;
    TRY(store_open(&store, destination->folder, error));
    if (plan)
        TRY(rows_store(plan, &store, error));
    TRY(findings_load(&store, destination->resources, &findings, error));
    TRY(studies_save(&findings.studies, &store, destination->workers, error));
    TRY(pages_save(&findings, &store, error));
    TRY(outputs_open(&store.outputs, destination->markdown, &front, error));
    TRY(front_page_write(&findings, front, error));
    TRY(store_commit(&store, error));
done:
    findings_free(&findings);
    store_close(&store);
    return status;
}
