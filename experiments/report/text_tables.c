/* paper_tables.md: the paper's tables, with ours. */
#include "experiments/report/findings.h"

#include <math.h>

enum { FAMILIES_PER_TABLE = 3 };

static void write_rule(int columns, FILE *out) {
    fprintf(out, "\n|---|");
    for (int k = 0; k < columns; k++)
        fprintf(out, "--:|");
    fputc('\n', out);
}

static void write_value(double value, double best, FILE *out) {
    const char *bold = round(100 * value) == round(100 * best) ? "**" : "";
    fprintf(out, "%s%.2f%s", bold, value, bold);
}

static void write_setting(const Evidence *evidence, int setting, FILE *out) {
    Cell cell[PAPER_METHODS];
    double our_best = INFINITY, paper_best = INFINITY;
    for (int line = 0; line < PAPER_METHODS; line++) {
        cell[line] = cell_compare(evidence->grid, &evidence->paper, setting_cell(setting, line));
        our_best = fmin(our_best, cell[line].mean);
        paper_best = fmin(paper_best, cell[line].paper);
    }
    for (const Cell *one = cell; one < cell + PAPER_METHODS; one++) {
        fputc(' ', out);
        write_value(one->mean, our_best, out);
        if (!isnan(one->width))
            fprintf(out, "&nbsp;±%.1f", one->width / 2);
        fprintf(out, "<br>");
        write_value(one->paper, paper_best, out);
        const char *mark = one->verdict == PAPER_LOWER    ? "▼"
                           : one->verdict == PAPER_HIGHER ? "▲"
                                                          : "";
        fprintf(out, "%s%s<br>×%.2f |", mark, one->below_floor == 1 ? "†" : "", one->ratio);
    }
}

static void write_half_table(const Evidence *evidence, int data, int first_family, FILE *out) {
    fprintf(out, "\n| alpha |");
    for (int k = 0; k < FAMILIES_PER_TABLE * PAPER_METHODS; k++)
        fprintf(out, " %s<br>%s |", graph_names[first_family + k / PAPER_METHODS],
                line_titles[k % PAPER_METHODS]);
    write_rule(FAMILIES_PER_TABLE * PAPER_METHODS, out);
    for (int alpha = 0; alpha < PAPER_ALPHAS; alpha++) {
        fprintf(out, "| %s<br>*paper*<br>*ratio* |", alpha_names[alpha]);
        for (int k = 0; k < FAMILIES_PER_TABLE; k++)
            write_setting(evidence, setting_of(data, first_family + k, alpha), out);
        fputc('\n', out);
    }
}

static void write_columns(const Evidence *evidence, FILE *out) {
    fprintf(
        out,
        "\n| Column | Within, of %d | Median ratio | Median width, of our mean | Below the floor |",
        SETTINGS_PER_DATA);
    write_rule(4, out);
    for (int k = 0; k < PAPER_DATA * PAPER_METHODS; k++) {
        int data = k / PAPER_METHODS, line = k % PAPER_METHODS;
        Column column =
            column_compare(evidence->grid, &evidence->paper, VARIANT_PROTOCOL, data, line);
        fprintf(out, "| %s, %s |", data_titles[data], line_titles[line]);
        if (evidence->splits > 1)
            fprintf(out, " %d | %.2f | %.0f%% | %d |\n", column.within, column.ratio,
                    100 * column.width, column.below_floor);
        else
            fprintf(out, " | %.2f | | |\n", column.ratio);
    }
}

void write_loss_tables(const Findings *findings, FILE *out) {
    fprintf(
        out,
        "\n## Loss tables\n\n"
        "A cell is the mean loss under P of decisions made under P-hat. A printed cell is one "
        "split's mean, so we compare it with the 95%% prediction interval of one split. A wide "
        "interval is easy to fall in: read the ratio (ours over the paper's) and the width too.\n");
    write_columns(&findings->evidence, out);
    fprintf(
        out,
        "\n![Our cells against the paper's](%stables.png)\n\n"
        "Below, each cell gives our mean ± half the interval, the paper's value, and the ratio. "
        "The least loss of a setting is bold. The paper's value lies ▼ below or ▲ above our "
        "interval, or † below that of the floor. As data: [tables.csv](%stables.csv).\n",
        findings->link, findings->link);
    for (int data = 0; data < PAPER_DATA; data++) {
        fprintf(out, "\n### %s\n", data_titles[data]);
        write_half_table(&findings->evidence, data, BA_1, out);
        write_half_table(&findings->evidence, data, SW_1, out);
    }
}

