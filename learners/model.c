#include "learners/model.h"

#include "core/memory.h"
#include "learners/kernel_machine.h"
#include "learners/logistic.h"
#include "learners/quality.h"
#include "learners/scaling.h"
#include "learners/selection.h"

#include <math.h>
#include <string.h>

/* The selection's penalty is fixed, so on a small file it leaves little but the text's length. */
enum { LEAST_SELECTED_WORDS = 10 };

struct Model {
    bool log_features;
    Scaling scaling;
    double *weight;         /* of logistic regression, or NULL */
    KernelMachine *machine; /* or NULL */
};

static int row_at(Rows rows, int k) {
    return rows.index ? rows.index[k] : k;
}

/* log(x + 0.1) - log(0.1): zeros stay zeros, and standardising undoes the shift. */
static double log_feature(double x) {
    return copysign(log(fabs(x) + 0.1) - log(0.1), x);
}

/* Copies the first `width` columns of the rows. */
static bool gather(const Matrix *features, Rows rows, int width, bool log_features,
                   Matrix *sample) {
    sample->columns = width;
    for (int k = 0; k < rows.count; k++) {
        SparseRow row = row_start(matrix_row(features, row_at(rows, k)), width);
        for (int e = 0; e < row.count; e++) {
            double x = row.entry[e].value;
            if (!matrix_add(sample, row.entry[e].column, log_features ? log_feature(x) : x))
                return false;
        }
        if (!matrix_end_row(sample))
            return false;
    }
    return true;
}

/* Clears in `keep` the text's columns that the selection drops, unless it leaves too few words. */
static bool select_text_columns(const Dataset *dataset, Rows rows, bool log_features, bool *keep) {
    Matrix sample = {0};
    int *class_of_row = NEW(int, rows.count), words = 0;
    for (int k = 0; class_of_row && k < rows.count; k++)
        class_of_row[k] = dataset->malicious[row_at(rows, k)];
    bool fine = class_of_row &&
                gather(&dataset->features, rows, dataset->text_columns, log_features, &sample) &&
                select_columns(&sample, class_of_row, 2, keep);
    for (int j = 0; j < dataset->word_columns; j++)
        words += keep[j];
    if (words < LEAST_SELECTED_WORDS)
        memset(keep, true, (size_t)dataset->text_columns);
    matrix_clear(&sample);
    free(class_of_row);
    return fine;
}

static bool fit(Model *model, const Dataset *dataset, Rows rows, const bool *malicious,
                const Recipe *recipe, uint64_t seed) {
    Matrix sample = {0}, scaled = {0};
    int width = dataset->features.columns;
    bool *keep = NEW(bool, width), logs = model->log_features = recipe->log_features;
    bool selects = !recipe->no_selection && dataset->word_columns >= LEAST_SELECTED_WORDS;
    if (keep)
        memset(keep, true, (size_t)width);
    bool ready = keep && (!selects || select_text_columns(dataset, rows, logs, keep)) &&
                 gather(&dataset->features, rows, width, logs, &sample) &&
                 scaling_fit(&sample, keep, &model->scaling) &&
                 scaling_apply(&model->scaling, &sample, &scaled);
    matrix_clear(&sample);
    /* With no column left there is just the base rate to learn, which Platt scaling gets wrong. */
    if (ready && recipe->learner == LEARNER_SVM && scaled.columns > 0)
        model->machine = kernel_machine_fit(&scaled, malicious, seed);
    else if (ready)
        model->weight = logistic_fit(&scaled, malicious, seed);
    matrix_clear(&scaled);
    free(keep);
    return model->machine || model->weight;
}

mint_status model_train(const Dataset *dataset, Rows rows, const Recipe *recipe, uint64_t seed,
                        Model **model, mint_error *error) {
    mint_status status;
    *model = NULL;
    Model *made = NEW(Model, 1);
    bool *malicious = NEW(bool, rows.count);
    TRY(made && malicious ? MINT_OK : OUT_OF_MEMORY(error));
    for (int k = 0; k < rows.count; k++)
        malicious[k] = dataset->malicious[row_at(rows, k)];
    int positives = count_malicious(rows.count, malicious), negatives = rows.count - positives;
    if (positives < MODEL_LEAST_PER_CLASS || negatives < MODEL_LEAST_PER_CLASS)
        TRY(FAIL(error, MINT_BAD_INPUT,
                 "%s: too few rows to cross-validate: it has %d malicious and %d benign, and "
                 "needs %d of each class",
                 dataset->name, positives, negatives, MODEL_LEAST_PER_CLASS));
    TRY(fit(made, dataset, rows, malicious, recipe, seed) ? MINT_OK : OUT_OF_MEMORY(error));
    *model = made;
    made = NULL;
done:
    model_free(made);
    free(malicious);
    return status;
}

void model_free(Model *model) {
    if (!model)
        return;
    scaling_clear(&model->scaling);
    kernel_machine_free(model->machine);
    free(model->weight);
    free(model);
}

mint_status model_predict(const Model *model, const Matrix *features, Rows rows, double *p,
                          mint_error *error) {
    Matrix sample = {0}, scaled = {0};
    bool fine = gather(features, rows, model->scaling.columns, model->log_features, &sample) &&
                scaling_apply(&model->scaling, &sample, &scaled);
    if (fine && model->machine)
        fine = kernel_machine_predict(model->machine, &scaled, p);
    else if (fine)
        logistic_predict(model->weight, &scaled, p);
    matrix_clear(&sample);
    matrix_clear(&scaled);
    return fine ? MINT_OK : OUT_OF_MEMORY(error);
}

int model_columns(const Model *model) {
    return model->scaling.kept;
}
