#include "learners/scoring.h"

#include "core/memory.h"
#include "learners/featuriser.h"
#include "learners/neighbourhood.h"
#include "learners/quality.h"

#include <math.h>
#include <string.h>

enum { MOST_AVERAGED = 1000 }; /* columns, as their means are dense */

/* An AUC is taken for chance unless it is so many standard errors above 0.5. */
static const double SIGNIFICANT = 2;

typedef struct {
    Examples labelled; /* the rows whose class is known */
    Examples own;      /* all rows of that file, where they are needed */
    Examples other;    /* the rows of the file to apply */
    Examples *target;  /* `own` or `other` */
    Dataset *dataset;
} Inputs;

static mint_status read_inputs(const Scoring *scoring, const Sources *sources, Inputs *in,
                               mint_error *error) {
    mint_status status;
    Featuriser featuriser = {.threads = scoring->training.threads};
    const Wanted id = {ROLE_ID, scoring->labelled.id_column, SETTING("id-column")};
    in->target = scoring->apply ? &in->other : &in->own;
    TRY(examples_read_labelled(&scoring->labelled, sources, &in->labelled, error));
    if (scoring->apply)
        TRY(examples_read_like(scoring->apply, &scoring->labelled, &in->labelled, sources->notes,
                               &in->other, error));
    else if (id.requested && sheet_find(&in->labelled.layout.sheet, id.requested) < 0)
        TRY(sheet_lacks(&in->labelled.layout.sheet, &id));
    if (!scoring->apply || scoring->graph)
        TRY(examples_read_again(&in->labelled, sources->notes, &in->own, error));
    note_progress(sources->notes, "building features", 0, 0);
    TRY(featuriser_fit(&featuriser, scoring->labelled.name, &in->labelled, sources, &in->dataset,
                       error));
    TRY(featuriser_apply(&featuriser, &in->own, error));
    TRY(featuriser_apply(&featuriser, &in->other, error));
done:
    featuriser_clear(&featuriser);
    return status;
}

/* The nodes are the rows to score, then the other rows of the labelled file. Gives their ids and
 * features, and the node of each labelled row. */
static bool gather_nodes(const Inputs *in, Names *ids, Matrix *features, int *node_of_labelled) {
    const Examples *const files[] = {&in->other, &in->own};
    for (int f = 0; f < COUNT_OF(files); f++)
        for (int k = 0; k < files[f]->rows; k++) {
            const char *id = names_get(files[f]->ids, k);
            int node = names_add(ids, id, strlen(id));
            if (node < 0 || (node == features->rows &&
                             !(matrix_add_row(features, matrix_row(&files[f]->numbers, k), 0) &&
                               matrix_end_row(features))))
                return false;
        }
    for (int k = 0; k < in->labelled.rows; k++) {
        const char *id = names_get(in->own.ids, in->labelled.row_in_file[k]);
        node_of_labelled[k] = names_find(ids, id, strlen(id));
    }
    return true;
}

static mint_status add_neighbourhoods(const Scoring *scoring, const Notes *notes, Inputs *in,
                                      mint_error *error) {
    mint_status status;
    Dataset *dataset = in->dataset;
    Network network = {0};
    Matrix own = {0}, added = {0};
    Names *ids = names_new();
    int *node_of_labelled = NEW(int, in->labelled.rows), width = dataset->features.columns;
    int first = dataset->text_columns > 0 ? dataset->text_columns - MEASURE_COUNT : 0;
    int count = width - first <= MOST_AVERAGED ? width - first : 0;
    if (scoring->apply && (in->own.numbered || in->other.numbered))
        TRY(FAIL_AT(error, in->own.numbered ? in->own.name : in->other.name, 0,
                    "the rows need ids, by which to find them in the graph"));
    TRY(ids && node_of_labelled && gather_nodes(in, ids, &own, node_of_labelled)
            ? MINT_OK
            : OUT_OF_MEMORY(error));
    NetworkOptions options = scoring->graph_options;
    options.table_ids = ids;
    TRY(network_read(scoring->graph, NULL, &options, notes, &network, error));
    TRY(neighbourhood_features(network.graph, &own, first, count, &added) &&
                matrix_join(&dataset->features, width, &added, node_of_labelled) &&
                matrix_join(&in->target->numbers, width, &added, NULL)
            ? MINT_OK
            : OUT_OF_MEMORY(error));
    note(notes,
         "%s: added each node's degree, and its neighbours' means of that and of %d of the "
         "%d features",
         scoring->graph, count, width);
done:
    network_free(&network);
    matrix_clear(&own);
    matrix_clear(&added);
    names_free(ids);
    free(node_of_labelled);
    return status;
}

/* Under chance the AUC has the variance (n + 1) / (12 n1 n0) (Mann and Whitney 1947). */
static mint_status report_quality(const Dataset *dataset, const Model *model,
                                  const double *held_out, const Notes *notes, double *auc,
                                  mint_error *error) {
    Quality quality;
    int rows = dataset->features.rows;
    double malicious = count_malicious(rows, dataset->malicious);
    RETURN_IF_FAILED(quality_measure(rows, dataset->malicious, held_out, &quality, error));
    *auc = quality.auc;
    note(notes, "cross-validated AUC %.3f (0.5 is chance, 1 is perfect)", *auc);
    if (model_columns(model) == 0)
        note(notes, "warning: every feature is constant, so the model has learned nothing, and "
                    "each score is the base rate");
    else if (*auc < 0.5 + SIGNIFICANT * sqrt((rows + 1) / (12 * malicious * (rows - malicious))))
        note(notes,
             "warning: on %d labelled rows that AUC could be chance, so the model may have "
             "learned nothing; do not remove nodes by these scores",
             rows);
    return MINT_OK;
}

mint_status score_rows(const Scoring *scoring, const Sources *sources, ScoredRows *scored,
                       mint_error *error) {
    mint_status status;
    Inputs in = {0};
    Model *model = NULL;
    double *held_out = NULL;
    *scored = (ScoredRows){0};
    TRY(read_inputs(scoring, sources, &in, error));
    if (scoring->training.recipe.no_selection && in.dataset->text_columns == 0)
        note(sources->notes, "%s has no effect without a text", SETTING("no-selection"));
    if (scoring->graph)
        TRY(add_neighbourhoods(scoring, sources->notes, &in, error));
    held_out = NEW(double, in.labelled.rows);
    scored->p = NEW(double, in.target->rows);
    TRY(held_out && scored->p ? MINT_OK : OUT_OF_MEMORY(error));
    TRY(cross_fit(in.dataset, &scoring->training, sources->notes, &model, held_out, error));
    TRY(model_predict(model, &in.target->numbers, (Rows){.count = in.target->rows}, scored->p,
                      error));
    for (int k = 0; !scoring->apply && k < in.labelled.rows; k++)
        scored->p[in.labelled.row_in_file[k]] = held_out[k];
    TRY(report_quality(in.dataset, model, held_out, sources->notes, &scored->auc, error));
    scored->ids = in.target->ids;
    in.target->ids = NULL;
done:
    free(held_out);
    model_free(model);
    dataset_free(in.dataset);
    examples_clear(&in.other);
    examples_clear(&in.own);
    examples_clear(&in.labelled);
    return status;
}

void scored_rows_clear(ScoredRows *scored) {
    names_free(scored->ids);
    free(scored->p);
    *scored = (ScoredRows){0};
}
