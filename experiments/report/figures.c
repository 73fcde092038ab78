/* The report's pictures, each drawn by a worker. */
#include "experiments/report/findings.h"
#include "experiments/report/maps.h"
#include "formats/output.h"
#include "plots/cells.h"

typedef struct {
    const Findings *findings;
    const Store *store;
} FigureContext;

enum { ALL_PANELS = -1 };

/* One panel of the integrality or loss-difference figure, or all that the run has. */
static mint_status draw_maps(const FigureContext *figures, bool sweep, int panel,
                             mint_error *error) {
    const Evidence *evidence = &figures->findings->evidence;
    const int *graph = sweep ? real_networks : integrality_graphs;
    const Records *map = sweep ? evidence->sweep : evidence->simplex, *rows[PANELS];
    char title[PANELS][256], prefix[PATH_MAX];
    const char *titles[PANELS];
    int panels = 0;
    for (int k = 0; k < PANELS; k++)
        if (map[k].count > 0 && (panel == ALL_PANELS || panel == k)) {
            rows[panels] = &map[k];
            titles[panels++] = map_title(graph_titles[graph[k]],
                                         data_titles[graph_default_data(graph[k])], title[k]);
        }
    if (panels == 0)
        return MINT_OK;
    RETURN_IF_FAILED(path_format(prefix, error, "%s/%s/%s", figures->store->staging,
                                 sweep ? "sweep" : "simplex",
                                 panel == ALL_PANELS ? "panels" : graph_names[graph[panel]]));
    return map_draw(prefix, sweep ? PLOT_DIFFERENCE : PLOT_INTEGRALITY, panels, rows, titles,
                    error);
}

static void fill_panel(const Findings *findings, int protocol, int policy, CellPanel *panel) {
    snprintf(panel->title, sizeof panel->title, "%s, “%s”", policy_titles[policy],
             protocol_names[protocol]);
    snprintf(panel->subtitle, sizeof panel->subtitle, "error: Spam %.0f%%, Hate %.0f%%",
             100 * findings_column(findings, protocol, DATA_SPAM, policy).error,
             100 * findings_column(findings, protocol, DATA_HATE, policy).error);
    for (int setting = 0; setting < SETTINGS; setting++) {
        Cell cell = findings_cell(findings, protocol, setting, policy);
        panel->printed[setting / SETTINGS_PER_DATA][setting % SETTINGS_PER_DATA] = cell.paper;
        panel->ours[setting / SETTINGS_PER_DATA][setting % SETTINGS_PER_DATA] = cell.mean;
    }
}

static mint_status draw_summaries(const FigureContext *figures, mint_error *error) {
    const Findings *findings = figures->findings;
    CellPanel panel[PROTOCOLS * PAPER_METHODS];
    CellFigure cells = {findings_protocols(findings),
                        PAPER_METHODS,
                        panel,
                        {data_titles[DATA_SPAM], data_titles[DATA_HATE]}};
    for (int k = 0; k < cells.rows * cells.columns; k++)
        fill_panel(findings, k / PAPER_METHODS, k % PAPER_METHODS, &panel[k]);
    if (findings->labelled)
        RETURN_IF_FAILED(labelled_save(findings->labelled, figures->store, error));
    char prefix[PATH_MAX];
    RETURN_IF_FAILED(store_draft(figures->store, "tables", prefix, error));
    RETURN_IF_FAILED(plot_cell_figure(prefix, &cells, error));
    const Records *bins = &figures->findings->calibration;
    RETURN_IF_FAILED(store_draft(figures->store, "calibration", prefix, error));
    return plot_calibration(prefix, bins->count, bins->item, error);
}

enum { DOTTED, SWEPT, EXACT, MAP_KINDS, MAP_TASKS = MAP_KINDS * (1 + PANELS) };

static mint_status draw_task(void *context, int task, Activity *activity, mint_error *error) {
    (void)activity;
    const FigureContext *figures = context;
    if (task == MAP_TASKS)
        return draw_summaries(figures, error);
    int kind = task % MAP_KINDS, panel = ALL_PANELS + task / MAP_KINDS;
    if (kind == EXACT)
        return exact_maps_draw(&figures->findings->evidence.exact, panel, figures->store, error);
    return draw_maps(figures, kind == SWEPT, panel, error);
}

mint_status figures_draw(const Findings *findings, const Store *store, int workers,
                         mint_error *error) {
    FigureContext figures = {findings, store};
    TaskFailure failure;
    mint_status status = tasks_run(&(Tasks){MAP_TASKS + 1, workers, draw_task, .context = &figures},
                                   &failure, error);
    return status == MINT_OK ? status : FAIL(error, status, "drawing a figure: %s", error->message);
}
