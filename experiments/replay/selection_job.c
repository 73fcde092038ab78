/* Davidson's selection on all rows of Hate Speech. The part is the size of the first image, then
 * the data set with the columns that his three classes select, then that for the binary label. */
#include "core/memory.h"
#include "experiments/replay/jobs.h"
#include "formats/output.h"
#include "learners/load.h"
#include "learners/selection.h"

#include <string.h>

static bool copy_columns(const Matrix *x, const bool *keep, Matrix *kept) {
    int *place = NEW(int, x->columns);
    bool fine = place;
    for (int j = 0; fine && j < x->columns; j++)
        place[j] = keep[j] ? kept->columns++ : -1;
    for (int i = 0; fine && i < x->rows; i++) {
        SparseRow row = matrix_row(x, i);
        for (int e = 0; fine && e < row.count; e++)
            if (keep[row.entry[e].column])
                fine = matrix_add(kept, place[row.entry[e].column], row.entry[e].value);
        fine = fine && matrix_end_row(kept);
    }
    free(place);
    return fine;
}

static bool pack_selected(const Dataset *dataset, const int *class_of_row, int classes,
                          FILE *stream) {
    /* Its columns count as plain numbers, so that no learner selects among them again. */
    Dataset selected = {dataset->name, .malicious = dataset->malicious, .classes = dataset->classes,
                        .class_of_row = dataset->class_of_row, .column_names = ""};
    bool *keep = NEW(bool, dataset->features.columns);
    bool fine = keep && select_columns(&dataset->features, class_of_row, classes, keep) &&
                copy_columns(&dataset->features, keep, &selected.features);
    if (fine)
        dataset_pack(&selected, stream);
    matrix_clear(&selected.features);
    free(keep);
    return fine;
}

static mint_status select_both_ways(const Work *work, FILE *part, mint_error *error) {
    Dataset *dataset = NULL;
    RETURN_IF_FAILED(dataset_load(&(DatasetRequest){.name = data_names[DATA_HATE]},
                                  &work->experiment->sources, &dataset, error));
    char *first = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&first, &size);
    bool fine = stream && pack_selected(dataset, dataset->class_of_row, dataset->classes, stream);
    fine = stream && memory_stream_close(stream, &first) && fine;
    int *label = NEW(int, dataset->features.rows);
    if (fine && label) {
        fwrite(&size, sizeof size, 1, part);
        fwrite(first, 1, size, part);
        for (int i = 0; i < dataset->features.rows; i++)
            label[i] = dataset->malicious[i];
    }
    fine = fine && label && pack_selected(dataset, label, 2, part);
    free(label);
    free(first);
    dataset_free(dataset);
    return fine ? MINT_OK : OUT_OF_MEMORY(error);
}

mint_status selection_unpack(const Work *work, int models, Dataset **dataset, mint_error *error) {
    size_t size;
    memcpy(&size, work->input, sizeof size);
    const char *first = work->input + sizeof size;
    if (models == MODELS_BINARY)
        return dataset_unpack(first + size, work->input_size - sizeof size - size, dataset, error);
    return dataset_unpack(first, size, dataset, error);
}

static double selection_cost(const Experiment *experiment, const Job *job) {
    (void)experiment;
    (void)job;
    return 3;
}

const JobKind selection_job = {"selection", STAGE_FEATURES, 0,
                               NULL,        selection_cost, .run = select_both_ways};
