/* references.md: the paper's methods beside the optimum and the trivial decisions. */
#include "experiments/harness/report/page.h"
#include "experiments/tables/report/tables.h"

static const char template[] = {
#include "experiments/tables/report/references.md.inc"
};

static void setting_facts(const Grid *grid, int setting, Facts *row) {
    CellKey key = setting_cell(setting, 0);
    fact_text(row, "graph", "%s", graph_names[key.graph]);
    fact_text(row, "alpha", "%s", alpha_names[key.alpha]);
    for (; key.policy < POLICY_OTHER; key.policy++) {
        Facts *cell = fact_item(row, "cells");
        fact_number(cell, "loss", grid_loss(grid, key).mean);
        fact_number(cell, "removed", grid_removed(grid, key));
    }
}

mint_status references_page_save(const Tables *tables, const Store *store, mint_error *error) {
    Facts *facts = facts_new();
    int optima = 0, proven = 0, below_floor = 0;
    FOR_EACH (const InstanceRow, row, &tables->instances)
        if (row->policy == POLICY_EXACT || row->policy == POLICY_FLOOR) {
            optima++;
            proven += row->optimal == 1;
        }
    for (int data = 0; data < PAPER_DATA; data++) {
        for (int policy = 0; policy < PAPER_METHODS; policy++)
            below_floor +=
                column_compare(tables->grid, &tables->paper, VARIANT_PROTOCOL, data, policy)
                    .below_floor;
        Facts *table = fact_item(facts, "data");
        fact_text(table, "title", "%s", data_titles[data]);
        for (int k = 0; k < SETTINGS_PER_DATA; k++)
            setting_facts(tables->grid, data * SETTINGS_PER_DATA + k, fact_item(table, "rows"));
    }
    fact_number(facts, "nodes", PAPER_NODES);
    fact_number(facts, "optima", optima);
    fact_number(facts, "proven", proven);
    fact_number(facts, "intervals", tables->splits > 1);
    fact_number(facts, "below_floor", below_floor);
    return page_fill(store, "references.md", template, facts, error);
}
