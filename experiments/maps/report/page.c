/* maps.md: the maps over all alphas. */
#include "experiments/harness/report/page.h"
#include "core/nearly_all.h"
#include "experiments/maps/report/maps.h"

#include <math.h>

static const char template[] = {
#include "experiments/maps/report/page.md.inc"
};

/* The fractional part of a graph's simplex, by area and by dots. */
static void fractional_facts(const Maps *maps, int panel, Facts *facts) {
    const MapAreas *areas = &maps->exact.panel[panel].areas;
    fact_text(facts, "area", "%s",
              percent_between(areas->fractional, areas->fractional + areas->unresolved).text);
    fact_number(facts, "unresolved", areas->unresolved);
    fact_number(facts, "fractional_dots", map_totals(&maps->simplex[panel]).fractional);
    fact_number(facts, "dots", maps->simplex[panel].count);
}

static void panel_facts(const Maps *maps, int panel, Facts *row) {
    const MapAreas *areas = &maps->exact.panel[panel].areas;
    fractional_facts(maps, panel, row);
    fact_text(row, "title", "%s", maps->exact.panel[panel].title);
    fact_number(row, "regions", areas->regions);
    fact_number(row, "fractional_regions", areas->fractional_regions);
    fact_text(row, "nearly_all_area", "%s",
              percent_between(areas->nearly_all, areas->nearly_all + areas->unresolved).text);
    for (int k = 0; k < PAPER_ALPHAS; k++) {
        Facts *cell = fact_item(row, "distances");
        double distance = areas->distance[k]; /* a lower bound is rounded down */
        fact_number(cell, "none", isnan(distance) != 0);
        fact_number(cell, "distance",
                    areas->unresolved > 0 ? floor(1000 * distance) / 1000 : distance);
    }
}

static Facts *survey_row(Facts *facts, const char *list, int graph, int graphs,
                         int with_fractional) {
    Facts *row = fact_item(facts, list);
    fact_text(row, "graph", "%s", graph_titles[graph]);
    fact_text(row, "data", "%s", data_titles[graph_default_data(graph)]);
    fact_number(row, "graphs", graphs);
    fact_number(row, "with_fractional", with_fractional);
    return row;
}

static void exact_facts(const Maps *maps, Facts *facts) {
    fact_number(facts, "epsilon", LP_DEFAULTS.epsilon);
    Facts *ba = fact_item(facts, "ba");
    fractional_facts(maps, 0, ba);
    fact_number(ba, "fractional", maps->exact.panel[0].areas.fractional);
    for (int panel = 0; panel < PANELS; panel++)
        if (maps->exact.panel[panel].outlines.count > 0)
            panel_facts(maps, panel, fact_item(facts, "panels"));
    for (int graph = 0; graph <= GRAPH_FACEBOOK_500; graph++) {
        AreaTotals totals = area_totals(&maps->exact.survey, graph, graph);
        if (totals.graphs == 0)
            continue;
        Facts *row = survey_row(facts, "surveyed", graph, totals.graphs, totals.with_fractional);
        fact_number(row, "complete", totals.complete);
        fact_number(row, "wholly_integral", totals.wholly_integral);
        fact_text(row, "mean", "%s", percent_between(totals.mean[0], totals.mean[1]).text);
        fact_text(row, "worst", "%s", percent_between(totals.worst[0], totals.worst[1]).text);
    }
}

static void dotted_facts(const Maps *maps, Facts *facts) {
    for (int graph = 0; graph <= GRAPH_FACEBOOK_500; graph++) {
        SurveyTotals totals = survey_totals(maps, graph, graph);
        if (totals.graphs == 0)
            continue;
        Facts *row = survey_row(facts, "dotted", graph, totals.graphs, totals.fractional_graphs);
        fact_number(row, "mean", (double)totals.fractional / totals.alphas);
        fact_number(row, "worst", 1 - totals.least_integral);
        for (int ending = LP_PERTURBED; ending <= LP_ROUNDED; ending++) {
            Facts *cell = fact_item(row, "endings");
            fact_number(cell, "alphas", totals.ending[ending].alphas);
            fact_number(cell, "excess", totals.ending[ending].mean_excess);
        }
    }
}

static void sweep_facts(const Maps *maps, Facts *facts) {
    fact_number(facts, "swept", maps_have_sweeps(maps));
    for (int k = 0; k < PANELS; k++) {
        int alphas = maps->sweep[k].count;
        if (alphas == 0)
            continue;
        MapTotals totals = map_totals(&maps->sweep[k]);
        Facts *row = fact_item(facts, "networks");
        fact_text(row, "title", "%s", graph_titles[real_networks[k]]);
        fact_number(row, "alphas", alphas);
        fact_number(row, "fractional", totals.fractional);
        fact_number(row, "wins", totals.threshold_wins);
        fact_number(row, "nearly_all_share", (double)totals.nearly_all / alphas);
    }
}

mint_status maps_save(const void *findings, const Store *store, mint_error *error) {
    const Maps *maps = findings;
    Facts *facts = facts_new();
    fact_number(facts, "nearly_all", NEARLY_ALL);
    fact_list(facts, "exact");
    if (maps->exact.survey.count > 0)
        exact_facts(maps, fact_item(facts, "exact"));
    dotted_facts(maps, facts);
    sweep_facts(maps, facts);
    return page_fill(store, "maps.md", template, facts, error);
}
