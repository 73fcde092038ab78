#include "experiments/replay/train.h"

#include "core/memory.h"
#include "experiments/replay/sample.h"
#include "experiments/replay/unconverged.h"
#include "learners/quality.h"

#include <math.h>

typedef struct {
    const Dataset *dataset;
    DrawKey key;
    DataSample sample;
    double *p;       /* the last model's, for every row of the data */
    double *part_p;  /* the same for some rows, */
    bool *malicious; /* and their labels */
} DrawTraining;

static mint_status train_converged(const DrawTraining *training, Rows rows, mint_error *error) {
    const Matrix *features = &training->dataset->features;
    Model *model = NULL;
    mint_status status = model_train(training->dataset, rows, &(Recipe){0},
                                     seed_for(training->key.seed, "folds", 0), &model, error);
    if (status == MINT_OK)
        status = model_predict(model, features, (Rows){NULL, features->rows}, training->p, error);
    model_free(model);
    return status;
}

static mint_status train(const DrawTraining *training, Rows rows, mint_error *error) {
    if (training->key.models < MODELS_UNCONVERGED)
        return train_converged(training, rows, error);
    const Matrix *features = &training->dataset->features;
    UnconvergedSettings settings = UNCONVERGED_DEFAULTS;
    settings.order = (uint64_t)training->key.order;
    UnconvergedModel model;
    RETURN_IF_FAILED(unconverged_fit(training->dataset, rows, &settings, &model, error));
    for (int row = 0; row < features->rows; row++)
        training->p[row] = unconverged_predict(&model, features, row);
    free(model.weight);
    return MINT_OK;
}

static void gather(const DrawTraining *training, Rows rows) {
    for (int k = 0; k < rows.count; k++) {
        training->part_p[k] = training->p[rows.index[k]];
        training->malicious[k] = training->dataset->malicious[rows.index[k]];
    }
}

double grid_threshold(int rows, const bool *malicious, const double *p) {
    int positives = count_malicious(rows, malicious);
    double best = NAN, least = INFINITY;
    for (int tenths = 1; tenths <= 9; tenths++) {
        double theta = tenths / 10.0, false_positives = 0, false_negatives = 0;
        for (int k = 0; k < rows; k++) {
            false_positives += !malicious[k] && p[k] > theta;
            false_negatives += malicious[k] && p[k] < theta;
        }
        double cost = false_positives * positives + false_negatives * (rows - positives);
        if (cost < least) {
            least = cost;
            best = theta;
        }
    }
    return best;
}

static mint_status fill_nodes(const DrawTraining *training, bool needs_truth, NodeRow *node,
                              mint_error *error) {
    const DataSample *sample = &training->sample;
    NodeRow common = {key_columns(training->key), .theta = NAN, .truth = NAN,
                      .last_hyperplane = sample->hyperplane[PAPER_NODES]};
    if (training->key.models >= MODELS_UNCONVERGED) {
        RETURN_IF_FAILED(train(training, sample->theta_training, error));
        gather(training, sample->theta_test);
        common.theta =
            grid_threshold(sample->theta_test.count, training->malicious, training->part_p);
    }
    RETURN_IF_FAILED(train(training, sample->estimate_training, error));
    gather(training, sample->estimate_training);
    RETURN_IF_FAILED(best_threshold(sample->estimate_training.count, training->malicious,
                                    training->part_p, &common.fitted_theta, error));
    for (int i = 0; i < PAPER_NODES; i++) {
        node[i] = common;
        node[i].node = i;
        node[i].data_row = sample->node_row[i];
        node[i].malicious = training->dataset->malicious[node[i].data_row];
        node[i].estimate = training->p[node[i].data_row];
        node[i].hyperplane = sample->hyperplane[i];
    }
    if (!needs_truth)
        return MINT_OK;
    RETURN_IF_FAILED(train(training, sample->truth_training, error));
    for (int i = 0; i < PAPER_NODES; i++)
        node[i].truth = clip_probability(training->p[node[i].data_row]);
    return MINT_OK;
}

mint_status nodes_train(const Dataset *dataset, DrawKey key, bool needs_truth, NodeRow *node,
                        mint_error *error) {
    mint_status status = MINT_OK;
    int rows = dataset->features.rows;
    DrawTraining training = {dataset, key, .p = NEW(double, rows), .part_p = NEW(double, rows),
                             .malicious = NEW(bool, rows)};
    if (!training.p || !training.part_p || !training.malicious)
        TRY(OUT_OF_MEMORY(error));
    TRY(sample_draw(rows, dataset->malicious, key.seed, &training.sample, error));
    TRY(fill_nodes(&training, needs_truth, node, error));
done:
    sample_free(&training.sample);
    free(training.p);
    free(training.part_p);
    free(training.malicious);
    return status;
}
