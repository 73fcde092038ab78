#include "experiments/tables/report/models.h"

#include "learners/quality.h"

#include <math.h>

enum { BINS = 10 };

const char *const model_names[] = {"P-hat", "P", NULL};

#define ROW ModelRow
const Schema model_schema =
    SCHEMA(WORD_FIELD(data, data_names), WORD_FIELD(model, model_names), INT_FIELD(split),
           REAL_FIELD(auc, 5), REAL_FIELD(log_loss, 5), REAL_FIELD(brier, 5), REAL_FIELD(theta, 5),
           REAL_FIELD(mean_p, 5));
#undef ROW

#define ROW CalibrationBin
const Schema calibration_schema =
    SCHEMA(TEXT_FIELD(data), TEXT_FIELD(model), REAL_FIELD(predicted, 5), REAL_FIELD(observed, 5),
           INT_FIELD(rows));
#undef ROW

static mint_status measure_pool(const Pool *pool, ModelRow *row, CalibrationBin bin[BINS],
                                mint_error *error) {
    const double *p = row->model == MODEL_TRUTH ? pool->truth : pool->estimate;
    Quality quality;
    RETURN_IF_FAILED(quality_measure(pool->rows, pool->malicious, p, &quality, error));
    Moments of_class[2] = {{0}};
    for (int k = 0; k < pool->rows; k++) {
        moments_add(&of_class[pool->malicious[k]], p[k]);
        CalibrationBin *into = &bin[(int)fmin(BINS - 1, p[k] * BINS)];
        into->rows++;
        into->predicted += (p[k] - into->predicted) / into->rows;
        into->observed += (pool->malicious[k] - into->observed) / into->rows;
    }
    row->auc = quality.auc;
    row->log_loss = quality.log_loss;
    row->brier = quality.brier;
    row->theta = row->model == MODEL_TRUTH ? pool->theta_truth : pool->theta;
    row->mean_p = 0.9 * of_class[false].mean + 0.1 * of_class[true].mean;
    return MINT_OK;
}

static mint_status measure_model(const Tables *tables, int data, int model, Records *models,
                                 Records *bins, mint_error *error) {
    CalibrationBin bin[BINS] = {{0}};
    for (int split = 0; split < tables->splits; split++) {
        Pool *pool = NULL;
        ModelRow row = {data, model, .split = split};
        mint_status status = pool_from_rows(&tables->pools[data], split, &pool, error);
        if (status == MINT_OK)
            status = measure_pool(pool, &row, bin, error);
        pool_free(pool);
        if (status != MINT_OK)
            return FAIL(error, status, "pools/%s.csv.gz: %s", data_names[data], error->message);
        if (!records_add(models, &row, sizeof row))
            return OUT_OF_MEMORY(error);
    }
    for (int k = 0; k < BINS; k++) {
        bin[k].data = data_titles[data];
        bin[k].model = model_names[model];
        if (bin[k].rows > 0 && !records_add(bins, &bin[k], sizeof bin[k]))
            return OUT_OF_MEMORY(error);
    }
    return MINT_OK;
}

mint_status models_measure(const Tables *tables, Records *models, Records *bins,
                           mint_error *error) {
    for (int data = 0; data < PAPER_DATA; data++)
        for (int model = 0; model < MODELS; model++)
            RETURN_IF_FAILED(measure_model(tables, data, model, models, bins, error));
    return MINT_OK;
}
