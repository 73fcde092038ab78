#include "learners/cross_fit.h"

#include "core/memory.h"
#include "core/parallel.h"
#include "core/random.h"
#include "formats/labels.h"
#include "learners/copies.h"
#include "learners/neighbourhood.h"

#include <math.h>
#include <pthread.h>
#include <stdatomic.h>

enum { FITS = 1 + FOLDS }; /* fit 0 has all rows */

/* Each fit has its own copies of the features. No more than two run at once, unless together they
 * start from fewer entries than this. */
enum { MOST_ENTRIES_AT_ONCE = 40000000 };

typedef struct {
    const Learning *learning;
    Dataset dataset; /* the labelled one, with its rows' weights */
    Recipe recipe;
    uint64_t seed;
    const int *order; /* the rows fold by fold, twice over: a fold's others follow it */
    int start[FOLDS + 1];
    Predictions *predictions;
    mint_status status[FITS];
    mint_error error[FITS];

    const Notes *notes;
    pthread_t caller;
    atomic_int done;
} CrossFit;

/* The features of the neighbours' labels, without those of the `hidden` rows. */
static bool describe_labels(const Learning *learning, Rows hidden, Matrix *features) {
    signed char *label = COPY(signed char, learning->trusted, learning->graph->nodes);
    for (int k = 0; label && k < hidden.count; k++)
        label[learning->node_of_row[hidden.index[k]]] = LABEL_UNKNOWN;
    bool fine = label && label_features(learning->graph, label, features);
    free(label);
    return fine;
}

/* Trains on `seen`. Scores the rows `hidden`, or the targets if hidden.index is NULL. */
static mint_status train_and_score(const CrossFit *fit, Rows seen, Rows hidden, uint64_t seed,
                                   double *p, mint_error *error) {
    const Learning *learning = fit->learning;
    mint_status status;
    Dataset dataset = fit->dataset;
    const Matrix *targets = learning->targets;
    Matrix added = {0}, joined = {0};
    Model *model = NULL;
    int width = dataset.features.columns;
    if (learning->trusted) {
        TRY(describe_labels(learning, hidden, &added) &&
                    matrix_beside(&dataset.features, width, &added, learning->node_of_row, &joined)
                ? MINT_OK
                : OUT_OF_MEMORY(error));
        dataset.features = joined;
    }
    TRY(model_train(&dataset, seen, &fit->recipe, seed, &model, error));
    if (hidden.index) {
        TRY(model_predict(model, &dataset.features, hidden, p, error));
        goto done;
    }
    if (learning->trusted) {
        matrix_clear(&joined);
        TRY(matrix_beside(targets, width, &added, NULL, &joined) ? MINT_OK : OUT_OF_MEMORY(error));
        targets = &joined;
    }
    TRY(model_predict(model, targets, (Rows){.count = targets->rows}, p, error));
    fit->predictions->columns = model_columns(model);
done:
    model_free(model);
    matrix_clear(&added);
    matrix_clear(&joined);
    return status;
}

static mint_status score_fold(const CrossFit *fit, int fold, mint_error *error) {
    const Rows inside = {fit->order + fit->start[fold], fit->start[fold + 1] - fit->start[fold]};
    const Rows others = {inside.index + inside.count, fit->dataset.features.rows - inside.count};
    double *p = NEW(double, inside.count), malicious = 0;
    if (!p)
        return OUT_OF_MEMORY(error);
    mint_status status =
        train_and_score(fit, others, inside, seed_for(fit->seed, "fold", fold), p, error);
    for (int k = 0; k < others.count; k++)
        malicious += fit->dataset.malicious[others.index[k]];
    for (int k = 0; k < inside.count; k++)
        fit->predictions->held_out[inside.index[k]] =
            status == MINT_OK ? p[k] : malicious / others.count;
    free(p);
    return status == MINT_BAD_INPUT ? MINT_OK : status;
}

static void run_fit(void *context, int index, __attribute__((unused)) int thread) {
    CrossFit *fit = context;
    if (pthread_equal(pthread_self(), fit->caller))
        note_progress(fit->notes, "training", fit->done, FITS);
    fit->status[index] =
        index > 0 ? score_fold(fit, index - 1, &fit->error[index])
                  : train_and_score(fit, (Rows){.count = fit->dataset.features.rows}, (Rows){0},
                                    fit->seed, fit->predictions->target, fit->error);
    fit->done++;
}

/* NULL when memory runs out. */
static double *weights_by_degree(const Learning *learning) {
    int rows = learning->labelled->features.rows;
    double *weight = NEW(double, rows);
    for (int k = 0; weight && k < rows; k++)
        weight[k] = sqrt(1 + graph_degree(learning->graph, learning->node_of_row[k]));
    return weight;
}

static int fits_at_once(const Matrix *features, int threads) {
    return (int)fmin(threads, fmax(2, MOST_ENTRIES_AT_ONCE / ((double)features->entries + 1)));
}

mint_status cross_fit(const Learning *learning, const Training *training, const Notes *notes,
                      Predictions *predictions, mint_error *error) {
    mint_status status = MINT_OK;
    int rows = learning->labelled->features.rows, *order = NEW(int, 2 * (size_t)rows);
    CrossFit fit = {
        learning, *learning->labelled,        training->recipe, training->seed,
        order,    .predictions = predictions, .notes = notes,   .caller = pthread_self()};
    fit.recipe.hinges = learning->graph;
    fit.dataset.weight = learning->graph ? weights_by_degree(learning) : NULL;
    TRY(order && (fit.dataset.weight || !learning->graph) ? MINT_OK : OUT_OF_MEMORY(error));
    random_permutation(&(Random){seed_for(training->seed, "cross-fit", 0)}, rows, order);
    TRY(folds_cut(rows, fit.dataset.original, order, fit.start) ? MINT_OK : OUT_OF_MEMORY(error));
    for (int k = 0; k < rows; k++)
        order[rows + k] = order[k];
    parallel_for(fits_at_once(&fit.dataset.features, training->threads),
                 predictions->held_out ? FITS : 1, run_fit, &fit);
    for (int k = 0; k < FITS; k++)
        if (fit.status[k] != MINT_OK)
            TRY(FAIL(error, fit.status[k], "%s", fit.error[k].message));
done:
    free(fit.dataset.weight);
    free(order);
    return status;
}
