/* references.md: the paper's methods beside the optimum and the trivial decisions. */
#include "experiments/harness/report/markdown.h"
#include "experiments/tables/report/tables.h"

static void write_losses(const Grid *grid, int data, bool nodes_removed, FILE *out) {
    markdown_table(out, 1,
                   "Setting | Baseline | LESS | MINT-SDP | MINT-LP | Optimum | Floor | Nothing | "
                   "Everything");
    for (int k = 0; k < SETTINGS_PER_DATA; k++) {
        CellKey key = setting_cell(data * SETTINGS_PER_DATA + k, 0);
        fprintf(out, "| %s, %s |", graph_names[key.graph], alpha_names[key.alpha]);
        for (; key.policy < POLICY_COUNT; key.policy++)
            if (variant_has(VARIANT_PROTOCOL, data, key.policy))
                markdown_number(out, nodes_removed ? "%.1f" : "%.2f",
                                nodes_removed ? grid_removed(grid, key)
                                              : grid_loss(grid, key).mean);
        fputc('\n', out);
    }
}

void write_references_page(const void *content, FILE *out) {
    const Tables *tables = content;
    int optima = 0, proven = 0, below_floor = 0;
    FOR_EACH (const InstanceRow, row, &tables->instances)
        if (row->policy == POLICY_EXACT || row->policy == POLICY_FLOOR) {
            optima++;
            proven += row->optimal == 1;
        }
    for (int k = 0; k < PAPER_DATA * PAPER_METHODS; k++)
        below_floor += column_compare(tables->grid, &tables->paper, VARIANT_PROTOCOL,
                                      k / PAPER_METHODS, k % PAPER_METHODS)
                           .below_floor;
    fprintf(out,
            "# Reference decisions\n\n"
            "The paper's four methods under protocol `paper`, beside four decisions that it does "
            "not print. Every decision is scored under P, the better probabilities.\n\n"
            "- **Optimum** is the best decision under P-hat, the estimates that the methods see.\n"
            "- **Floor** is the best decision under P itself, so no method can beat it.\n"
            "- **Nothing** and **Everything** remove no node and all %d nodes.\n\n"
            "Of the %d best decisions, %d are proved optimal. [references.csv](references.csv) has "
            "the intervals.\n",
            PAPER_NODES, optima, proven);
    if (tables->splits > 1)
        fprintf(
            out,
            "\n%d of the printed losses lie below the floor's 95%% interval: no decision reaches "
            "them under the probabilities of protocol `paper`.\n",
            below_floor);
    for (int k = 0; k < 2 * PAPER_DATA; k++) {
        fprintf(out, "\n## %s: %s\n", data_titles[k / 2],
                k % 2 ? "mean nodes removed" : "mean loss");
        write_losses(tables->grid, k / 2, k % 2, out);
    }
}
