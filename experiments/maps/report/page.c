/* maps.md: the maps over all alphas. */
#include "experiments/harness/report/markdown.h"
#include "experiments/maps/report/maps.h"
#include "plots/plots.h"

#include <math.h>

static void write_dotted(FILE *out) {
    fprintf(out,
            "\n## Dotted maps\n\n"
            "As in the paper, each dot is one random alpha.\n\n"
            "![Integrality maps](simplex/panels.png)\n\n"
            "![Share of nodes removed](simplex/panels-decision.png)\n\n"
            "A node without edges always stays. A random subgraph has many, which can keep it "
            "below %.0f%% throughout.\n",
            100 * NEARLY_ALL);
}

static Percent fractional_area(const MapAreas *areas) {
    return percent_between(areas->fractional, areas->fractional + areas->unresolved);
}

static void write_verdict_on_ba(const Maps *maps, FILE *out) {
    const MapAreas *areas = &maps->exact.panel[0].areas;
    if (areas->fractional > 0)
        fprintf(out,
                "**The BA-1 graph shown is not wholly integral:** %s of its simplex is "
                "fractional.",
                fractional_area(areas).text);
    else if (areas->unresolved > 0)
        fprintf(out,
                "This run is too small to say whether the BA-1 graph shown is wholly integral.");
    else
        fprintf(out, "**The BA-1 graph shown is wholly integral.**");
    fprintf(out,
            " The paper finds no fractional alpha among the dots of its own BA graph; we find "
            "%d among %d.\n\n",
            map_totals(&maps->simplex[0]).fractional, maps->simplex[0].count);
}

static void write_areas(const Maps *maps, FILE *out) {
    markdown_table(out, 1,
                   "Graph | Regions | Fractional regions | Fractional area | Fractional dots | "
                   "Area with at least %.0f%% of nodes removed",
                   100 * NEARLY_ALL);
    for (int k = 0; k < PANELS; k++) {
        const RegionPanel *panel = &maps->exact.panel[k];
        const MapAreas *areas = &panel->areas;
        if (panel->outlines.count > 0)
            fprintf(out, "| %s | %d | %d | %s | %d of %d | %s |\n", panel->title, areas->regions,
                    areas->fractional_regions, fractional_area(areas).text,
                    map_totals(&maps->simplex[k]).fractional, maps->simplex[k].count,
                    percent_between(areas->nearly_all, areas->nearly_all + areas->unresolved).text);
    }
}

static void write_distances(const ExactMaps *exact, FILE *out) {
    fprintf(
        out,
        "\nThe distance from each of the paper's alphas to the nearest fractional alpha, in the "
        "2-norm. A side of the simplex has length 1.41, and Algorithm 3 perturbs alpha by at "
        "most %g.\n",
        LP_DEFAULTS.epsilon);
    markdown_table(out, 1, "Graph | %s | %s | %s | %s", alpha_names[0], alpha_names[1],
                   alpha_names[2], alpha_names[3]);
    for (const RegionPanel *panel = exact->panel; panel < exact->panel + PANELS; panel++) {
        if (panel->outlines.count == 0)
            continue;
        fprintf(out, "| %s |", panel->title);
        for (int k = 0; k < PAPER_ALPHAS; k++)
            if (isnan(panel->areas.distance[k]))
                fprintf(out, " none |");
            else if (panel->areas.unresolved > 0)
                fprintf(out, " at least %.3f |", floor(1000 * panel->areas.distance[k]) / 1000);
            else
                fprintf(out, " %.3f |", panel->areas.distance[k]);
        fputc('\n', out);
    }
}

static void write_exact(const Maps *maps, FILE *out) {
    fprintf(out, "\n## Exact maps\n\n"
                 "The same three instances at every alpha. A **region** is a polygon of alphas at "
                 "which the LP has one and the same solution. ");
    write_verdict_on_ba(maps, out);
    fprintf(out, "![Exact integrality maps](regions/panels.png)\n\n"
                 "![Share of nodes removed, exactly](regions/panels-decision.png)\n\n"
                 "A fractional patch that is too small to see is shown as a dot. In a fractional "
                 "region, a node at 1/2 counts as half removed.\n");
    write_areas(maps, out);
    write_distances(&maps->exact, out);
}

