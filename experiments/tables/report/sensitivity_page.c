/* sensitivity.md: protocol `paper` with one change at a time, and the plateau in the printed
 * tables. */
#include "experiments/harness/report/markdown.h"
#include "experiments/tables/report/plateau.h"
#include "experiments/tables/report/tables.h"

#include <math.h>

static void write_variant(const Tables *tables, int variant, FILE *out) {
    for (int k = 0; k < PAPER_DATA * PAPER_METHODS; k++) {
        int data = k / PAPER_METHODS, policy = k % PAPER_METHODS;
        if (!variant_has(variant, data, policy))
            continue;
        Column before =
            column_compare(tables->grid, &tables->paper, VARIANT_PROTOCOL, data, policy);
        Column after = column_compare(tables->grid, &tables->paper, variant, data, policy);
        fprintf(out, "| %s | %s, %s | %.2f → %.2f |", variant_titles[variant], data_titles[data],
                policy_title(policy), before.ratio, after.ratio);
        if (tables->splits > 1)
            fprintf(out, " %d → %d | %.0f%% → %.0f%% |\n", before.within, after.within,
                    100 * before.width, 100 * after.width);
        else
            fprintf(out, " | |\n");
    }
}

static void write_plateau_row(const Tables *tables, Plateau plateau, FILE *out) {
    fprintf(out, "| %s, %s |", data_titles[plateau.data], policy_title(plateau.policy));
    if (isnan(plateau.loss)) {
        fprintf(out, " none | | | |\n");
        return;
    }
    fprintf(out, " %.2f, on %d families |", plateau.loss, plateau.families);
    fprintf(out, isnan(plateau.echo) ? " no |" : " %.2f |", plateau.echo);
    Interval ours = our_mean_p(tables->grid, plateau.data);
    fprintf(out, " %.3f | %.3f", plateau.mean_p, ours.mean);
    fprintf(out, isnan(ours.low) ? " |\n" : " (%.3f to %.3f) |\n", ours.low, ours.high);
}

static void write_plateaus(const Tables *tables, FILE *out) {
    fprintf(
        out,
        "\n## The plateau\n\n"
        "Removing every node costs alpha1 × %d × (1 − mean p), whatever the graph. A value that "
        "repeats along the paper's 1-2-7 row therefore suggests that decision, the more so if "
        "10/3 of it stands in the row \"equal\", and it gives the mean of the P that scored it.\n\n"
        "| Column | Repeated at 1-2-7 | Again at equal | Implied mean p | Our mean p (BA-1) |\n"
        "|---|--:|--:|--:|--:|\n",
        PAPER_NODES);
    Plateau plateau[PAPER_DATA][2];
    for (int data = 0; data < PAPER_DATA; data++)
        for (int k = 0; k < 2; k++) {
            plateau[data][k] = plateau_in_paper(&tables->paper, data, POLICY_SDP + k);
            write_plateau_row(tables, plateau[data][k], out);
        }
    for (int data = 0; data < PAPER_DATA; data++)
        if (plateaus_conflict(plateau[data][0], plateau[data][1]))
            fprintf(out,
                    "\nOn %s one decision would cost %.2f under MINT-SDP and %.2f under MINT-LP. "
                    "One set of nodes under one P cannot give both, so the two columns seem to "
                    "have been "
                    "scored under different P, and should not be compared with each other.\n",
                    data_titles[data], plateau[data][0].loss, plateau[data][1].loss);
}

static void write_two_methods(const Tables *tables, FILE *out) {
    double ours = 0, paper = 0;
    for (int setting = 0; setting < SETTINGS; setting++) {
        double sdp = grid_loss(tables->grid, setting_cell(setting, POLICY_SDP)).mean;
        double lp = grid_loss(tables->grid, setting_cell(setting, POLICY_LP)).mean;
        const double *printed = tables->paper.loss[setting];
        ours = fmax(ours, fabs(1 - sdp / lp));
        paper = fmax(paper, 1 - printed[POLICY_SDP] / printed[POLICY_LP]);
    }
    fprintf(
        out,
        "\nThe paper prints MINT-SDP up to %.0f%% below MINT-LP. Under protocol `paper` the two "
        "differ by at most %.2g%%.\n",
        100 * paper, 100 * ours);
}

void write_sensitivity_page(const void *content, FILE *out) {
    const Tables *tables = content;
    fprintf(
        out,
        "# Sensitivity of protocol `paper`\n\n"
        "**These changes were chosen after seeing the results.** Each row reruns a column of "
        "the paper's tables with one setting changed that its text leaves open. A gain shows "
        "what would be enough to explain a gap, not what the authors did, and no other page "
        "uses these settings.\n\n"
        "Each figure is given before and after the change. The ratio is our loss over the "
        "printed one. \"Within\" counts the printed losses inside our 95%% interval, whose width "
        "is given as a share of our loss. The cells are in [sensitivity.csv](sensitivity.csv).\n");
    markdown_table(out, 2, "Change | Column | Median ratio | Within, of %d | Median width",
                   SETTINGS_PER_DATA);
    for (int variant = VARIANT_PROTOCOL + 1; variant < VARIANT_COUNT; variant++)
        write_variant(tables, variant, out);
    write_plateaus(tables, out);
    write_two_methods(tables, out);
}
