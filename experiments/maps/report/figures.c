#include "experiments/maps/report/maps.h"
#include "formats/output.h"
#include "plots/regions.h"

enum { ALL_PANELS = -1 };

/* One panel of the integrality or loss-difference figure, or all that the run has. */
static mint_status draw_dotted(const Maps *maps, bool sweep, int panel, const Store *store,
                               mint_error *error) {
    const int *graph = sweep ? real_networks : integrality_graphs;
    const Records *map = sweep ? maps->sweep : maps->simplex, *rows[PANELS];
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
    RETURN_IF_FAILED(path_format(prefix, error, "%s/%s/%s", store->staging,
                                 sweep ? "sweep" : "simplex",
                                 panel == ALL_PANELS ? "panels" : graph_names[graph[panel]]));
    return map_draw(prefix, sweep ? PLOT_DIFFERENCE : PLOT_INTEGRALITY, panels, rows, titles,
                    error);
}

static mint_status draw_exact(const ExactMaps *maps, int panel, const Store *store,
                              mint_error *error) {
    const RegionPanel *shown[PANELS];
    int panels = 0;
    for (int k = 0; k < PANELS; k++)
        if (maps->panel[k].outlines.count > 0 && (panel < 0 || panel == k))
            shown[panels++] = &maps->panel[k];
    char prefix[PATH_MAX];
    RETURN_IF_FAILED(path_format(prefix, error, "%s/regions/%s", store->staging,
                                 panel < 0 ? "panels" : graph_names[integrality_graphs[panel]]));
    return panels > 0 ? plot_regions(prefix, panels, shown, error) : MINT_OK;
}

mint_status maps_draw(const void *findings, int figure, const Store *store, mint_error *error) {
    const Maps *maps = findings;
    int kind = figure % MAP_KINDS, panel = ALL_PANELS + figure / MAP_KINDS;
    if (kind == EXACT)
        return draw_exact(&maps->exact, panel, store, error);
    return draw_dotted(maps, kind == SWEPT, panel, store, error);
}