static void write_reference_table(const Grid *grid, int data, FILE *out) {
    fprintf(out, "\n<details><summary>%s</summary>\n\n| Setting |", data_titles[data]);
    for (int line = 0; line < LINE_COUNT; line++)
        fprintf(out, " %s |", line_titles[line]);
    write_rule(LINE_COUNT, out);
    for (int k = 0; k < SETTINGS_PER_DATA; k++) {
        CellKey key = setting_cell(data * SETTINGS_PER_DATA + k, 0);
        fprintf(out, "| %s, %s |", graph_names[key.graph], alpha_names[key.alpha]);
        for (; key.line < LINE_COUNT; key.line++)
            fprintf(out, " %.2f (%.1f) |", grid_loss(grid, key).mean, grid_removed(grid, key));
        fputc('\n', out);
    }
    fprintf(out, "\n</details>\n");
}

void write_reference_lines(const Findings *findings, FILE *out) {
    int optima = 0, proven = 0;
    FOR_EACH (const InstanceRow, row, &findings->evidence.instances)
        if (row->line == METHOD_EXACT || row->line == LINE_FLOOR) {
            optima++;
            proven += row->optimal == 1;
        }
    fprintf(
        out,
        "\n### Reference lines\n\n"
        "Mean loss under P, and in brackets the mean number of the %d nodes removed. The optimum "
        "under P is the floor: no method can beat it. Of the %d optima, %d are proven. With "
        "intervals: [references.csv](%sreferences.csv).\n",
        PAPER_NODES, optima, proven, findings->link);
    for (int data = 0; data < PAPER_DATA; data++)
        write_reference_table(findings->evidence.grid, data, out);
}

static void write_backend_times(const Evidence *evidence, FILE *out) {
    /* The paper's table, in seconds: [MINT, MINT-LP][data set and family]. */
    static const double printed[2][2 * PAPER_DATA] = {{15.82, 14.86, 19.00, 18.71},
                                                      {0.37, 0.37, 3.69, 3.66}};
    fprintf(out, "\n| |");
    for (int k = 0; k < 2 * PAPER_DATA; k++)
        fprintf(out, " %s, %s |", data_titles[k / 2], k % 2 ? "SW" : "BA");
    write_rule(2 * PAPER_DATA, out);
    for (int backend = 0; backend < TIMED_BACKENDS; backend++) {
        if (backend % 2 == 0) {
            fprintf(out, "| *%s, paper* |", line_titles[METHOD_SDP + backend / 2]);
            for (int k = 0; k < 2 * PAPER_DATA; k++)
                fprintf(out, " *%.0f* |", 1000 * printed[backend / 2][k]);
            fputc('\n', out);
        }
        fprintf(out, "| %s |", backend_titles[backend]);
        for (int k = 0; k < 2 * PAPER_DATA; k++)
            fprintf(out, " %.3g |", 1000 * mean_seconds(evidence, k / 2, k % 2, backend));
        fputc('\n', out);
    }
}

void write_running_times(const Findings *findings, FILE *out) {
    const Evidence *evidence = &findings->evidence;
    fprintf(out,
            "\n### Running time\n\nMean milliseconds of processor time for one instance of the "
            "first split, rounding included.\n");
    write_backend_times(evidence, out);
    Disagreement sdp = backends_disagreement(evidence, BACKEND_CSDP, BACKEND_LOWRANK);
    Disagreement lp = backends_disagreement(evidence, BACKEND_GLPK, BACKEND_FLOW);
    fprintf(
        out,
        "\nThe loss tables use the fast back ends. Their largest disagreements with the general "
        "solvers on these instances, relative to max(1, value):\n\n"
        "| | Instances | In the bound | In the decision's loss under P-hat | On integrality |");
    write_rule(4, out);
    fprintf(out, "| Low rank and CSDP | %d | %.1e | %.1e | |\n", sdp.instances, sdp.bound,
            sdp.objective);
    fprintf(out, "| Flow and GLPK | %d | %.1e | %.1e | %d |\n", lp.instances, lp.bound,
            lp.objective, lp.integrality);
}
