/* What each job's part depends on. Public files count by their pinned checksums, so a key needs no
 * data at hand. */
#include "experiments/harness/plan.h"

#include "experiments/harness/version.h"
#include "formats/output.h"

#include <stdlib.h>

mint_status stand_in_path(const Experiment *experiment, const Job *job, char path[PATH_MAX],
                          mint_error *error) {
    return path_format(path, error, "%s/results/%s", experiment->resources, job->stand_in);
}

static mint_status describe_file(const char *path, FILE *text, mint_error *error) {
    Checksum checksum;
    RETURN_IF_FAILED(checksum_of_file(path, &checksum, error));
    fprintf(text, "file %s\n", checksum.hex);
    return MINT_OK;
}

static void describe_array(void *text, const void *array, size_t bytes) {
    fprintf(text, "array %s\n", array ? checksum_of(array, bytes).hex : "none");
}

/* Closes a stream from open_memstream, and frees its text. False if memory ran out. */
static bool finish_checksum(FILE *text, char *const *description, const size_t *size,
                            Checksum *checksum) {
    bool whole = memory_stream_close(text, description);
    if (whole)
        *checksum = checksum_of(*description, *size);
    free(*description);
    return whole;
}

bool own_graph_identify(OwnGraph *graph) {
    if (!graph->instance.graph)
        return true;
    char *description = NULL;
    size_t size = 0;
    FILE *text = open_memstream(&description, &size);
    if (!text)
        return false;
    instance_visit(&graph->instance, describe_array, text);
    describe_array(text, graph->label, (size_t)graph->instance.graph->nodes);
    fprintf(text, "items %d\n", graph->items);
    return finish_checksum(text, &description, &size, &graph->checksum);
}

static mint_status describe_data_file(const DatasetRequest *request, FILE *text,
                                      mint_error *error) {
    const char *columns[] = {request->label, request->positive, request->text_column,
                             request->id_column, request->ignore_columns};
    for (size_t k = 0; k < sizeof columns / sizeof *columns; k++)
        fprintf(text, "column %s\n", columns[k] ? columns[k] : "");
    fprintf(text, "name %s\n", request->name); /* it is part of the image, for messages */
    return describe_file(request->name, text, error);
}

static mint_status describe_stand_in(const Experiment *experiment, const Job *job, FILE *text,
                                     mint_error *error) {
    char path[PATH_MAX];
    RETURN_IF_FAILED(stand_in_path(experiment, job, path, error));
    return describe_file(path, text, error);
}

static void describe_settings(const Experiment *experiment, const Job *job, FILE *text) {
    const Setup *setup = &job->setup;
    fprintf(text, "seeds %ju %ju recipe %d %d %d\n", (uintmax_t)experiment->seed,
            (uintmax_t)job->seed, (int)setup->recipe.learner, setup->recipe.log_features,
            setup->recipe.no_selection);
    for (const Policy *const *policy = setup->policy; *policy; policy++)
        fprintf(text, "policy %s\n", (*policy)->name);
    fprintf(text, "setup %u %a %d %a %d %a\n", job->flags, setup->theta, (int)setup->cut,
            setup->rho, (int)setup->backend, setup->time_limit);
    if (job->kind->uses & USES_CELLS) {
        fprintf(text, "graphs %d\n", experiment->graphs);
        describe_array(text, experiment->alpha, (size_t)experiment->alphas * sizeof(Alpha));
    }
    if (job->kind->uses & USES_SAMPLES)
        fprintf(text, "samples %d\n", experiment->samples);
    if (job->kind->uses & USES_TRIAL_SECONDS)
        fprintf(text, "trial %a\n", experiment->trial_seconds);
    if (job->graph == GRAPH_FILE)
        fprintf(text, "graph %s\n", setup->own_graph->checksum.hex);
    if (job->kind->describe)
        job->kind->describe(job, text);
}

mint_status job_derive_key(const Plan *plan, Job *job, mint_error *error) {
    char *description = NULL, libraries[512];
    size_t size = 0;
    FILE *text = open_memstream(&description, &size);
    if (!text)
        return OUT_OF_MEMORY(error);
    fprintf(text, "%s\n%s\n%s\nneeds %s\n", mint_code,
            version_libraries(libraries, sizeof libraries), job->name,
            job->needs >= 0 ? plan->job[job->needs].key.hex : "nothing");

    for (int id = 0; id < SOURCE_COUNT; id++)
        if (job->sources & SOURCE_BIT(id))
            fprintf(text, "source %s\n", source_catalog[id].sha256);

    mint_status status = MINT_OK;
    if (job->kind != &features_job)
        describe_settings(plan->experiment, job, text);
    else if (job->data == DATA_FILE)
        status = describe_data_file(&job->setup.own_data->request, text, error);
    if (job->stored)
        status = describe_stand_in(plan->experiment, job, text, error);

    return finish_checksum(text, &description, &size, &job->key) ? status : OUT_OF_MEMORY(error);
}
