/* Each of ten folds is fitted at C = 1e-4 .. 1e4, rising, from its own last weights. The first C
 * with the best summed accuracy wins, and the final fit starts from the mean of its folds' weights.
 *
 * The folds advance side by side, so that one pass over the rows serves eight of them. Alone, the
 * final fit would waste seven lanes. So it runs beside the folds' last C, from the best C so far,
 * and starts again only if the last C wins. */
#include "experiments/replay/unconverged.h"

#include "core/arena.h"
#include "experiments/replay/unconverged/lbfgs.h"
#include "experiments/replay/unconverged/log_loss.h"

#include <math.h>

enum { FOLDS = LOG_LOSS_FOLDS, STEPS = 10 /* values of C */, FINAL = FOLDS, PATHS };

/* One model on its way through the steps. The FINAL one holds out no fold. */
typedef struct {
    Lbfgs *solver;
    int held_out, step;
    double c;
} Path;

typedef struct {
    const Dataset *dataset;
    Rows rows;
    int iterations, columns;
    int *fold; /* [rows.count] */
    LogLoss *loss;
    Double8 *weight, *gradient; /* [columns + 1] */
    Path path[PATHS];
    double accuracy[STEPS][FOLDS];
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
VECTORISED_512 static void evaluate(const Validation *validation, int count, Path *const *path) {
    int columns = validation->columns;
    Double8 *weight = validation->weight, *gradient = validation->gradient;
    Double8 value, penalty = {0}, squares = {0};
    Bits8 held_out = {0};
    for (int lane = 0; lane < count; lane++) {
        held_out[lane] = path[lane]->held_out;
        penalty[lane] = 1 / path[lane]->c;
        const double *x = path[lane]->solver->x;
        for (int j = 0; j <= columns; j++)
            weight[j][lane] = x[j];
    }
    log_loss_evaluate(validation->loss, weight, &held_out, &value, gradient);
    for (int j = 0; j < columns; j++) {
        squares += weight[j] * weight[j];
        gradient[j] += penalty * weight[j];
    }
    for (int lane = 0; lane < count; lane++) {
        double *g = path[lane]->solver->g;
        for (int j = 0; j <= columns; j++)
            g[j] = gradient[j][lane];
        path[lane]->solver->f = value[lane] + penalty[lane] * squares[lane] / 2;
    }
}

static double c_of(int step) {
    return pow(10, -4 + 8.0 * step / (STEPS - 1));
}

static double *fitted_weights(const Validation *validation, int step, int fold) {
    return validation->fitted + (size_t)(step * FOLDS + fold) * ((size_t)validation->columns + 1);
}

static void record_fit(Validation *validation, const Path *path) {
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
}

static int furthest_behind_first(const void *left, const void *right) {
    const Path *a = *(Path *const *)left, *b = *(Path *const *)right;
    return a->step != b->step ? a->step - b->step : a->solver->iterations - b->solver->iterations;
}

/* Advances the paths until each has finished the steps before `end`. */
static void follow_paths(Validation *validation, int end) {
    Path *path[PATHS];
    for (int k = 0; k < PATHS; k++)
        path[k] = &validation->path[k];
    for (;;) {
        qsort(path, PATHS, sizeof(Path *), furthest_behind_first);
        if (path[0]->step >= end)
            return;
        int count = 0;
        while (count < LANES8 && path[count]->step < STEPS)
            count++;
        evaluate(validation, count, path);
        for (int k = 0; k < count; k++) {
            if (lbfgs_advance(path[k]->solver))
                continue;
            if (path[k]->held_out != FINAL)
                record_fit(validation, path[k]);
            path[k]->c = c_of(++path[k]->step);
            lbfgs_start(path[k]->solver, validation->iterations);
        }
    }
}

/* Among the steps before `end`. */
static int best_step(const Validation *validation, int end) {
    int best = 0;
    double sum[STEPS] = {0};
    for (int step = 0; step < end; step++) {
        for (int fold = 0; fold < FOLDS; fold++)
            sum[step] += validation->accuracy[step][fold];
        if (sum[step] > sum[best])
            best = step;
    }
    return best;
}

/* Makes the final fit at the C of `step`, beside whatever the folds have left to do. */
static void fit_all_rows(Validation *validation, int step) {
    Path *path = &validation->path[FINAL];
    for (int j = 0; j <= validation->columns; j++) {
        double sum = 0;
        for (int fold = 0; fold < FOLDS; fold++)
            sum += fitted_weights(validation, step, fold)[j];
        path->solver->x[j] = sum / FOLDS;
    }
    path->step = STEPS - 1;
    path->c = c_of(step);
    lbfgs_start(path->solver, validation->iterations);
    follow_paths(validation, STEPS);
}

/* Returns the C that wins, and leaves its weights in the FINAL path. */
static double cross_validate(Validation *validation) {
    for (int fold = 0; fold < FOLDS; fold++)
        lbfgs_start(validation->path[fold].solver, validation->iterations);
    validation->path[FINAL].step = STEPS; /* it waits */
    follow_paths(validation, STEPS - 1);
    fit_all_rows(validation, best_step(validation, STEPS - 1));
    int best = best_step(validation, STEPS);
    if (best == STEPS - 1)
        fit_all_rows(validation, best);
    return c_of(best);
}

mint_status unconverged_fit(const Dataset *dataset, Rows rows, const UnconvergedSettings *settings,
                            UnconvergedModel *model, mint_error *error) {
    mint_status status = MINT_OK;
    int variables = dataset->features.columns + 1;
    Arena arena = {0};
    Validation validation = {dataset,
                             rows,
                             settings->iterations,
                             variables - 1,
                             .fold = NEW_IN(&arena, int, rows.count),
                             .weight = NEW_IN(&arena, Double8, variables),
                             .gradient = NEW_IN(&arena, Double8, variables),
                             .fitted = NEW_IN(&arena, double, (size_t)variables *STEPS *FOLDS)};
    *model = (UnconvergedModel){0};
    bool allocated = !arena.failed;
    for (int k = 0; k < PATHS; k++) {
        validation.path[k] = (Path){lbfgs_new(variables), .held_out = k, .c = c_of(0)};
        allocated = allocated && validation.path[k].solver;
    }
    TRY(allocated ? cut_folds(dataset, rows, validation.fold, error) : OUT_OF_MEMORY(error));
    validation.loss = log_loss_new(dataset, rows, validation.fold, settings->order);
    TRY(validation.loss ? MINT_OK : OUT_OF_MEMORY(error));

    model->c = cross_validate(&validation);
    model->weight = COPY(double, validation.path[FINAL].solver->x, variables);
    TRY(model->weight ? MINT_OK : OUT_OF_MEMORY(error));
done:
    for (int k = 0; k < PATHS; k++)
        lbfgs_free(validation.path[k].solver);
    log_loss_free(validation.loss);
    arena_free(&arena);
    return status;
}