static void write_surveyed_areas(const Records *rows, FILE *out) {
    fprintf(out, "\nEach graph was mapped by regions, up to a fixed number of solves. Where that "
                 "left some area unresolved, a range gives the proven bounds.\n");
    markdown_table(out, 1,
                   "Graphs | Mapped in full | Proved wholly integral | Proved fractional "
                   "somewhere | Fractional area | On the worst graph");
    for (int graph = 0; graph <= GRAPH_FACEBOOK_500; graph++) {
        AreaTotals totals = area_totals(rows, graph, graph);
        if (totals.graphs > 0)
            fprintf(out, "| %s, %s | %d of %d | %d | %d | %s | %s |\n", graph_titles[graph],
                    data_titles[graph_default_data(graph)], totals.complete, totals.graphs,
                    totals.wholly_integral, totals.with_fractional,
                    percent_between(totals.mean[0], totals.mean[1]).text,
                    percent_between(totals.worst[0], totals.worst[1]).text);
    }
}

static void write_surveyed_dots(const Maps *maps, FILE *out) {
    fprintf(out,
            "\nAt the dots where the LP is fractional, Algorithm 3 ends by perturbing alpha or "
            "by rounding. In brackets is its mean excess over the exact solver's loss, under "
            "P-hat.\n");
    markdown_table(out, 1,
                   "Graphs | With a fractional dot | Fractional dots | On the worst graph | "
                   "Ended by perturbation | Ended by rounding");
    for (int graph = 0; graph <= GRAPH_FACEBOOK_500; graph++) {
        SurveyTotals totals = survey_totals(maps, graph, graph);
        if (totals.graphs == 0)
            continue;
        fprintf(out, "| %s, %s | %d of %d | %.2f%% | %.2f%% |", graph_titles[graph],
                data_titles[graph_default_data(graph)], totals.fractional_graphs, totals.graphs,
                100.0 * totals.fractional / totals.alphas, 100 * (1 - totals.least_integral));
        for (int ending = LP_PERTURBED; ending <= LP_ROUNDED; ending++) {
            const SurveyRow *row = &totals.ending[ending];
            fprintf(out, row->alphas ? " %d (+%.2f%%) |" : " %d |", row->alphas,
                    100 * row->mean_excess);
        }
        fputc('\n', out);
    }
}

static void write_sweeps(const Records *sweep, FILE *out) {
    fprintf(out, "\n## Real networks\n\n");
    if (sweep[0].count + sweep[1].count + sweep[2].count == 0) {
        fprintf(out, "Skipped: none of the three networks could be had.\n");
        return;
    }
    fprintf(out, "The baseline's loss less MINT-LP's, under P, divided by the largest such "
                 "difference.\n\n"
                 "![Loss-difference maps](sweep/panels.png)\n\n"
                 "![Share of nodes removed on the real networks](sweep/panels-decision.png)\n");
    markdown_table(
        out, 1, "Network | Alphas | Fractional | Baseline wins | At least %.0f%% of nodes removed",
        100 * NEARLY_ALL);
    for (int k = 0; k < PANELS; k++) {
        MapTotals totals = map_totals(&sweep[k]);
        if (sweep[k].count > 0)
            fprintf(out, "| %s | %d | %d | %d | %.1f%% |\n", graph_titles[real_networks[k]],
                    sweep[k].count, totals.fractional, totals.threshold_wins,
                    100.0 * totals.nearly_all / sweep[k].count);
    }
}

static void write_maps_page(const void *content, FILE *out) {
    const Maps *maps = content;
    bool exact = maps->exact.survey.count > 0;
    fprintf(out,
            "# Maps\n\n"
            "A map shows what MINT-LP does on one instance at each alpha of the simplex, under "
            "protocol `paper`. Each panel is also a figure of its own, as PNG, SVG and PDF, "
            "in the folder of the picture shown.\n");
    write_dotted(out);
    if (exact)
        write_exact(maps, out);
    fprintf(out, "\n## Many graphs of each kind\n");
    if (exact)
        write_surveyed_areas(&maps->exact.survey, out);
    write_surveyed_dots(maps, out);
    write_sweeps(maps->sweep, out);
}

mint_status maps_save(const void *findings, const Store *store, mint_error *error) {
    return page_save(store, "maps.md", write_maps_page, findings, error);
}
