#include "experiments/report/report.h"

#include "experiments/report/pages.h"
#include "formats/output.h"

static mint_status pages_save(const Findings *findings, const Store *store, mint_error *error) {
    RETURN_IF_FAILED(page_save(store, "claims.md", write_claims_page, findings, error));
    RETURN_IF_FAILED(page_save(store, "provenance.md", write_provenance_page, findings, error));
    RETURN_IF_FAILED(claim_tables_save(findings, store, error));
    RETURN_IF_FAILED(agreement_draw(findings, store, error));
    return latex_save(findings, store, error);
}

mint_status report_write(const Plan *plan, const Destination *destination, mint_error *error) {
    mint_status status = MINT_OK;
    Store store;
    Findings findings = {.link = destination->link};
    Output markdown = {0};
    TRY(store_open(&store, destination->folder, error));
    if (plan)
        TRY(rows_store(plan, &store, error));
    TRY(findings_load(&store, destination->resources, &findings, error));
    TRY(studies_save(&findings.studies, &store, destination->workers, error));
    TRY(pages_save(&findings, &store, error));
    TRY(output_open(&markdown, destination->markdown, error));
    write_front_page(&findings, markdown.stream);
    TRY(output_finish(&markdown, error));
    TRY(store_commit(&store, error)); /* only renaming is left */
    TRY(output_commit(&markdown, error));
done:
    output_discard(&markdown);
    findings_free(&findings);
    store_close(&store);
    return status;
}
