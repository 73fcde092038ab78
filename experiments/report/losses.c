/* The front page's Tables 2 and 3: the printed losses beside ours, under each protocol. */
#include "experiments/report/pages.h"

/* A cell this near the printed value, as a share of it, is set in bold. */
static const double NEAR_PRINTED = 0.05;

enum { FIRST_TABLE = 2 };

static void reading_facts(const Findings *findings, int protocol, int data, Facts *table) {
    fact_text(table, "reading", "%s", protocol_names[protocol]);
    fact_number(table, "folded", protocol != PROTOCOL_PAPER);
    for (int setting = data * SETTINGS_PER_DATA; setting < (data + 1) * SETTINGS_PER_DATA;
         setting++) {
        Facts *row = fact_item(table, "rows");
        fact_text(row, "graph", "%s", graph_names[setting_cell(setting, 0).graph]);
        fact_text(row, "alpha", "%s", alpha_names[setting_cell(setting, 0).alpha]);
        for (int policy = 0; policy < PAPER_METHODS; policy++) {
            Cell cell = findings_cell(findings, protocol, setting, policy);
            Facts *pair = fact_item(row, "cells");
            fact_number(pair, "printed", cell.paper);
            fact_number(pair, "ours", cell.mean);
            fact_number(pair, "is_near", fabs(cell.ratio - 1) <= NEAR_PRINTED);
        }
    }
    for (int policy = 0; policy < PAPER_METHODS; policy++)
        errors_facts(fact_item(table, "errors"),
                     findings_errors(findings, protocol, policy, data, data));
}

void loss_table_facts(const Findings *findings, Facts *facts) {
    fact_number(facts, "near", NEAR_PRINTED);
    for (int data = 0; data < PAPER_DATA; data++) {
        Facts *table = fact_item(facts, "tables");
        fact_number(table, "number", FIRST_TABLE + data);
        fact_text(table, "data", "%s", data_titles[data]);
        for (int protocol = 0; protocol < findings_protocols(findings); protocol++)
            reading_facts(findings, protocol, data, fact_item(table, "readings"));
    }
    for (int protocol = 0; protocol < findings_protocols(findings); protocol++) {
        Facts *file = fact_item(facts, "files");
        fact_text(file, "reading", "%s", protocol_names[protocol]);
        fact_text(file, "file", "%s", protocol_files[protocol]);
    }
}
