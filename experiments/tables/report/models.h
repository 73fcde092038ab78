/* The quality of P-hat and P, measured on the pools, which neither was trained on. */
#ifndef MINT_EXPERIMENTS_TABLES_REPORT_MODELS_H
#define MINT_EXPERIMENTS_TABLES_REPORT_MODELS_H

#include "experiments/tables/report/tables.h"
#include "plots/plots.h"

enum { MODEL_ESTIMATE, MODEL_TRUTH, MODELS };
extern const char *const model_names[];

typedef struct {
    int data, model, split;
    double auc, log_loss, brier, theta;
    double mean_p; /* over nodes of which a tenth are malicious */
} ModelRow;

extern const Schema model_schema, calibration_schema;

/* Appends a ModelRow for each data set, model and split, and the CalibrationBins, over all splits,
 * of each data set and model. */
mint_status models_measure(const Tables *tables, Records *models, Records *bins, mint_error *error);

#endif
