/* paper_tables.md: the maps, the models, and the sensitivity study. */
#include "experiments/analysis/plateau.h"
#include "experiments/report/findings.h"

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
    fprintf(out, "\n### Real networks\n\n");
    if (sweep[0].count + sweep[1].count + sweep[2].count == 0) {
        fprintf(out, "Skipped: none of the three networks could be had.\n");
        return;
    }
    fprintf(
        out,
        "The baseline's loss less MINT-LP's, under P, divided by the largest such difference.\n\n"
        "![Loss-difference maps](%ssweep/panels.png)\n\n"
        "![Share of nodes removed on the real networks](%ssweep/panels-decision.png)\n\n"
        "| Network | Alphas | Fractional | Baseline wins | At least %.0f%% of nodes removed |\n"
        "|---|--:|--:|--:|--:|\n",
        findings->link, findings->link, 100 * NEARLY_ALL);
    for (int k = 0; k < PANELS; k++) {
        MapTotals totals = map_totals(&sweep[k]);
        if (sweep[k].count > 0)
            fprintf(out, "| %s | %d | %d | %d | %.1f%% |\n", graph_titles[real_networks[k]],
                    sweep[k].count, totals.fractional, totals.threshold_wins,
                    100.0 * totals.nearly_all / sweep[k].count);
    }
}

void write_figures(const Findings *findings, FILE *out) {
    const char *link = findings->link;
    fprintf(
        out,
        "\n## Figures\n\n"
        "Each map is also a figure of its own, with CSV, SVG and PDF, beside the picture shown.\n\n"
        "### Integrality and decisions\n\n"
        "![Integrality maps](%ssimplex/panels.png)\n\n"
        "![Share of nodes removed](%ssimplex/panels-decision.png)\n\n"
        "A node without edges always stays. A random subgraph has many, which can keep it below "
        "95%% throughout.\n",
        link, link);
    write_survey(&findings->evidence, out);
    write_sweeps(findings, out);
}

void write_models(const Findings *findings, FILE *out) {
    fprintf(out,
            "\n### Model quality\n\n"
            "The loss is only as good as these probabilities. Means over the splits, measured on "
            "the pools; theta is fitted on each model's training rows.\n\n"
            "| Model | AUC | Log-loss | Brier score | theta | Mean p at 10%% malicious |\n"
            "|---|--:|--:|--:|--:|--:|\n");
    double splits = findings->evidence.splits;
    for (int k = 0; k < PAPER_DATA * MODELS; k++) {
        ModelRow mean = {.data = k / MODELS, .model = k % MODELS};
        FOR_EACH (const ModelRow, row, &findings->models)
            if (row->data == mean.data && row->model == mean.model) {
                mean.auc += row->auc / splits;
                mean.log_loss += row->log_loss / splits;
                mean.brier += row->brier / splits;
                mean.theta += row->theta / splits;
                mean.mean_p += row->mean_p / splits;
            }
        fprintf(out, "| %s, %s | %.3f | %.3f | %.4f | %.3f | %.3f |\n", data_titles[mean.data],
                model_names[mean.model], mean.auc, mean.log_loss, mean.brier, mean.theta,
                mean.mean_p);
    }
    fprintf(out, "\n![Calibration](%scalibration.png)\n", findings->link);
}

static void write_variant(const Evidence *evidence, int variant, FILE *out) {
    for (int k = 0; k < PAPER_DATA * PAPER_METHODS; k++) {
        int data = k / PAPER_METHODS, line = k % PAPER_METHODS;
        if (!variant_has(variant, data, line))
            continue;
        Column before =
            column_compare(evidence->grid, &evidence->paper, VARIANT_PROTOCOL, data, line);
        Column after = column_compare(evidence->grid, &evidence->paper, variant, data, line);
        fprintf(out, "| %s | %s, %s | %.2f → %.2f |", variant_titles[variant], data_titles[data],
                line_titles[line], before.ratio, after.ratio);
        if (evidence->splits > 1)
            fprintf(out, " %d → %d | %.0f%% → %.0f%% |\n", before.within, after.within,
                    100 * before.width, 100 * after.width);
        else
            fprintf(out, " | |\n");
    }
}

static void write_plateau_row(const Evidence *evidence, Plateau plateau, FILE *out) {
    fprintf(out, "| %s, %s |", data_titles[plateau.data], line_titles[plateau.line]);
    if (isnan(plateau.loss)) {
        fprintf(out, " none | | | |\n");
        return;
    }
    fprintf(out, " %.2f, on %d families |", plateau.loss, plateau.families);
    fprintf(out, isnan(plateau.echo) ? " no |" : " %.2f |", plateau.echo);
    Interval ours = our_mean_p(evidence->grid, plateau.data);
    fprintf(out, " %.3f | %.3f", plateau.mean_p, ours.mean);
    fprintf(out, isnan(ours.low) ? " |\n" : " (%.3f to %.3f) |\n", ours.low, ours.high);
}

static void write_plateaus(const Evidence *evidence, FILE *out) {
    fprintf(
        out,
        "\n### The plateau\n\n"
        "Removing every node costs alpha1 × %d × (1 − mean p), whatever the graph. A value that "
        "repeats along the paper's 1-2-7 row therefore suggests that decision, the more so if "
        "10/3 of it stands in the row \"equal\", and it gives the mean of the P that scored it.\n\n"
        "| Column | Repeated at 1-2-7 | Again at equal | Implied mean p | Our mean p (BA-1) |\n"
        "|---|--:|--:|--:|--:|\n",
        PAPER_NODES);
    Plateau plateau[PAPER_DATA][2];
    for (int data = 0; data < PAPER_DATA; data++)
        for (int k = 0; k < 2; k++) {
            plateau[data][k] = plateau_in_paper(&evidence->paper, data, METHOD_SDP + k);
            write_plateau_row(evidence, plateau[data][k], out);
        }
    for (int data = 0; data < PAPER_DATA; data++)
        if (plateaus_conflict(plateau[data][0], plateau[data][1]))
            fprintf(
                out,
                "\nOn %s one decision would cost %.2f under MINT and %.2f under MINT-LP. One set "
                "of nodes under one P cannot give both, so the two columns seem to have been "
                "scored under different P, and should not be compared with each other.\n",
                data_titles[data], plateau[data][0].loss, plateau[data][1].loss);
}

void write_sensitivity(const Findings *findings, FILE *out) {
    fprintf(
        out,
        "\n## Sensitivity\n\n"
        "**These are explanations found after the fact.** Each row reruns a column with one "
        "change to the protocol. A gain shows what would be enough to explain a gap, not what the "
        "authors did, and nothing above uses these settings. The cells are in "
        "[sensitivity.csv](%ssensitivity.csv).\n\n"
        "| Change | Column | Median ratio | Within, of %d | Median width "
        "|\n|---|---|--:|--:|--:|\n",
        findings->link, SETTINGS_PER_DATA);
    for (int variant = VARIANT_PROTOCOL + 1; variant < VARIANT_COUNT; variant++)
        write_variant(&findings->evidence, variant, out);
    write_plateaus(&findings->evidence, out);
}
