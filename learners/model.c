#include "learners/model.h"

#include "core/arena.h"
#include "learners/hinges.h"
#include "learners/kernel_machine.h"
#include "learners/logistic.h"
#include "learners/quality.h"
#include "learners/scaling.h"
#include "learners/selection.h"
#include "learners/sigmoid.h"
#include "learners/text/measures.h"

#include <math.h>
#include <string.h>

/* The selection's penalty is fixed, so on a small file it leaves little but the text's length. */
enum { LEAST_SELECTED_WORDS = 10 };

enum { ROWS_AT_ONCE = 4096 }; /* in a prediction */

/* Hinges fitted to a column's last few rows would make a model sure beyond them. */
static const double MOST_LOG_ODDS = 12;

struct Model {
    Recipe recipe;
    int width; /* of the features */
    /* Where they have more columns than entries, the model has only these; else NULL. They ascend.
     */
    int *used, used_count;
    Scaling scaling;
    Hinges hinges;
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

static int by_value(const void *left, const void *right) {
    return *(const int *)left - *(const int *)right;
}

static bool list_used_columns(Model *model, const Matrix *features) {
    int *used = model->used = NEW(int, features->entries);
    if (!used)
        return false;
    for (size_t k = 0; k < features->entries; k++)
        used[k] = features->entry[k].column;
    qsort(used, features->entries, sizeof *used, by_value);
    for (size_t k = 0; k < features->entries; k++)
        if (k == 0 || used[k] != used[model->used_count - 1])
            used[model->used_count++] = used[k];
    return true;
}

/* The model's number for a column of the features, or -1. */
static int own_column(const Model *model, int column) {
    if (!model->used)
        return column;
    const int *found =
        bsearch(&column, model->used, (size_t)model->used_count, sizeof column, by_value);
    return found ? (int)(found - model->used) : -1;
}

/* Copies the first `width` columns of the rows. */
static bool gather(const Model *model, const Matrix *features, Rows rows, int width,
                   Matrix *sample) {
    sample->columns = model->used ? model->used_count : width;
    for (int k = 0; k < rows.count; k++) {
        SparseRow row = row_start(matrix_row(features, row_at(rows, k)), width);
        for (int e = 0; e < row.count; e++) {
            int column = own_column(model, row.entry[e].column);
            double x = row.entry[e].value;
            if (column >= 0 &&
                !matrix_add(sample, column, model->recipe.log_features ? log_feature(x) : x))
                return false;
        }
        if (!matrix_end_row(sample))
            return false;
    }
    return true;
}

/* Clears in `keep` the text's columns that the selection drops, unless it leaves too few words. */
static bool select_text_columns(const Model *model, const Dataset *dataset, Rows rows, bool *keep) {
    Matrix sample = {0};
    int *class_of_row = NEW(int, rows.count), words = 0;
    for (int k = 0; class_of_row && k < rows.count; k++)
        class_of_row[k] = dataset->malicious[row_at(rows, k)];
    bool fine = class_of_row &&
                gather(model, &dataset->features, rows, dataset->text_columns, &sample) &&
                select_columns(&sample, class_of_row, 2, keep);
    for (int j = 0; j < dataset->word_columns; j++)
        words += keep[j];
    if (words < LEAST_SELECTED_WORDS)
        memset(keep, true, (size_t)dataset->text_columns);
    matrix_clear(&sample);
    free(class_of_row);
    return fine;
}

/* Fits the selection and the scaling, and gives the rows after both. */
static bool standardise(Model *model, const Dataset *dataset, Rows rows, Matrix *scaled) {
    const Matrix *features = &dataset->features;
    model->width = features->columns;
    if (dataset->text_columns == 0 && (size_t)features->columns > features->entries &&
        !list_used_columns(model, features))
        return false;
    Matrix sample = {0};
    int width = model->used ? model->used_count : model->width;
    bool *keep = NEW(bool, width);
    bool selects = !model->recipe.no_selection && dataset->word_columns >= LEAST_SELECTED_WORDS;
    if (keep)
        memset(keep, true, (size_t)width);
    bool fine = keep && (!selects || select_text_columns(model, dataset, rows, keep)) &&
                gather(model, features, rows, model->width, &sample) &&
                scaling_fit(&sample, keep, &model->scaling) &&
                scaling_apply(&model->scaling, &sample, scaled);
    matrix_clear(&sample);
    free(keep);
    return fine;
}

/* A text's n-grams come first, and get no hinges. */
static bool add_hinges(Model *model, const Dataset *dataset, Matrix *scaled) {
    int ngrams = 0;
    for (int j = 0; j < dataset->text_columns - MEASURE_COUNT; j++)
        ngrams += model->scaling.column[j].target >= 0;
    return hinges_fit(scaled, ngrams, &model->hinges) && hinges_apply(&model->hinges, scaled);
}

/* The rows' weights, scaled to a mean of 1. */
static const double *weights_of(const Dataset *dataset, Rows rows, Arena *arena) {
    double *weight = dataset->weight ? NEW_IN(arena, double, rows.count) : NULL, sum = 0;
    for (int k = 0; weight && k < rows.count; k++)
        sum += dataset->weight[row_at(rows, k)];
    for (int k = 0; weight && k < rows.count; k++)
        weight[k] = dataset->weight[row_at(rows, k)] * rows.count / sum;
    return weight;
}

/* For each of the rows, the place among them of the first that has the same original. */
static const int *originals_of(const Dataset *dataset, Rows rows, Arena *arena) {
    if (!dataset->original)
        return NULL;
    int *original = NEW_IN(arena, int, rows.count),
        *place = NEW_IN(arena, int, dataset->features.rows);
    for (int k = rows.count - 1; !arena->failed && k >= 0; k--)
        place[dataset->original[row_at(rows, k)]] = k;
    for (int k = 0; !arena->failed && k < rows.count; k++)
        original[k] = place[dataset->original[row_at(rows, k)]];
    return original;
}

static bool fit(Model *model, const Dataset *dataset, Rows rows, const bool *malicious,
                uint64_t seed) {
    Arena arena = {0};
    Matrix x = {0};
    const LabelledRows labelled = {&x, malicious, weights_of(dataset, rows, &arena),
                                   originals_of(dataset, rows, &arena)};
    bool ready = !arena.failed && standardise(model, dataset, rows, &x);
    /* With no column left there is just the base rate to learn, which Platt scaling gets wrong. */
    if (ready && model->recipe.learner == LEARNER_SVM && x.columns > 0)
        model->machine = kernel_machine_fit(&labelled, seed);
    else if (ready && (!model->recipe.hinges || add_hinges(model, dataset, &x)))
        model->weight = logistic_fit(&labelled, seed);
    matrix_clear(&x);
    arena_free(&arena);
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
    made->recipe = *recipe;
    TRY(fit(made, dataset, rows, malicious, seed) ? MINT_OK : OUT_OF_MEMORY(error));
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
    free(model->used);
    free(model->hinges.hinge);
    free(model->weight);
    free(model);
}

static bool predict(const Model *model, const Matrix *features, Rows rows, double *p) {
    Matrix sample = {0}, x = {0};
    bool fine = gather(model, features, rows, model->width, &sample) &&
                scaling_apply(&model->scaling, &sample, &x) && hinges_apply(&model->hinges, &x);
    if (fine && model->machine)
        fine = kernel_machine_predict(model->machine, &x, p);
    else if (fine)
        logistic_predict(model->weight, &x, p);
    for (int k = 0; fine && model->recipe.hinges && k < rows.count; k++)
        p[k] = fmin(fmax(p[k], sigmoid(-MOST_LOG_ODDS)), sigmoid(MOST_LOG_ODDS));
    matrix_clear(&sample);
    matrix_clear(&x);
    return fine;
}

mint_status model_predict(const Model *model, const Matrix *features, Rows rows, double *p,
                          mint_error *error) {
    int index[ROWS_AT_ONCE];
    for (int first = 0; first < rows.count; first += ROWS_AT_ONCE) {
        int count = 0;
        for (; count < ROWS_AT_ONCE && first + count < rows.count; count++)
            index[count] = row_at(rows, first + count);
        if (!predict(model, features, (Rows){index, count}, p + first))
            return OUT_OF_MEMORY(error);
    }
    return MINT_OK;
}

int model_columns(const Model *model) {
    return model->scaling.kept;
}
