#include "learners/load.h"

#include "learners/featuriser.h"

mint_status dataset_load(const DatasetRequest *request, const Sources *sources, Dataset **dataset,
                         mint_error *error) {
    mint_status status;
    Examples examples = {0};
    Featuriser featuriser = {0};
    *dataset = NULL;
    TRY(examples_read_labelled(request, sources, &examples, error));
    if (request->id_column && examples.layout.id < 0)
        note(sources->notes, "%s has no effect on %s", SETTING("id-column"), request->name);
    TRY(featuriser_fit(&featuriser, request->name, &examples, sources, dataset, error));
done:
    featuriser_clear(&featuriser);
    examples_clear(&examples);
    return status;
}
