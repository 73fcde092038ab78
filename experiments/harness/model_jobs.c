/* The jobs that build a data set's features and train the models of one split. */
#include "experiments/harness/plan.h"

#include "learners/load.h"

#include <stdlib.h>

static mint_status build_features(const Work *work, FILE *part, mint_error *error) {
    int data = work->job->data;
    DatasetRequest request = data == DATA_FILE ? work->job->setup.own_data->request
                                               : (DatasetRequest){.name = data_names[data]};
    Dataset *dataset = NULL;
    RETURN_IF_FAILED(dataset_load(&request, &work->experiment->sources, &dataset, error));
    dataset_pack(dataset, part);
    dataset_free(dataset);
    return MINT_OK;
}

static mint_status train_pool(const Work *work, Pool **pool, mint_error *error) {
    Dataset *dataset = NULL;
    RETURN_IF_FAILED(dataset_unpack(work->input, work->input_size, &dataset, error));
    mint_status status =
        pool_train(dataset, &work->job->setup.recipe,
                   seed_for(work->experiment->seed, "split", work->job->split), pool, error);
    dataset_free(dataset);
    return status;
}

static mint_status read_stored_pool(const Work *work, Pool **pool, mint_error *error) {
    char path[PATH_MAX];
    mint_status status = MINT_OK;
    Records rows = {0};
    TRY(stand_in_path(work->experiment, work->job, path, error));
    TRY(records_load(&pool_schema, path, &rows, error));
    status = pool_from_rows(&rows, work->job->split, pool, error);
    if (status == MINT_UNAVAILABLE)
        status = FAIL(error, MINT_BAD_INPUT,
                      "%s: %s; ask for fewer splits, or supply the raw data (docs/data.md)", path,
                      error->message);
    else if (status != MINT_OK)
        error_set(error, "%s: %s", path, error->message);
done:
    free(rows.item);
    return status;
}

/* Later jobs see only these rounded rows, so a stored pool gives what a trained one gives. */
static mint_status make_pool(const Work *work, FILE *part, mint_error *error) {
    Pool *pool = NULL;
    mint_status status =
        work->job->stored ? read_stored_pool(work, &pool, error) : train_pool(work, &pool, error);
    for (int k = 0; status == MINT_OK && pool && k < pool->rows; k++)
        record_write(&pool_schema,
                     &(PoolRow){work->job->split, pool->theta, pool->theta_truth,
                                pool->malicious[k], pool->estimate[k], pool->truth[k]},
                     part);
    pool_free(pool);
    return status;
}

static double features_cost(const Experiment *experiment, const Job *job) {
    (void)experiment;
    return job->data == DATA_SPAM ? 0.05 : 2;
}

static double pool_cost(const Experiment *experiment, const Job *job) {
    (void)experiment;
    if (job->stored)
        return 0.02;
    return job->data == DATA_SPAM ? 0.13 : job->setup.recipe.no_selection ? 2.2 : 0.8;
}

const JobKind features_job = {"features", STAGE_FEATURES, 0,
                              NULL,       features_cost,  .run = build_features};
const JobKind pool_job = {"pool", STAGE_MODELS, 0, &pool_schema, pool_cost, .run = make_pool};
