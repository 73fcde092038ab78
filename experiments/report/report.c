#include "experiments/report/report.h"

#include "experiments/report/findings.h"
#include "formats/output.h"

static void write_markdown(const Findings *findings, FILE *out) {
    write_answer(findings, out);
    write_claims(findings, out);
    write_loss_tables(findings, out);
    write_reference_lines(findings, out);
    write_running_times(findings, out);
    write_figures(findings, out);
    write_models(findings, out);
    write_sensitivity(findings, out);
    write_provenance(findings, out);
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
    TRY(figures_draw(&findings, &store, destination->workers, error));

    TRY(output_open(&markdown, destination->markdown, error));
    write_markdown(&findings, markdown.stream);
    TRY(output_finish(&markdown, error));
    TRY(store_commit(&store, error)); /* only renaming is left */
    TRY(output_commit(&markdown, error));
done:
    output_discard(&markdown);
    findings_free(&findings);
    store_close(&store);
    return status;
}
