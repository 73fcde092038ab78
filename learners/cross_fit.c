#include "learners/cross_fit.h"

#include "core/memory.h"
#include "core/parallel.h"
#include "core/random.h"

#include <pthread.h>
#include <stdatomic.h>

enum { FITS = 1 + CROSS_FIT_FOLDS }; /* fit 0 has all rows */

typedef struct {
    const Dataset *dataset;
    const Training *training;
    const int *order; /* the shuffled rows, twice over: a fold's others follow it */
    Model **model;
    double *held_out;
    mint_status status[FITS];
    mint_error error[FITS];

    const Notes *notes;
    pthread_t caller;
    atomic_int done;
} CrossFit;

static mint_status score_fold(CrossFit *fit, int fold, mint_error *error) {
    const Dataset *dataset = fit->dataset;
    long rows = dataset->features.rows;
    int begin = (int)(rows * fold / CROSS_FIT_FOLDS),
        end = (int)(rows * (fold + 1) / CROSS_FIT_FOLDS);
    const Rows inside = {fit->order + begin, end - begin};
    const Rows others = {fit->order + end, (int)rows - inside.count};
    Model *model = NULL;
    double *p = NEW(double, inside.count), malicious = 0;
    mint_status status = p ? model_train(dataset, others, &fit->training->recipe,
                                         seed_for(fit->training->seed, "fold", fold), &model, error)
                           : OUT_OF_MEMORY(error);
    if (status != MINT_BAD_INPUT) {
        TRY(status);
        TRY(model_predict(model, &dataset->features, inside, p, error));
    }
    for (int k = 0; k < others.count; k++)
        malicious += dataset->malicious[others.index[k]];
    for (int k = 0; k < inside.count; k++)
        fit->held_out[inside.index[k]] = model ? p[k] : malicious / others.count;
    status = MINT_OK;
done:
    model_free(model);
    free(p);
    return status;
}

static void run_fit(void *context, int index, __attribute__((unused)) int thread) {
    CrossFit *fit = context;
    if (pthread_equal(pthread_self(), fit->caller))
        note_progress(fit->notes, "training", fit->done, FITS);
    fit->status[index] =
        index > 0
            ? score_fold(fit, index - 1, &fit->error[index])
            : model_train(fit->dataset, (Rows){.count = fit->dataset->features.rows},
                          &fit->training->recipe, fit->training->seed, fit->model, fit->error);
    fit->done++;
}

mint_status cross_fit(const Dataset *dataset, const Training *training, const Notes *notes,
                      Model **model, double *held_out, mint_error *error) {
    int rows = dataset->features.rows, *order = NEW(int, 2 * (size_t)rows);
    *model = NULL;
    if (!order)
        return OUT_OF_MEMORY(error);
    random_permutation(&(Random){seed_for(training->seed, "cross-fit", 0)}, rows, order);
    for (int k = 0; k < rows; k++)
        order[rows + k] = order[k];
    CrossFit fit = {
        dataset, training, order, model, held_out, .notes = notes, .caller = pthread_self()};
    parallel_for(training->threads, FITS, run_fit, &fit);
    free(order);
    for (int k = 0; k < FITS; k++)
        if (fit.status[k] != MINT_OK) {
            model_free(*model);
            *model = NULL;
            return FAIL(error, fit.status[k], "%s", fit.error[k].message);
        }
    return MINT_OK;
}
