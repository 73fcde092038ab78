/* sensitivity.md: protocol `paper` with one change at a time, and the plateau in the printed
 * tables. */
#include "experiments/harness/report/page.h"
#include "experiments/tables/report/plateau.h"
#include "experiments/tables/report/tables.h"

#include <math.h>

static const char template[] = {
#include "experiments/tables/report/sensitivity.md.inc"
};

static void column_facts(const Tables *tables, int variant, int data, int policy, Facts *facts) {
    Column column = column_compare(tables->grid, &tables->paper, variant, data, policy);
    fact_number(facts, "ratio", column.ratio);
    fact_number(facts, "worst", column.errors.worst);
    fact_number(facts, "within", column.within);
    fact_number(facts, "width", column.width);
}

static void variant_facts(const Tables *tables, int variant, Facts *facts) {
    for (int k = 0; k < PAPER_DATA * PAPER_METHODS; k++) {
        int data = k / PAPER_METHODS, policy = k % PAPER_METHODS;
        if (!variant_has(variant, data, policy))
            continue;
        Facts *row = fact_item(facts, "changes");
        fact_text(row, "change", "%s", variant_titles[variant]);
        fact_text(row, "data", "%s", data_titles[data]);
        fact_text(row, "method", "%s", policy_title(policy));
        column_facts(tables, VARIANT_PROTOCOL, data, policy, fact_item(row, "before"));
        column_facts(tables, variant, data, policy, fact_item(row, "after"));
    }
}

static void plateau_facts(const Tables *tables, Plateau plateau, Facts *row) {
    Interval ours = our_mean_p(tables->grid, plateau.data);
    fact_text(row, "data", "%s", data_titles[plateau.data]);
    fact_text(row, "method", "%s", policy_title(plateau.policy));
    fact_number(row, "loss", plateau.loss);
    fact_number(row, "families", plateau.families);
    fact_number(row, "echo", plateau.echo);
    fact_number(row, "possible", plateau_is_possible(plateau));
    fact_number(row, "mean_p", plateau.mean_p);
    fact_number(row, "ours", ours.mean);
    fact_range(row, "interval", ours.low, ours.high);
}

static void plateaus_facts(const Tables *tables, int data, Facts *facts) {
    Plateau sdp = plateau_in_paper(&tables->paper, data, POLICY_SDP);
    Plateau lp = plateau_in_paper(&tables->paper, data, POLICY_LP);
    plateau_facts(tables, sdp, fact_item(facts, "plateaus"));
    plateau_facts(tables, lp, fact_item(facts, "plateaus"));
    fact_list(facts, "conflicts");
    if (!plateaus_conflict(sdp, lp))
        return;
    Facts *conflict = fact_item(facts, "conflicts");
    fact_text(conflict, "data", "%s", data_titles[data]);
    fact_number(conflict, "sdp", sdp.loss);
    fact_number(conflict, "lp", lp.loss);
}

static void gap_facts(const Tables *tables, Facts *facts) {
    double ours = 0, paper = 0;
    for (int setting = 0; setting < SETTINGS; setting++) {
        double sdp = grid_loss(tables->grid, setting_cell(setting, POLICY_SDP)).mean;
        double lp = grid_loss(tables->grid, setting_cell(setting, POLICY_LP)).mean;
        const double *printed = tables->paper.loss[setting];
        ours = fmax(ours, fabs(1 - sdp / lp));
        paper = fmax(paper, fabs(1 - printed[POLICY_SDP] / printed[POLICY_LP]));
    }
    fact_number(facts, "our_gap", ours);
    fact_number(facts, "printed_gap", paper);
}

mint_status sensitivity_page_save(const Tables *tables, const Store *store, mint_error *error) {
    Facts *facts = facts_new();
    fact_number(facts, "nodes", PAPER_NODES);
    fact_number(facts, "column_cells", SETTINGS_PER_DATA);
    fact_number(facts, "intervals", tables->splits > 1);
    for (int variant = VARIANT_PROTOCOL + 1; variant < VARIANT_COUNT; variant++)
        variant_facts(tables, variant, facts);
    for (int data = 0; data < PAPER_DATA; data++)
        plateaus_facts(tables, data, facts);
    gap_facts(tables, facts);
    return page_fill(store, "sensitivity.md", template, facts, error);
}
