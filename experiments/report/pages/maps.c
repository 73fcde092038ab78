/* maps.md: the maps over all alphas. */
#include "experiments/report/pages/pages.h"

#include <math.h>

static void write_survey(const Evidence *evidence, FILE *out) {
    fprintf(out,
            "\nThe same over many graphs of each kind, with how Algorithm 3 ends where the LP is "
            "fractional, and its mean excess over the exact solver's loss under P-hat:\n\n"
            "| Graphs | With a fractional alpha | Fractional alphas | On the worst graph | "
            "Ended by perturbation | Ended by rounding |\n|---|--:|--:|--:|--:|--:|\n");
    for (int graph = 0; graph <= GRAPH_FACEBOOK_500; graph++) {
        SurveyTotals totals = survey_totals(evidence, graph, graph);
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

static void write_sweeps(const Findings *findings, FILE *out) {
    const Records *sweep = findings->evidence.sweep;
    fprintf(out, "\n## Real networks\n\n");
    if (sweep[0].count + sweep[1].count + sweep[2].count == 0) {
        fprintf(out, "Skipped: none of the three networks could be had.\n");
        return;
    }
    fprintf(
        out,
        "The baseline's loss less MINT-LP's, under P, divided by the largest such difference.\n\n"
        "![Loss-difference maps](sweep/panels.png)\n\n"
        "![Share of nodes removed on the real networks](sweep/panels-decision.png)\n\n"
        "| Network | Alphas | Fractional | Baseline wins | At least %.0f%% of nodes removed |\n"
        "|---|--:|--:|--:|--:|\n",
        100 * NEARLY_ALL);
    for (int k = 0; k < PANELS; k++) {
        MapTotals totals = map_totals(&sweep[k]);
        if (sweep[k].count > 0)
            fprintf(out, "| %s | %d | %d | %d | %.1f%% |\n", graph_titles[real_networks[k]],
                    sweep[k].count, totals.fractional, totals.threshold_wins,
                    100.0 * totals.nearly_all / sweep[k].count);
    }
}

void write_maps_page(const void *content, FILE *out) {
    const Findings *findings = content;
    fprintf(
        out,
        "# Maps\n\n"
        "Each map is also a figure of its own, with CSV, SVG and PDF, beside the picture shown.\n\n"
        "## Integrality and decisions\n\n"
        "![Integrality maps](simplex/panels.png)\n\n"
        "![Share of nodes removed](simplex/panels-decision.png)\n\n"
        "A node without edges always stays. A random subgraph has many, which can keep it below "
        "95%% throughout.\n");
    write_survey(&findings->evidence, out);
    write_sweeps(findings, out);
}
