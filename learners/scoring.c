#include "learners/scoring.h"

#include "core/memory.h"
#include "learners/featuriser.h"

mint_status score_file(const DatasetRequest *training, const char *path, const Recipe *recipe,
                       uint64_t seed, const Sources *sources, ScoredRows *scored,
                       mint_error *error) {
    mint_status status;
    Examples labelled = {0}, unlabelled = {0};
    Featuriser featuriser = {0};
    Dataset *dataset = NULL;
    Model *model = NULL;
    *scored = (ScoredRows){0};
    TRY(examples_read_labelled(training, sources, &labelled, error));
    TRY(examples_read_like(path, training, &labelled, sources->notes, &unlabelled, error));
    TRY(featuriser_fit(&featuriser, training->name, &labelled, sources, &dataset, error));
    TRY(featuriser_apply(&featuriser, &unlabelled, error));
    TRY(model_train(dataset, (Rows){.count = labelled.rows}, recipe, seed, &model, error));
    if (model_columns(model) == 0)
        note(sources->notes, "%s: every feature is constant, so each score is the base rate",
             labelled.name);
    *scored = (ScoredRows){unlabelled.ids, NEW(double, unlabelled.rows)};
    unlabelled.ids = NULL;
    TRY(scored->p ? MINT_OK : OUT_OF_MEMORY(error));
    TRY(model_predict(model, &unlabelled.numbers, (Rows){.count = unlabelled.rows}, scored->p,
                      error));
done:
    model_free(model);
    dataset_free(dataset);
    featuriser_clear(&featuriser);
    examples_clear(&unlabelled);
    examples_clear(&labelled);
    return status;
}

void scored_rows_clear(ScoredRows *scored) {
    names_free(scored->ids);
    free(scored->p);
    *scored = (ScoredRows){0};
}
