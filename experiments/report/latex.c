/* The two loss tables as LaTeX, in the paper's layout. */
#include "experiments/report/pages.h"

#include <math.h>

enum { FAMILIES_ACROSS = 3 };

const char *const protocol_files[PROTOCOLS] = {"tables", "protocols/code", "protocols/inferred"};

static const char *const captions[PROTOCOLS] = {
    "following the paper's text", "following the authors' code at its seed",
    "following the authors' code at its seed, with two changes found after the fact"};

typedef struct {
    const Findings *findings;
    int protocol;
} LatexTables;

static void write_setting(const LatexTables *tables, int setting, FILE *out) {
    double loss[PAPER_METHODS], least = INFINITY;
    for (int policy = 0; policy < PAPER_METHODS; policy++) {
        loss[policy] = findings_cell(tables->findings, tables->protocol, setting, policy).mean;
        least = fmin(least, loss[policy]);
    }
    for (int policy = 0; policy < PAPER_METHODS; policy++)
        fprintf(out,
                round(100 * loss[policy]) == round(100 * least) ? " & \\textbf{%.2f}" : " & %.2f",
                loss[policy]);
}

static void write_families(const LatexTables *tables, int data, int first, FILE *out) {
    for (int k = 0; k < FAMILIES_ACROSS; k++)
        fprintf(out, " & \\multicolumn{%d}{c}{%s}", PAPER_METHODS, graph_names[first + k]);
    fprintf(out, " \\\\\n\\cmidrule(lr){2-5} \\cmidrule(lr){6-9} \\cmidrule(l){10-13}\n");
    for (int k = 0; k < FAMILIES_ACROSS * PAPER_METHODS; k++)
        fprintf(out, " & %s", policy_title(k % PAPER_METHODS));
    fprintf(out, " \\\\\n");
    for (int alpha = 0; alpha < PAPER_ALPHAS; alpha++) {
        fputs(alpha_names[alpha], out);
        for (int k = 0; k < FAMILIES_ACROSS; k++)
            write_setting(tables, setting_of(data, first + k, alpha), out);
        fprintf(out, " \\\\\n");
    }
}

static void write_tables(const void *content, FILE *out) {
    const LatexTables *tables = content;
    const char *protocol = protocol_names[tables->protocol];
    fprintf(out, "%% Written by mint reproduce. Needs \\usepackage{booktabs,graphicx}.\n");
    for (int data = 0; data < PAPER_DATA; data++) {
        fprintf(out,
                "\n\\begin{table}[ht]\n\\centering\n\\setlength{\\tabcolsep}{2.6pt}\n"
                "\\resizebox{\\linewidth}{!}{%%\n\\begin{tabular}{@{}l*{12}{r}@{}}\n\\toprule\n");
        write_families(tables, data, BA_1, out);
        fprintf(out, "\\midrule\n");
        write_families(tables, data, SW_1, out);
        fprintf(
            out,
            "\\bottomrule\n\\end{tabular}}\n"
            "\\caption{Mean losses on the %s data under protocol \\texttt{%s}, %s. The least loss "
            "of each setting is bold.}\n\\label{tab:%s-%s}\n\\end{table}\n",
            data_titles[data], protocol, captions[tables->protocol], data_names[data], protocol);
    }
}

mint_status latex_save(const Findings *findings, const Store *store, mint_error *error) {
    for (int protocol = 0; protocol < findings_protocols(findings); protocol++) {
        char name[64];
        snprintf(name, sizeof name, "%s.tex", protocol_files[protocol]);
        RETURN_IF_FAILED(
            page_save(store, name, write_tables, &(LatexTables){findings, protocol}, error));
    }
    return MINT_OK;
}
