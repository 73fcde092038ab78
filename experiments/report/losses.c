/* paper_tables.md: the printed losses beside ours. */
#include "experiments/report/pages.h"

#include <math.h>

/* A cell this near the printed value, as a share of it, is set in bold. */
static const double near_printed = 0.05;

static void write_errors(const Findings *findings, FILE *out) {
    const Replay *replay = findings->replay;
    bool ranked = replay && replay->size.others > 0;
    fprintf(out,
            "\nA column's **error** is the median distance of our cells from the printed ones, "
            "as a share of the printed.");
    if (ranked)
        fprintf(out,
                " The **rank** is that of the code's seed among %d seeds, by error; \"=\" marks "
                "where another seed is better, or at most %.0f points worse.",
                replay->size.others + 1, 100 * AS_GOOD);
    fputc('\n', out);
    markdown_table(out, 1, "Column | Error, `paper`%s%s",
                   replay ? " | Error, `code` | Error, `inferred`" : "",
                   ranked ? " | Rank, `code` | Rank, `inferred`" : "");
    for (int k = 0; k < PAPER_DATA * PAPER_METHODS; k++) {
        int data = k / PAPER_METHODS, policy = k % PAPER_METHODS;
        fprintf(out, "| %s, %s |", data_titles[data], policy_title(policy));
        for (int protocol = 0; protocol < findings_protocols(findings); protocol++)
            fprintf(out, " %.1f%% |",
                    100 * findings_column(findings, protocol, data, policy).error);
        for (int protocol = PROTOCOL_CODE; ranked && protocol < PROTOCOLS; protocol++) {
            const ReplayColumn *column = &replay->column[protocol][data][policy];
            fprintf(out, " %s%d |", column->others_fit ? "= " : "", column->rank);
        }
        fputc('\n', out);
    }
}

static void write_intervals(const Findings *findings, FILE *out) {
    if (findings->evidence.tables->splits == 1) {
        fprintf(out, "\nOne split gives no intervals, so no cell has a verdict.\n");
        return;
    }
    fprintf(out, "\nOf the %d printed cells, our 95%% intervals hold", SETTINGS * PAPER_METHODS);
    for (int protocol = 0; protocol < findings_protocols(findings); protocol++) {
        int within = 0;
        double narrowest = INFINITY, widest = 0;
        for (int k = 0; k < PAPER_DATA * PAPER_METHODS; k++) {
            Column column =
                findings_column(findings, protocol, k / PAPER_METHODS, k % PAPER_METHODS);
            within += column.within;
            narrowest = fmin(narrowest, column.width);
            widest = fmax(widest, column.width);
        }
        fprintf(out, "%s %d under `%s` (%s%.0f to %.0f%%%s)",
                protocol == 0              ? ""
                : protocol + 1 < PROTOCOLS ? ","
                                           : " and",
                within, protocol_names[protocol], protocol ? "" : "a column's median width is ",
                100 * narrowest, 100 * widest, protocol ? "" : " of our loss");
    }
    fprintf(out,
            ". **These counts do not measure agreement:** an interval so wide is easy to fall in. "
            "Those of `paper` assume fresh probabilities for every graph, whereas in the code "
            "all graphs share one draw, which varies far more from run to run.\n");
}

void write_agreement(const Findings *findings, FILE *out) {
    fprintf(out,
            "\n## How close each protocol comes\n\n"
            "![Our cells against the printed ones, under each protocol](%stables.png)\n",
            findings->link);
    write_errors(findings, out);
    write_intervals(findings, out);
}

/* Two methods side by side, each with its printed value and ours under every protocol. */
static void write_table(const Findings *findings, int data, int first_line, FILE *out) {
    const char *ours = findings->replay ? "`paper` | `code` | `inferred`" : "`paper`";
    markdown_table(out, 1, "%s | %s, printed | %s | %s, printed | %s", data_titles[data],
                   policy_title(first_line), ours, policy_title(first_line + 1), ours);
    for (int k = 0; k < SETTINGS_PER_DATA; k++) {
        int setting = data * SETTINGS_PER_DATA + k;
        CellKey key = setting_cell(setting, first_line);
        fprintf(out, "| %s, %s |", graph_names[key.graph], alpha_names[key.alpha]);
        for (int policy = first_line; policy <= first_line + 1; policy++) {
            fprintf(out, " *%.2f* |", findings->evidence.tables->paper.loss[setting][policy]);
            for (int protocol = 0; protocol < findings_protocols(findings); protocol++) {
                Cell cell = findings_cell(findings, protocol, setting, policy);
                markdown_number(out, fabs(cell.ratio - 1) <= near_printed ? "**%.2f**" : "%.2f",
                                cell.mean);
            }
        }
        fputc('\n', out);
    }
}

void write_loss_tables(const Findings *findings, FILE *out) {
    fprintf(
        out,
        "\n## Every cell\n\n"
        "Each printed loss, in italics, is followed by ours under each protocol. Ours are bold "
        "where they lie within %.0f%% of it. As data with intervals, and as LaTeX in the paper's "
        "layout:",
        100 * near_printed);
    for (int protocol = 0; protocol < findings_protocols(findings); protocol++)
        fprintf(out, "%s `%s` ([CSV](%s%s.csv), [LaTeX](%s%s.tex))", protocol ? "," : "",
                protocol_names[protocol], findings->link, protocol_files[protocol], findings->link,
                protocol_files[protocol]);
    fprintf(out, ".\n");
    for (int data = 0; data < PAPER_DATA; data++) {
        write_table(findings, data, POLICY_SDP, out);
        write_table(findings, data, POLICY_THRESHOLD, out);
    }
}
