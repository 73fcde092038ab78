/* The maps over all alphas: dotted and exact ones of single graphs, and a survey of many. */
#include "experiments/harness/study.h"
#include "experiments/maps/report/maps.h"
#include "formats/output.h"

#include <stdlib.h>
#include <string.h>

mint_status simplex_store(Records *rows, const char *prefix, mint_error *error) {
    return map_save(prefix, PLOT_INTEGRALITY, rows, error);
}

mint_status sweep_store(Records *rows, const char *prefix, mint_error *error) {
    return map_save(prefix, PLOT_DIFFERENCE, rows, error);
}

/* The report keeps what its pictures and tables need, which is far less than the polygons. */
mint_status regions_store(Records *rows, const char *prefix, mint_error *error) {
    mint_status status;
    char path[PATH_MAX];
    RegionMap map;
    RegionPanel panel = {0};
    TRY(region_map_from_part(rows, &map, error));
    TRY(region_panel_of(&map, &panel, error));
    TRY(path_format(path, error, "%s.csv", prefix));
    TRY(records_save(&areas_schema, &(Records){.item = &panel.areas, .count = 1}, path, error));
    TRY(path_format(path, error, "%s-outlines.csv.gz", prefix));
    TRY(records_save(&outline_schema, &panel.outlines, path, error));
done:
    region_map_free(&map);
    free(panel.outlines.item);
    return status;
}

static mint_status load_dots(const Results *results, SimplexPlot kind, int graph, Records *rows,
                             mint_error *error) {
    char name[64], path[PATH_MAX];
    snprintf(name, sizeof name, "%s/%s.csv", kind == PLOT_DIFFERENCE ? "sweep" : "simplex",
             graph_names[graph]);
    bool kept = results_lack(results, graph);
    if (!store_find(results->store, name, path) && kept)
        return MINT_OK;
    *strrchr(path, '.') = '\0';
    RETURN_IF_FAILED(map_load(path, kind, rows, error));
    if (!kept && rows->count != results->manifest.samples)
        return FAIL(error, MINT_BAD_INPUT,
                    "%s.csv: it has %d alphas, but the run had %d; mint reproduce restores it",
                    path, rows->count, results->manifest.samples);
    return MINT_OK;
}

static mint_status load_panel(const Results *results, int graph, RegionPanel *panel,
                              mint_error *error) {
    mint_status status;
    Records areas = {0};
    map_title(graph_titles[graph], data_titles[graph_default_data(graph)], panel->title);
    TRY(results_load_of_graph(results, "regions", graph, ".csv", &areas_schema, 1, &areas, error));
    if (areas.count == 0)
        goto done;
    panel->areas = *(const MapAreas *)areas.item;
    if (areas.count > 1 || !(panel->areas.strip_alpha2 > 0 && panel->areas.strip_alpha3 < 1))
        TRY(FAIL(error, MINT_BAD_INPUT,
                 "%s/regions/%s.csv: it should have one row, with a strip that is not empty",
                 results->store->folder, graph_names[graph]));
    TRY(results_load_of_graph(results, "regions", graph, "-outlines.csv.gz", &outline_schema,
                              ANY_ROWS, &panel->outlines, error));
done:
    free(areas.item);
    return status;
}

static mint_status load(const Results *results, const void *needed, void *findings,
                        mint_error *error) {
    (void)needed;
    Maps *maps = findings;
    int graphs = results->manifest.graphs;
    bool exact = results->manifest.format > 1;
    for (int k = 0; k < PANELS; k++) {
        int graph = integrality_graphs[k];
        RETURN_IF_FAILED(load_dots(results, PLOT_INTEGRALITY, graph, &maps->simplex[k], error));
        RETURN_IF_FAILED(
            load_dots(results, PLOT_DIFFERENCE, real_networks[k], &maps->sweep[k], error));
        if (exact)
            RETURN_IF_FAILED(load_panel(results, graph, &maps->exact.panel[k], error));
    }
    for (int graph = 0; graph <= GRAPH_FACEBOOK_500; graph++) {
        RETURN_IF_FAILED(results_load_of_graph(results, "survey", graph, ".csv", &survey_schema,
                                               graphs * (LP_ROUNDED + 1), &maps->survey, error));
        if (exact)
            RETURN_IF_FAILED(results_load_of_graph(results, "survey", graph, "-areas.csv",
                                                   &survey_area_schema, graphs, &maps->exact.survey,
                                                   error));
    }
    return MINT_OK;
}

static void clear(void *findings) {
    Maps *maps = findings;
    for (int k = 0; k < PANELS; k++) {
        free(maps->simplex[k].item);
        free(maps->sweep[k].item);
        free(maps->exact.panel[k].outlines.item);
    }
    free(maps->exact.survey.item);
    free(maps->survey.item);
}

const Study maps_study = {
    .pages = {{"maps.md", "Maps", "Figures 2 and 3 in detail, and on many more graphs"}},
    .plan = maps_plan,
    .size = sizeof(Maps),
    .load = load,
    .clear = clear,
    .save = maps_save,
    .figures = MAP_FIGURES,
    .draw = maps_draw};
