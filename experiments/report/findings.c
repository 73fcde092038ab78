/* Reading a results folder's raw rows, and analysing them. */
#include "experiments/report/findings.h"

#include "core/memory.h"
#include "experiments/report/maps.h"

#include <string.h>

static mint_status load(const Store *store, const char *name, const Schema *schema, Records *rows,
                        mint_error *error) {
    char path[PATH_MAX];
    store_find(store, name, path);
    return records_load(schema, path, rows, error);
}

/* Loads FOLDER/GRAPH.csv. It may be absent only if the run could not have the graph. */
static mint_status load_of_graph(const Store *store, const Manifest *manifest, const char *folder,
                                 int graph, const Schema *schema, Records *rows,
                                 mint_error *error) {
    char name[64], path[PATH_MAX];
    snprintf(name, sizeof name, "%s/%s.csv", folder, graph_names[graph]);
    SourceId source = graph_source(graph);
    bool kept = source != SOURCE_COUNT && !manifest->source[source].used;
    if (!store_find(store, name, path) && kept)
        return MINT_OK;
    if (schema != &simplex_schema && schema != &sweep_schema)
        return records_load(schema, path, rows, error);
    *strrchr(path, '.') = '\0';
    RETURN_IF_FAILED(
        map_load(path, schema == &sweep_schema ? PLOT_DIFFERENCE : PLOT_INTEGRALITY, rows, error));
    if (!kept && rows->count != manifest->samples)
        return FAIL(error, MINT_BAD_INPUT,
                    "%s.csv: it has %d alphas, but the run had %d; mint reproduce restores it",
                    path, rows->count, manifest->samples);
    return MINT_OK;
}

static mint_status load_cells(const Store *store, const Manifest *manifest, Evidence *evidence,
                              mint_error *error) {
    RETURN_IF_FAILED(
        load(store, "instances.csv.gz", &instance_schema, &evidence->instances, error));
    RETURN_IF_FAILED(
        load(store, "sensitivity-instances.csv.gz", &instance_schema, &evidence->instances, error));
    mint_status status =
        grid_new(&evidence->instances, manifest->splits, manifest->graphs, &evidence->grid, error);
    if (status != MINT_OK)
        return FAIL(error, status, "%s: %s", store->folder, error->message);
    for (int variant = 0; variant < VARIANT_COUNT; variant++)
        for (int k = 0; k < SETTINGS * POLICY_COUNT; k++) {
            CellKey key = setting_cell(k / POLICY_COUNT, k % POLICY_COUNT);
            key.variant = variant;
            if (variant_has(variant, key.data, key.policy) && !grid_has(evidence->grid, key))
                return FAIL(error, MINT_BAD_INPUT, "%s: there are no rows for %s %s %s %s %s",
                            store->folder, variant_names[variant], data_names[key.data],
                            graph_names[key.graph], alpha_names[key.alpha],
                            policy_names[key.policy]);
        }
    return MINT_OK;
}

static mint_status load_evidence(const Store *store, const Manifest *manifest, Evidence *evidence,
                                 mint_error *error) {
    evidence->splits = manifest->splits;
    RETURN_IF_FAILED(load_cells(store, manifest, evidence, error));
    RETURN_IF_FAILED(
        load(store, "pools/spam.csv.gz", &pool_schema, &evidence->pools[DATA_SPAM], error));
    RETURN_IF_FAILED(
        load(store, "pools/hate.csv.gz", &pool_schema, &evidence->pools[DATA_HATE], error));
    RETURN_IF_FAILED(
        load(store, "timings/backends.csv", &timing_schema, &evidence->timings, error));
    if (manifest->format > 1)
        RETURN_IF_FAILED(exact_maps_load(store, manifest, &evidence->exact, error));
    for (int graph = 0; graph <= GRAPH_FACEBOOK_500; graph++)
        RETURN_IF_FAILED(load_of_graph(store, manifest, "survey", graph, &survey_schema,
                                       &evidence->survey, error));
    for (int k = 0; k < PANELS; k++) {
        RETURN_IF_FAILED(load_of_graph(store, manifest, "simplex", integrality_graphs[k],
                                       &simplex_schema, &evidence->simplex[k], error));
        RETURN_IF_FAILED(load_of_graph(store, manifest, "sweep", real_networks[k], &sweep_schema,
                                       &evidence->sweep[k], error));
        if (manifest->trial_seconds > 0)
            RETURN_IF_FAILED(load_of_graph(store, manifest, "timings", real_networks[k],
                                           &trial_schema, &evidence->trials, error));
    }
    return MINT_OK;
}

mint_status findings_load(const Store *store, const char *resources, Findings *findings,
                          mint_error *error) {
    char path[PATH_MAX];
    Evidence *evidence = &findings->evidence;
    store_find(store, "run.json", path);
    RETURN_IF_FAILED(manifest_load(path, &findings->manifest, error));
    RETURN_IF_FAILED(paper_load(resources, &evidence->paper, error));
    RETURN_IF_FAILED(load_evidence(store, &findings->manifest, evidence, error));
    if (findings->manifest.format >= 2) {
        findings->replay = NEW(Replay, 1);
        if (!findings->replay)
            return OUT_OF_MEMORY(error);
        RETURN_IF_FAILED(replay_load(store, &findings->manifest, &evidence->paper, evidence->grid,
                                     findings->replay, error));
    }
    RETURN_IF_FAILED(models_measure(evidence, &findings->models, &findings->calibration, error));
    RETURN_IF_FAILED(labelled_load(store, &findings->manifest, &findings->labelled, error));
    return claims_judge(evidence, findings->claim, error);
}

void findings_free(Findings *findings) {
    if (findings->replay)
        replay_free(findings->replay);
    free(findings->replay);
    free(findings->labelled);
    evidence_free(&findings->evidence);
    free(findings->models.item);
    free(findings->calibration.item);
}

Cell findings_cell(const Findings *findings, int protocol, int setting, int policy) {
    const Evidence *evidence = &findings->evidence;
    if (protocol == PROTOCOL_PAPER)
        return cell_compare(evidence->grid, &evidence->paper, setting_cell(setting, policy));
    return findings->replay->cell[protocol][setting][policy];
}

Column findings_column(const Findings *findings, int protocol, int data, int policy) {
    Cell cell[SETTINGS_PER_DATA];
    for (int k = 0; k < SETTINGS_PER_DATA; k++)
        cell[k] = findings_cell(findings, protocol, data * SETTINGS_PER_DATA + k, policy);
    return column_of(cell);
}
