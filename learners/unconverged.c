/* Each of ten folds is fitted at C = 1e-4 .. 1e4, rising, from its own last weights. The first C
 * with the best summed accuracy wins, and the final fit starts from the mean of its folds' weights.
 * The folds advance side by side, so that one pass over the rows serves eight of them. */
#include "learners/unconverged.h"

#include "core/memory.h"
#include "learners/unconverged/lbfgs.h"
#include "learners/unconverged/log_loss.h"

#include <math.h>

enum { FOLDS = 10, STEPS = 10 /* values of C */, NO_FOLD = FOLDS };

/* One model on its way through the steps. */
typedef struct {
    Lbfgs *solver;
    int held_out, step;
} Path;

typedef struct {
    const Dataset *dataset;
    Rows rows;
    int iterations, columns;
    int *fold; /* [rows.count] */
    LogLoss *loss;
    Double8 *weight, *gradient; /* [columns + 1] */
    Path path[FOLDS];
    double c[STEPS], accuracy[STEPS][FOLDS];
    double *fitted; /* [STEPS][FOLDS][columns + 1] */
} Validation;

static double log_odds(const double *weight, const Matrix *features, int row) {
    SparseRow entries = matrix_row(features, row);
    double sum = weight[features->columns];
    for (int e = 0; e < entries.count; e++)
        sum += weight[entries.entry[e].column] * entries.entry[e].value;
    return sum;
}

double unconverged_predict(const UnconvergedModel *model, const Matrix *features, int row) {
    return 1 / (1 + exp(-log_odds(model->weight, features, row)));
}

/* Cuts each class's rows, in order, into blocks; the first blocks take the remainder. */
static mint_status cut_folds(const Dataset *dataset, Rows rows, int *fold, mint_error *error) {
    int size[2] = {0}, block[2] = {0}, filled[2] = {0};
    for (int k = 0; k < rows.count; k++)
        size[dataset->malicious[rows.index[k]]]++;
    if (size[0] < FOLDS || size[1] < FOLDS)
        return FAIL(error, MINT_BAD_INPUT, "%s: cross-validation needs %d rows of each class",
                    dataset->name, FOLDS);
    for (int k = 0; k < rows.count; k++) {
        bool y = dataset->malicious[rows.index[k]];
        fold[k] = block[y];
        if (++filled[y] == size[y] / FOLDS + (block[y] < size[y] % FOLDS)) {
            block[y]++;
            filled[y] = 0;
        }
    }
    return MINT_OK;
}

/* Gives each of at most eight paths the objective and gradient that its solver asks for. */
static void evaluate(const Validation *validation, int count, Path *const *path) {
    int columns = validation->columns;
    Bits8 held_out = {0};
    Double8 value;
    for (int lane = 0; lane < count; lane++) {
        held_out[lane] = path[lane]->held_out;
        for (int j = 0; j <= columns; j++)
            validation->weight[j][lane] = path[lane]->solver->x[j];
    }
    log_loss_evaluate(validation->loss, validation->weight, &held_out, &value,
                      validation->gradient);
    for (int lane = 0; lane < count; lane++) {
        Lbfgs *solver = path[lane]->solver;
        double penalty = 1 / validation->c[path[lane]->step], squares = 0;
        for (int j = 0; j < columns; j++) {
            squares += solver->x[j] * solver->x[j];
            solver->g[j] = validation->gradient[j][lane] + penalty * solver->x[j];
        }
        solver->g[columns] = validation->gradient[columns][lane];
        solver->f = value[lane] + penalty * squares / 2;
    }
}

static double *fitted_weights(const Validation *validation, int step, int fold) {
    return validation->fitted + (size_t)(step * FOLDS + fold) * ((size_t)validation->columns + 1);
}

