#include "experiments/report/report.h"

#include "core/memory.h"
#include "experiments/report/pages/pages.h"
#include "formats/output.h"

static mint_status pages_save(const Findings *findings, const Store *store, mint_error *error) {
    static const struct {
        const char *name;
        PageWriter write;
    } pages[] = {
        {"claims.md", write_claims_page},           {"references.md", write_references_page},
        {"sensitivity.md", write_sensitivity_page}, {"timings.md", write_timings_page},
        {"models.md", write_models_page},           {"maps.md", write_maps_page},
        {"provenance.md", write_provenance_page}};
    for (int k = 0; k < COUNT_OF(pages); k++)
        RETURN_IF_FAILED(page_save(store, pages[k].name, pages[k].write, findings, error));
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
    TRY(tables_save(&findings, &store, error));
    TRY(pages_save(&findings, &store, error));
    if (findings.replay)
        TRY(replay_save(findings.replay, &store, error));
    TRY(figures_draw(&findings, &store, destination->workers, error));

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
