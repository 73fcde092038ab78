/* The raw rows of a run: into the results folder, and out of it again. */
#include "core/memory.h"
#include "experiments/report/findings.h"
#include "experiments/report/maps.h"
#include "experiments/run/runner.h"
#include "formats/output.h"

#include <math.h>
#include <string.h>

static void drop_extension(char *path) {
    path[strlen(path) - strlen(".csv")] = '\0';
}

/* A run with fewer splits should not cost the folder its later pools, which stand in for data. */
static bool has_these_pools_and_more(const Store *store, const char *file, const Records *rows) {
    char path[PATH_MAX];
    Records old = {0};
    bool more = store_find(store, file, path) &&
                records_load(&pool_schema, path, &old, NULL) == MINT_OK && old.count > rows->count;
    const PoolRow *theirs = old.item;
    FOR_EACH (const PoolRow, ours, rows) {
        more = more && ours->split == theirs->split && ours->malicious == theirs->malicious &&
               fabs(ours->estimate - theirs->estimate) < 1e-5 &&
               fabs(ours->truth - theirs->truth) < 1e-5;
        theirs += more;
    }
    free(old.item);
    return more;
}

static mint_status store_file(const Plan *plan, const Job *first, const Store *store,
                              mint_error *error) {
    char path[PATH_MAX];
    mint_status status = MINT_OK;
    Records rows = {0};
    if (first->stored && strcmp(first->file, first->stand_in) ==
                             0) { /* all of it, so that a run with fewer splits loses none */
        TRY(stand_in_path(plan->study, first, path, error));
        TRY(records_load(first->kind->schema, path, &rows, error));
    } else {
        TRY(plan_collect(plan, first->file, &rows, error));
        if (first->kind == &pool_job && has_these_pools_and_more(store, first->file, &rows))
            goto done;
    }
    TRY(store_draft(store, first->file, path, error));
    if (first->kind->schema == &map_part_schema) {
        drop_extension(path);
        TRY(map_save(&rows, first->kind == &sweep_job ? PLOT_DIFFERENCE : PLOT_INTEGRALITY, path,
                     error));
    } else {
        TRY(records_save(first->kind->schema, &rows, path, error));
    }
done:
    free(rows.item);
    return status;
}

static bool file_is_skipped(const Plan *plan, const char *file) {
    for (const Job *job = plan->job; job < plan->job + plan->jobs; job++)
        if (job->state == JOB_SKIPPED && strcmp(job->file, file) == 0)
            return true;
    return false;
}

mint_status rows_store(const Plan *plan, const Store *store, mint_error *error) {
    char path[PATH_MAX];
    Manifest manifest = manifest_of(plan->study);
    bool *handled = NEW(bool, plan->jobs);
    if (!handled)
        return OUT_OF_MEMORY(error);
    mint_status status = MINT_OK;
    for (int k = 0; k < plan->jobs; k++) {
        const Job *job = &plan->job[k];
        for (int id = 0; id < SOURCE_COUNT && (job->stored || job->state == JOB_SKIPPED); id++)
            manifest.source[id].used &= !(job->unread & SOURCE_BIT(id));
        if (handled[k] || !job->file[0])
            continue;
        for (int other = k; other < plan->jobs; other++)
            handled[other] |= strcmp(plan->job[other].file, job->file) == 0;
        if (!file_is_skipped(plan, job->file))
            TRY(store_file(plan, job, store, error));
    }
    TRY(store_draft(store, "run.json", path, error));
    TRY(manifest_save(&manifest, path, error));
done:
    free(handled);
    return status;
}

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
    drop_extension(path);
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
        for (int k = 0; k < SETTINGS * LINE_COUNT; k++) {
            CellKey key = setting_cell(k / LINE_COUNT, k % LINE_COUNT);
            key.variant = variant;
            if (variant_has(variant, key.data, key.line) && !grid_has(evidence->grid, key))
                return FAIL(error, MINT_BAD_INPUT, "%s: there are no rows for %s %s %s %s %s",
                            store->folder, variant_names[variant], data_names[key.data],
                            graph_names[key.graph], alpha_names[key.alpha], line_names[key.line]);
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
    RETURN_IF_FAILED(models_measure(evidence, &findings->models, &findings->calibration, error));
    return claims_judge(evidence, findings->claim, error);
}

void findings_free(Findings *findings) {
    evidence_free(&findings->evidence);
    free(findings->models.item);
    free(findings->calibration.item);
}
