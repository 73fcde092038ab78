#include "learners/dataset.h"

#include "learners/featuriser.h"

#include <stdlib.h>

mint_status dataset_load(const DatasetRequest *request, const Sources *sources, Dataset **dataset,
                         mint_error *error) {
    mint_status status;
    Examples examples = {0};
    Featuriser featuriser = {0};
    *dataset = NULL;
    TRY(examples_read_labelled(request, sources, &examples, error));
    TRY(featuriser_fit(&featuriser, request->name, &examples, sources, dataset, error));
done:
    featuriser_clear(&featuriser);
    examples_clear(&examples);
    return status;
}

void dataset_free(Dataset *dataset) {
    if (!dataset)
        return;
    free(dataset->name);
    matrix_clear(&dataset->features);
    free(dataset->malicious);
    free(dataset->column_names);
    free(dataset);
}
