/* The two loss tables as LaTeX, in the paper's layout. */
#include "experiments/report/pages.h"

static const char template[] = {
#include "experiments/report/tables.tex.inc"
};

enum { FAMILIES_ACROSS = 3 };

const char *const protocol_files[PROTOCOLS] = {"tables", "protocols/code", "protocols/inferred"};

static void setting_facts(const Findings *findings, int protocol, int setting, Facts *row) {
    double loss[PAPER_METHODS], least = INFINITY;
    for (int policy = 0; policy < PAPER_METHODS; policy++) {
        loss[policy] = findings_cell(findings, protocol, setting, policy).mean;
        least = fmin(least, loss[policy]);
    }
    for (int policy = 0; policy < PAPER_METHODS; policy++) {
        Facts *cell = fact_item(row, "cells");
        fact_number(cell, "loss", loss[policy]);
        fact_number(cell, "is_least", round(100 * loss[policy]) == round(100 * least));
    }
}

static void half_facts(const Findings *findings, int protocol, int data, int first, Facts *half) {
    fact_number(half, "is_top", first == 0);
    for (int k = 0; k < FAMILIES_ACROSS; k++)
        fact_text(fact_item(half, "families"), "name", "%s", graph_names[first + k]);
    for (int alpha = 0; alpha < PAPER_ALPHAS; alpha++) {
        Facts *row = fact_item(half, "rows");
        fact_text(row, "alpha", "%s", alpha_names[alpha]);
        for (int k = 0; k < FAMILIES_ACROSS; k++)
            setting_facts(findings, protocol, setting_of(data, first + k, alpha), row);
    }
}

mint_status latex_save(const Findings *findings, const Store *store, mint_error *error) {
    for (int protocol = 0; protocol < findings_protocols(findings); protocol++) {
        Facts *facts = facts_new();
        fact_text(facts, "protocol", "%s", protocol_names[protocol]);
        for (int data = 0; data < PAPER_DATA; data++) {
            Facts *table = fact_item(facts, "tables");
            fact_text(table, "data", "%s", data_names[data]);
            fact_text(table, "title", "%s", data_titles[data]);
            for (int first = 0; first < FAMILY_COUNT; first += FAMILIES_ACROSS)
                half_facts(findings, protocol, data, first, fact_item(table, "halves"));
        }
        char name[64];
        snprintf(name, sizeof name, "%s.tex", protocol_files[protocol]);
        RETURN_IF_FAILED(page_fill(store, name, template, facts, error));
    }
    return MINT_OK;
}
