/* tables.png: our cells against the printed ones. */
#include "experiments/report/pages.h"
#include "plots/cells.h"

static void fill_panel(const Findings *findings, int protocol, int policy, CellPanel *panel) {
    snprintf(panel->title, sizeof panel->title, "%s, “%s”", policy_title(policy),
             protocol_names[protocol]);
    Errors errors = findings_errors(findings, protocol, policy, DATA_SPAM, DATA_HATE);
    snprintf(panel->subtitle, sizeof panel->subtitle, "error: median %.0f%%, worst %.0f%%",
             100 * errors.median, 100 * errors.worst);
    for (int setting = 0; setting < SETTINGS; setting++) {
        Cell cell = findings_cell(findings, protocol, setting, policy);
        panel->printed[setting / SETTINGS_PER_DATA][setting % SETTINGS_PER_DATA] = cell.paper;
        panel->ours[setting / SETTINGS_PER_DATA][setting % SETTINGS_PER_DATA] = cell.mean;
    }
}

mint_status agreement_draw(const Findings *findings, const Store *store, mint_error *error) {
    CellPanel panel[PROTOCOLS * PAPER_METHODS];
    CellFigure cells = {findings_protocols(findings),
                        PAPER_METHODS,
                        panel,
                        {data_titles[DATA_SPAM], data_titles[DATA_HATE]}};
    for (int k = 0; k < cells.rows * cells.columns; k++)
        fill_panel(findings, k / PAPER_METHODS, k % PAPER_METHODS, &panel[k]);
    char prefix[PATH_MAX];
    RETURN_IF_FAILED(store_draft(store, "tables", prefix, error));
    return plot_cell_figure(prefix, &cells, error);
}
