/* The loss tables, the sensitivity of their protocol, and the quality of the models behind them. */
#include "experiments/harness/study.h"
#include "experiments/tables/report/models.h"

#include <stdlib.h>

static mint_status load_cells(const Results *results, Tables *tables, mint_error *error) {
    RETURN_IF_FAILED(
        results_load(results, "instances.csv.gz", &instance_schema, &tables->instances, error));
    RETURN_IF_FAILED(results_load(results, "sensitivity-instances.csv.gz", &instance_schema,
                                  &tables->instances, error));
    mint_status status = grid_new(&tables->instances, results->manifest.splits,
                                  results->manifest.graphs, &tables->grid, error);
    if (status != MINT_OK)
        return FAIL(error, status, "%s: %s", results->store->folder, error->message);
    for (int variant = 0; variant < VARIANT_COUNT; variant++)
        for (int k = 0; k < SETTINGS * POLICY_COUNT; k++) {
            CellKey key = setting_cell(k / POLICY_COUNT, k % POLICY_COUNT);
            key.variant = variant;
            if (variant_has(variant, key.data, key.policy) && !grid_has(tables->grid, key))
                return FAIL(error, MINT_BAD_INPUT, "%s: there are no rows for %s %s %s %s %s",
                            results->store->folder, variant_names[variant], data_names[key.data],
                            graph_names[key.graph], alpha_names[key.alpha],
                            policy_names[key.policy]);
        }
    return MINT_OK;
}

static mint_status load(const Results *results, const void *needed, void *findings,
                        mint_error *error) {
    (void)needed;
    Tables *tables = findings;
    tables->splits = results->manifest.splits;
    RETURN_IF_FAILED(paper_load(results->resources, &tables->paper, error));
    RETURN_IF_FAILED(load_cells(results, tables, error));
    RETURN_IF_FAILED(
        results_load(results, "pools/spam.csv.gz", &pool_schema, &tables->pools[DATA_SPAM], error));
    RETURN_IF_FAILED(
        results_load(results, "pools/hate.csv.gz", &pool_schema, &tables->pools[DATA_HATE], error));
    return models_measure(tables, &tables->models, &tables->calibration, error);
}

static void clear(void *findings) {
    Tables *tables = findings;
    grid_free(tables->grid);
    free(tables->instances.item);
    for (int data = 0; data < PAPER_DATA; data++)
        free(tables->pools[data].item);
    free(tables->models.item);
    free(tables->calibration.item);
}

const Study tables_study = {
    .pages = {{"references.md", "Reference decisions",
               "the optimum, and removing nothing or everything"},
              {"sensitivity.md", "Sensitivity", "the choices that the paper's text leaves open"},
              {"models.md", "Model quality", "how good the learned chances are"}},
    .plan = tables_plan,
    .size = sizeof(Tables),
    .load = load,
    .clear = clear,
    .save = tables_save,
    .figures = 1,
    .draw = tables_draw};
