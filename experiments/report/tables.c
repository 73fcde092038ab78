/* The CSV files that are computed from the stored rows. */
#include "core/memory.h"
#include "experiments/analysis/plateau.h"
#include "experiments/report/findings.h"

#include <string.h>

typedef struct {
    int data, graph, alpha, policy, baseline;
    double mean, low, high;
} Difference;

#define ROW Difference
static const Schema difference_schema = SCHEMA(
    WORD_FIELD(data, data_names), WORD_FIELD(graph, graph_names), WORD_FIELD(alpha, alpha_names),
    METHOD_FIELD, WORD_FIELD(baseline, policy_names), OPTIONAL_FIELD(mean, FIELD_FIXED, 4, NULL),
    OPTIONAL_FIELD(low, FIELD_FIXED, 4, NULL), OPTIONAL_FIELD(high, FIELD_FIXED, 4, NULL));
#undef ROW

/* Each of these fills a table, and returns false when memory runs out. */

static bool add_cells(const Findings *findings, int variant, int first_policy, int end_policy,
                      Records *rows) {
    for (int setting = 0; setting < SETTINGS; setting++)
        for (int policy = first_policy; policy < end_policy; policy++) {
            CellKey key = setting_cell(setting, policy);
            key.variant = variant;
            if (!variant_has(variant, key.data, policy))
                continue;
            Cell cell = cell_compare(findings->evidence.grid, &findings->evidence.paper, key);
            if (!records_add(rows, &cell, sizeof cell))
                return false;
        }
    return true;
}

static bool paper_cells(const Findings *findings, Records *rows) {
    return add_cells(findings, VARIANT_PROTOCOL, 0, PAPER_METHODS, rows);
}

static bool reference_cells(const Findings *findings, Records *rows) {
    return add_cells(findings, VARIANT_PROTOCOL, PAPER_METHODS, POLICY_COUNT, rows);
}

static bool sensitivity_cells(const Findings *findings, Records *rows) {
    for (int variant = VARIANT_PROTOCOL + 1; variant < VARIANT_COUNT; variant++)
        if (!add_cells(findings, variant, 0, PAPER_METHODS, rows))
            return false;
    return true;
}

static bool differences(const Findings *findings, Records *rows) {
    for (int setting = 0; setting < SETTINGS; setting++)
        for (int policy = METHOD_SDP; policy <= METHOD_LP; policy++)
            for (int baseline = METHOD_THRESHOLD; baseline <= METHOD_LESS; baseline++) {
                CellKey key = setting_cell(setting, policy);
                Interval paired = grid_difference(findings->evidence.grid, key, baseline);
                Difference row = {key.data, key.graph,   key.alpha,  policy,
                                  baseline, paired.mean, paired.low, paired.high};
                if (!records_add(rows, &row, sizeof row))
                    return false;
            }
    return true;
}

static bool plateaus(const Findings *findings, Records *rows) {
    for (int data = 0; data < PAPER_DATA; data++)
        for (int policy = METHOD_SDP; policy <= METHOD_LP; policy++) {
            Plateau row = plateau_in_paper(&findings->evidence.paper, data, policy);
            if (!records_add(rows, &row, sizeof row))
                return false;
        }
    return true;
}

/* Whatever rests on the clock stays under timings/, so that every other file repeats exactly. */
static bool repeatable_claims(const Findings *findings, Records *rows) {
    for (int k = 0; k < CLAIMS; k++) {
        Claim claim = findings->claim[k];
        if (claim.timed) {
            claim.verdict = CLAIM_TIMED;
            snprintf(claim.ours, sizeof claim.ours, "see timings/claims.csv");
        }
        if (!records_add(rows, &claim, sizeof claim))
            return false;
    }
    return true;
}

static bool timed_claims(const Findings *findings, Records *rows) {
    for (int k = 0; k < CLAIMS; k++)
        if (findings->claim[k].timed && !records_add(rows, &findings->claim[k], sizeof(Claim)))
            return false;
    return true;
}

static const struct {
    const char *name;
    const Schema *schema;
    bool (*fill)(const Findings *findings, Records *rows);
} tables[] = {
    {"tables.csv", &cell_schema, paper_cells},
    {"references.csv", &reference_schema, reference_cells},
    {"sensitivity.csv", &sensitivity_schema, sensitivity_cells},
    {"differences.csv", &difference_schema, differences},
    {"plateau.csv", &plateau_schema, plateaus},
    {"claims.csv", &claim_schema, repeatable_claims},
    {"timings/claims.csv", &claim_schema, timed_claims},
};

mint_status tables_save(const Findings *findings, const Store *store, mint_error *error) {
    for (int k = 0; k < COUNT_OF(tables); k++) {
        Records rows = {0};
        mint_status status = tables[k].fill(findings, &rows)
                                 ? store_save(store, tables[k].name, tables[k].schema, &rows, error)
                                 : OUT_OF_MEMORY(error);
        free(rows.item);
        RETURN_IF_FAILED(status);
    }
    RETURN_IF_FAILED(store_save(store, "models.csv", &model_schema, &findings->models, error));
    return store_save(store, "calibration.csv", &calibration_schema, &findings->calibration, error);
}
