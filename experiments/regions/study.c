#include "experiments/regions/study.h"

#include "experiments/regions/job.h"
#include "experiments/report/maps.h"
#include "formats/output.h"

#include <stdlib.h>

void exact_maps_plan(Plan *plan) {
    for (int k = 0; k < PANELS; k++) {
        int graph = integrality_graphs[k];
        Job job = {&report_regions_job, .data = graph_default_data(graph), .graph = graph,
                   .setup = variant_setup(VARIANT_PROTOCOL)};
        plan_add(plan, job, "regions/%s.csv", graph_names[graph]);
    }
}

/* Loads FOLDER/GRAPH with an ending. It may be absent only if the run could not have the graph. */
static mint_status load(const Store *store, const Manifest *manifest, const char *folder, int graph,
                        const char *ending, const Schema *schema, Records *rows,
                        mint_error *error) {
    char name[64], path[PATH_MAX];
    snprintf(name, sizeof name, "%s/%s%s", folder, graph_names[graph], ending);
    SourceId source = graph_source(graph);
    if (!store_find(store, name, path) && source != SOURCE_COUNT && !manifest->source[source].used)
        return MINT_OK;
    return records_load(schema, path, rows, error);
}

static mint_status load_panel(const Store *store, const Manifest *manifest, int graph,
                              RegionPanel *panel, mint_error *error) {
    mint_status status;
    Records areas = {0};
    map_title(graph_titles[graph], data_titles[graph_default_data(graph)], panel->title);
    TRY(load(store, manifest, "regions", graph, ".csv", &areas_schema, &areas, error));
    if (areas.count == 0)
        goto done;
    panel->areas = *(const MapAreas *)areas.item;
    if (areas.count > 1 || !(panel->areas.strip_alpha2 > 0 && panel->areas.strip_alpha3 < 1))
        TRY(FAIL(error, MINT_BAD_INPUT,
                 "%s/regions/%s.csv: it should have one row, with a strip that is not empty",
                 store->folder, graph_names[graph]));
    TRY(load(store, manifest, "regions", graph, "-outlines.csv.gz", &outline_schema,
             &panel->outlines, error));
done:
    free(areas.item);
    return status;
}

mint_status exact_maps_load(const Store *store, const Manifest *manifest, ExactMaps *maps,
                            mint_error *error) {
    for (int k = 0; k < PANELS; k++)
        RETURN_IF_FAILED(
            load_panel(store, manifest, integrality_graphs[k], &maps->panel[k], error));
    for (int graph = 0; graph <= GRAPH_FACEBOOK_500; graph++)
        RETURN_IF_FAILED(load(store, manifest, "survey", graph, "-areas.csv", &survey_area_schema,
                              &maps->survey, error));
    return MINT_OK;
}

void exact_maps_free(ExactMaps *maps) {
    for (int k = 0; k < PANELS; k++)
        free(maps->panel[k].outlines.item);
    free(maps->survey.item);
}

mint_status exact_maps_draw(const ExactMaps *maps, int panel, const Store *store,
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