static void finish_step(Validation *validation, Path *path) {
    const Dataset *dataset = validation->dataset;
    const double *weight = path->solver->x;
    int right = 0, rows = 0;
    for (int k = 0; k < validation->rows.count; k++)
        if (validation->fold[k] == path->held_out) {
            int row = validation->rows.index[k];
            right += (log_odds(weight, &dataset->features, row) > 0) == dataset->malicious[row];
            rows++;
        }
    validation->accuracy[path->step][path->held_out] = (double)right / rows;
    memcpy(fitted_weights(validation, path->step, path->held_out), weight,
           ((size_t)validation->columns + 1) * sizeof *weight);
    path->step++;
    lbfgs_start(path->solver, validation->iterations);
}

static int furthest_behind_first(const void *left, const void *right) {
    const Path *a = *(Path *const *)left, *b = *(Path *const *)right;
    return a->step != b->step ? a->step - b->step : a->solver->iterations - b->solver->iterations;
}

static void follow_paths(Validation *validation) {
    Path *path[FOLDS];
    for (int fold = 0; fold < FOLDS; fold++) {
        path[fold] = &validation->path[fold];
        lbfgs_start(path[fold]->solver, validation->iterations);
    }
    while (path[0]->step < STEPS) {
        int count = 0;
        while (count < SIMD_LANES && path[count]->step < STEPS)
            count++;
        evaluate(validation, count, path);
        for (int k = 0; k < count; k++)
            if (!lbfgs_advance(path[k]->solver))
                finish_step(validation, path[k]);
        qsort(path, FOLDS, sizeof(Path *), furthest_behind_first);
    }
}

static int best_step(const Validation *validation) {
    int best = 0;
    double sum[STEPS] = {0};
    for (int step = 0; step < STEPS; step++) {
        for (int fold = 0; fold < FOLDS; fold++)
            sum[step] += validation->accuracy[step][fold];
        if (sum[step] > sum[best])
            best = step;
    }
    return best;
}

static void fit_all_rows(const Validation *validation, Path *path) {
    for (int j = 0; j <= validation->columns; j++) {
        double sum = 0;
        for (int fold = 0; fold < FOLDS; fold++)
            sum += fitted_weights(validation, path->step, fold)[j];
        path->solver->x[j] = sum / FOLDS;
    }
    lbfgs_start(path->solver, validation->iterations);
    do
        evaluate(validation, 1, &path);
    while (lbfgs_advance(path->solver));
}

mint_status unconverged_fit(const Dataset *dataset, Rows rows, const UnconvergedSettings *settings,
                            UnconvergedModel *model, mint_error *error) {
    mint_status status = MINT_OK;
    int variables = dataset->features.columns + 1;
    Validation validation = {dataset,
                             rows,
                             settings->iterations,
                             variables - 1,
                             .fold = NEW(int, rows.count),
                             .weight = simd_new(variables),
                             .gradient = simd_new(variables),
                             .fitted = NEW(double, (size_t)variables *STEPS *FOLDS)};
    *model = (UnconvergedModel){0};
    bool allocated =
        validation.fold && validation.weight && validation.gradient && validation.fitted;
    for (int fold = 0; fold < FOLDS; fold++) {
        validation.path[fold] = (Path){lbfgs_new(variables), .held_out = fold};
        allocated = allocated && validation.path[fold].solver;
    }
    TRY(allocated ? cut_folds(dataset, rows, validation.fold, error) : OUT_OF_MEMORY(error));
    validation.loss = log_loss_new(dataset, rows, validation.fold, settings->order);
    TRY(validation.loss ? MINT_OK : OUT_OF_MEMORY(error));
    for (int step = 0; step < STEPS; step++)
        validation.c[step] = pow(10, -4 + 8.0 * step / (STEPS - 1));

    follow_paths(&validation);
    Path final = {validation.path[0].solver, NO_FOLD, best_step(&validation)};
    fit_all_rows(&validation, &final);
    *model = (UnconvergedModel){COPY(double, final.solver->x, variables), validation.c[final.step]};
    TRY(model->weight ? MINT_OK : OUT_OF_MEMORY(error));
done:
    for (int fold = 0; fold < FOLDS; fold++)
        lbfgs_free(validation.path[fold].solver);
    log_loss_free(validation.loss);
    free(validation.fold);
    free(validation.weight);
    free(validation.gradient);
    free(validation.fitted);
    return status;
}
