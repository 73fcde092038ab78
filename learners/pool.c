#include "learners/pool.h"

#include "core/memory.h"
#include "core/random.h"
#include "learners/quality.h"

enum {
    LEAST_ROWS = 20, /* a tenth of them must hold both classes */
    LEAST_PER_CLASS = MODEL_LEAST_PER_CLASS + 1,
    MOST_DRAWS = 10000 /* at the least sizes, one draw in 50 will do */
};

Pool *pool_new(int rows) {
    Pool *pool = NEW(Pool, 1);
    if (!pool)
        return NULL;
    *pool = (Pool){.rows = rows,
                   .malicious = NEW(bool, rows),
                   .estimate = NEW(double, rows),
                   .truth = NEW(double, rows)};
    if (pool->malicious && pool->estimate && pool->truth)
        return pool;
    pool_free(pool);
    return NULL;
}

void pool_free(Pool *pool) {
    if (!pool)
        return;
    free(pool->malicious);
    free(pool->estimate);
    free(pool->truth);
    free(pool);
}

static bool has_both_classes(const Dataset *dataset, const int *rows, int count, int least) {
    int malicious = 0;
    for (int k = 0; k < count; k++)
        malicious += dataset->malicious[rows[k]];
    return malicious >= least && count - malicious >= least;
}

mint_status split_draw(const Dataset *dataset, uint64_t seed, Split *split, mint_error *error) {
    int rows = dataset->features.rows, malicious = count_malicious(rows, dataset->malicious);
    *split = (Split){NEW(int, rows), (int)(3L * rows / 10), rows - rows / 10};
    if (!split->order)
        return OUT_OF_MEMORY(error);
    bool possible =
        rows >= LEAST_ROWS && malicious >= LEAST_PER_CLASS && rows - malicious >= LEAST_PER_CLASS;
    for (int draw = 0; possible && draw < MOST_DRAWS; draw++) {
        Random random = {seed_for(seed, "split", draw)};
        random_permutation(&random, rows, split->order);
        if (has_both_classes(dataset, split->order, split->first, MODEL_LEAST_PER_CLASS) &&
            has_both_classes(dataset, split->order + split->both, rows - split->both, 1))
            return MINT_OK;
    }
    return FAIL(error, MINT_BAD_INPUT,
                "%s: too few rows to split 0.3 / 0.6 / 0.1: it has %d malicious and %d benign, "
                "and needs %d in all and %d of each class",
                dataset->name, malicious, rows - malicious, LEAST_ROWS, LEAST_PER_CLASS);
}

/* Trains on the first `count` rows of the split, and gives the pool's probabilities and theta. */
static mint_status train_part(const Dataset *dataset, const Recipe *recipe, const Split *split,
                              int count, uint64_t seed, double *pool_p, double *theta,
                              mint_error *error) {
    mint_status status;
    Model *model = NULL;
    const Rows training = {split->order, count};
    const Rows held_out = {split->order + split->both, dataset->features.rows - split->both};
    double *p = NEW(double, count);
    bool *malicious = NEW(bool, count);
    TRY(p && malicious ? MINT_OK : OUT_OF_MEMORY(error));
    for (int k = 0; k < count; k++)
        malicious[k] = dataset->malicious[split->order[k]];
    TRY(model_train(dataset, training, recipe, seed, &model, error));
    TRY(model_predict(model, &dataset->features, training, p, error));
    TRY(best_threshold(count, malicious, p, theta, error));
    TRY(model_predict(model, &dataset->features, held_out, pool_p, error));
done:
    model_free(model);
    free(malicious);
    free(p);
    return status;
}

mint_status pool_train(const Dataset *dataset, const Recipe *recipe, uint64_t seed, Pool **pool,
                       mint_error *error) {
    mint_status status;
    Split split;
    Pool *made = *pool = NULL;
    TRY(split_draw(dataset, seed, &split, error));
    made = pool_new(dataset->features.rows - split.both);
    TRY(made ? MINT_OK : OUT_OF_MEMORY(error));
    for (int k = 0; k < made->rows; k++)
        made->malicious[k] = dataset->malicious[split.order[split.both + k]];
    TRY(train_part(dataset, recipe, &split, split.first, seed_for(seed, "estimate", 0),
                   made->estimate, &made->theta, error));
    TRY(train_part(dataset, recipe, &split, split.both, seed_for(seed, "truth", 0), made->truth,
                   &made->theta_truth, error));
    *pool = made;
    made = NULL;
done:
    pool_free(made);
    free(split.order);
    return status;
}
