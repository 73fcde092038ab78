/* The files that are drawn from the stored rows. */
#include "core/memory.h"
#include "experiments/tables/report/models.h"
#include "experiments/tables/report/plateau.h"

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

static bool add_cells(const Tables *tables, int variant, int first_policy, int end_policy,
                      Records *rows) {
    for (int setting = 0; setting < SETTINGS; setting++)
        for (int policy = first_policy; policy < end_policy; policy++) {
            CellKey key = setting_cell(setting, policy);
            key.variant = variant;
            if (!variant_has(variant, key.data, policy))
                continue;
            Cell cell = cell_compare(tables->grid, &tables->paper, key);
            if (!records_add(rows, &cell, sizeof cell))
                return false;
        }
    return true;
}

static bool paper_cells(const Tables *tables, Records *rows) {
    return add_cells(tables, VARIANT_PROTOCOL, 0, PAPER_METHODS, rows);
}

static bool reference_cells(const Tables *tables, Records *rows) {
    return add_cells(tables, VARIANT_PROTOCOL, PAPER_METHODS, POLICY_COUNT, rows);
}

static bool sensitivity_cells(const Tables *tables, Records *rows) {
    for (int variant = VARIANT_PROTOCOL + 1; variant < VARIANT_COUNT; variant++)
        if (!add_cells(tables, variant, 0, PAPER_METHODS, rows))
            return false;
    return true;
}

static bool differences(const Tables *tables, Records *rows) {
    for (int setting = 0; setting < SETTINGS; setting++)
        for (int policy = POLICY_SDP; policy <= POLICY_LP; policy++)
            for (int baseline = POLICY_THRESHOLD; baseline <= POLICY_LESS; baseline++) {
                CellKey key = setting_cell(setting, policy);
                Interval paired = grid_difference(tables->grid, key, baseline);
                Difference row = {key.data, key.graph,   key.alpha,  policy,
                                  baseline, paired.mean, paired.low, paired.high};
                if (!records_add(rows, &row, sizeof row))
                    return false;
            }
    return true;
}

static bool plateaus(const Tables *tables, Records *rows) {
    for (int data = 0; data < PAPER_DATA; data++)
        for (int policy = POLICY_SDP; policy <= POLICY_LP; policy++) {
            Plateau row = plateau_in_paper(&tables->paper, data, policy);
            if (!records_add(rows, &row, sizeof row))
                return false;
        }
    return true;
}

static const struct {
    const char *name;
    const Schema *schema;
    bool (*fill)(const Tables *tables, Records *rows);
} files[] = {
    {"tables.csv", &cell_schema, paper_cells},
    {"references.csv", &reference_schema, reference_cells},
    {"sensitivity.csv", &sensitivity_schema, sensitivity_cells},
    {"differences.csv", &difference_schema, differences},
    {"plateau.csv", &plateau_schema, plateaus},
};

mint_status tables_save(const void *findings, const Store *store, mint_error *error) {
    const Tables *tables = findings;
    for (int k = 0; k < COUNT_OF(files); k++) {
        Records rows = {0};
        mint_status status = files[k].fill(tables, &rows)
                                 ? store_save(store, files[k].name, files[k].schema, &rows, error)
                                 : OUT_OF_MEMORY(error);
        free(rows.item);
        RETURN_IF_FAILED(status);
    }
    RETURN_IF_FAILED(references_page_save(tables, store, error));
    RETURN_IF_FAILED(sensitivity_page_save(tables, store, error));
    RETURN_IF_FAILED(models_page_save(tables, store, error));
    RETURN_IF_FAILED(store_save(store, "models.csv", &model_schema, &tables->models, error));
    return store_save(store, "calibration.csv", &calibration_schema, &tables->calibration, error);
}

mint_status tables_draw(const void *findings, int figure, const Store *store, mint_error *error) {
    (void)figure;
    const Records *bins = &((const Tables *)findings)->calibration;
    char prefix[PATH_MAX];
    RETURN_IF_FAILED(store_draft(store, "calibration", prefix, error));
    return plot_calibration(prefix, bins->count, bins->item, error);
}
