/* The job that makes a draw, or takes the stored one. Later jobs see only its rounded rows, so a
 * stored draw gives what a fresh one gives. */
#include "experiments/replay/jobs.h"
#include "experiments/replay/train.h"

#include <stdlib.h>
#include <string.h>

static mint_status train_nodes(const Work *work, const DrawRun *run, NodeRow *node,
                               mint_error *error) {
    Dataset *dataset = NULL;
    RETURN_IF_FAILED(is_selected(run->key)
                         ? selection_unpack(work, run->key.models, &dataset, error)
                         : dataset_unpack(work->input, work->input_size, &dataset, error));
    mint_status status = nodes_train(dataset, run->key, run->needs_truth, node, error);
    dataset_free(dataset);
    return status;
}

static mint_status read_stored_nodes(const Work *work, const DrawRun *run, NodeRow *node,
                                     mint_error *error) {
    char path[PATH_MAX];
    mint_status status = MINT_OK;
    Records rows = {0};
    const NodeRow *found;
    TRY(stand_in_path(work->experiment, work->job, path, error));
    TRY(records_load(&node_schema, path, &rows, error));
    status = nodes_find(&rows, run->key, run->needs_truth, &found, error);
    if (status == MINT_OK)
        memcpy(node, found, PAPER_NODES * sizeof *node);
    else
        status = FAIL(
            error, MINT_BAD_INPUT, "%s: %s%s", path, error->message,
            status == MINT_UNAVAILABLE
                ? "; more splits, or another seed, need the raw data (docs/data.md) and L-BFGS-B"
                : "");
done:
    free(rows.item);
    return status;
}

static mint_status make_draw(const Work *work, FILE *part, mint_error *error) {
    DrawRun run = job_run(work->job);
    NodeRow node[PAPER_NODES];
    RETURN_IF_FAILED(work->job->stored ? read_stored_nodes(work, &run, node, error)
                                       : train_nodes(work, &run, node, error));
    for (int i = 0; i < PAPER_NODES; i++)
        record_write(&node_schema, &node[i], part);
    return MINT_OK;
}

mint_status job_nodes(const Work *work, Records *rows, const NodeRow **node, mint_error *error) {
    RETURN_IF_FAILED(records_parse(&node_schema, work->input, "draw", 1, rows, error));
    return nodes_find(rows, job_run(work->job).key, false, node, error);
}

static double draw_cost(const Experiment *experiment, const Job *job) {
    (void)experiment;
    if (job->stored)
        return 0.01;
    return job->data == DATA_SPAM ? 0.7 : job_run(job).needs_truth ? 2.4 : 1.1;
}

const JobKind draw_job = {"draw", STAGE_MODELS, 0, &node_schema, draw_cost, .run = make_draw};
