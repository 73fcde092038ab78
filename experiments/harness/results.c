#include "experiments/harness/results.h"

#include "core/memory.h"
#include "experiments/harness/runner.h"
#include "formats/output.h"

#include <math.h>
#include <string.h>

/* Whether two records agree, their real numbers to within a last digit in training. */
static bool records_agree(const Schema *schema, const char *a, const char *b) {
    for (const Field *field = schema->fields; field->name; field++) {
        const void *x = a + field->offset, *y = b + field->offset;
        bool real = field->type == FIELD_REAL || field->type == FIELD_FIXED;
        if (real ? fabs(*(const double *)x - *(const double *)y) >= 1e-5
                 : *(const int *)x != *(const int *)y)
            return false;
    }
    return true;
}

/* A smaller run should not cost the folder its other pools and draws, which stand in for data. */
static bool has_these_rows_and_more(const Store *store, const Job *job, const Records *rows) {
    char path[PATH_MAX];
    const Schema *schema = job->kind->schema;
    Records old = {0};
    bool more = store_find(store, job->file, path) &&
                records_load(schema, path, &old, NULL) == MINT_OK && old.count > rows->count;
    int found = 0; /* the new rows must come in their old order */
    for (int k = 0; more && k < old.count && found < rows->count; k++)
        found += records_agree(schema, (const char *)old.item + (size_t)k * schema->size,
                               (const char *)rows->item + (size_t)found * schema->size);
    free(old.item);
    return more && found == rows->count;
}

static mint_status store_file(const Plan *plan, const Job *first, const Store *store,
                              mint_error *error) {
    char path[PATH_MAX];
    mint_status status = MINT_OK;
    Records rows = {0};
    bool is_stand_in = strcmp(first->file, first->stand_in) == 0;
    if (is_stand_in && first->stored) { /* all of it, so that a smaller run loses none */
        TRY(stand_in_path(plan->experiment, first, path, error));
        TRY(records_load(first->kind->schema, path, &rows, error));
    } else {
        TRY(plan_collect(plan, first->file, &rows, error));
        if (is_stand_in && has_these_rows_and_more(store, first, &rows))
            goto done;
    }
    TRY(store_draft(store, first->file, path, error));
    if (first->kind->save) {
        *strrchr(path, '.') = '\0';
        TRY(first->kind->save(&rows, path, error));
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
    Manifest manifest = manifest_of(plan->experiment);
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
    TRY(manifest_save(&manifest, store->staging, error));
done:
    free(handled);
    return status;
}

mint_status results_load(const Results *results, const char *name, const Schema *schema,
                         Records *rows, mint_error *error) {
    char path[PATH_MAX];
    store_find(results->store, name, path);
    return records_load(schema, path, rows, error);
}

bool results_lack(const Results *results, int graph) {
    SourceId source = graph_source(graph);
    return source != SOURCE_COUNT && !results->manifest.source[source].used;
}

mint_status results_load_of_graph(const Results *results, const char *folder, int graph,
                                  const char *ending, const Schema *schema, int expected,
                                  Records *rows, mint_error *error) {
    char name[64], path[PATH_MAX];
    snprintf(name, sizeof name, "%s/%s%s", folder, graph_names[graph], ending);
    bool kept = results_lack(results, graph);
    if (!store_find(results->store, name, path) && kept)
        return MINT_OK;
    int before = rows->count;
    RETURN_IF_FAILED(records_load(schema, path, rows, error));
    if (expected != ANY_ROWS && !kept && rows->count - before != expected)
        return FAIL(error, MINT_BAD_INPUT,
                    "%s: it has %d rows, but the run had %d; mint reproduce restores it", path,
                    rows->count - before, expected);
    return MINT_OK;
}
