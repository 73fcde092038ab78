#include "learners/scoring_inputs.h"

#include "formats/text/read.h"
#include "learners/copies.h"
#include "learners/featuriser.h"
#include "learners/neighbourhood.h"

#include <string.h>

enum { MOST_AVERAGED = 1000 }; /* columns, as their means are dense */

typedef struct {
    const Scoring *scoring;
    const Sources *sources;
    ScoringInputs *made;
    mint_error *error;

    DatasetRequest request;
    Text graph_file;
    Examples labelled; /* the rows whose class is known */
    Examples own;      /* all rows of that file, where they are needed */
    Examples other;    /* the rows of the file to apply */
    int scored;        /* how many of the first nodes are to be scored */
} Reading;

/* Whether the labelled rows must be found among the nodes. */
static bool ties_rows_to_nodes(const Scoring *scoring) {
    return !scoring->apply || scoring->graph || scoring->trust_labels;
}

static mint_status read_tables(Reading *r) {
    const Scoring *scoring = r->scoring;
    const Notes *notes = r->sources->notes;
    mint_error *error = r->error;
    mint_status status;
    Featuriser featuriser = {.threads = scoring->training.threads};
    const Wanted id = {ROLE_ID, r->request.id_column, SETTING("id-column")};
    note_progress(notes, "reading the table", 0, 0);
    TRY(examples_read_labelled(&r->request, r->sources, &r->labelled, error));
    if (scoring->apply)
        TRY(examples_read_like(scoring->apply, &r->request, &r->labelled, notes, &r->other, error));
    else if (id.requested && sheet_find(&r->labelled.layout.sheet, id.requested) < 0)
        TRY(sheet_lacks(&r->labelled.layout.sheet, &id));
    if (ties_rows_to_nodes(scoring))
        TRY(examples_read_again(&r->labelled, notes, &r->own, error));
    if (scoring->apply && r->own.ids && (r->own.numbered || r->other.numbered))
        TRY(FAIL_AT(error, r->own.numbered ? r->own.name : r->other.name, 0,
                    "the rows need ids, by which to find them in the %s",
                    scoring->graph ? "graph" : "other file"));
    note_progress(notes, "building features", 0, 0);
    TRY(featuriser_fit(&featuriser, r->request.name, &r->labelled, r->sources, &r->made->dataset,
                       error));
    TRY(featuriser_apply(&featuriser, &r->own, error));
    TRY(featuriser_apply(&featuriser, &r->other, error));
done:
    featuriser_clear(&featuriser);
    return status;
}

/* Makes nodes of the tables' rows, and leaves the features of them all in `targets`. */
static bool gather_nodes(Reading *r) {
    ScoringInputs *made = r->made;
    Examples *first = r->scoring->apply ? &r->other : &r->own;
    Matrix *features = &made->targets;
    Names *ids = made->network.names = first->ids;
    *features = first->numbers;
    r->scored = first->rows;
    first->ids = NULL;
    first->numbers = (Matrix){0};
    for (int k = 0; r->own.ids && k < r->own.rows; k++) {
        int node = names_intern(&ids, names_get(r->own.ids, k));
        if (node < 0 || (node == features->rows &&
                         !(matrix_add_row(features, matrix_row(&r->own.numbers, k), 0) &&
                           matrix_end_row(features))))
            return false;
    }
    if (!ties_rows_to_nodes(r->scoring))
        return true;
    made->node_of_row = COPY(int, r->labelled.row_in_file, r->labelled.rows);
    for (int k = 0; made->node_of_row && r->own.ids && k < r->labelled.rows; k++)
        made->node_of_row[k] = names_index(ids, names_get(r->own.ids, made->node_of_row[k]));
    return made->node_of_row;
}

static mint_status read_graph(Reading *r) {
    Network *network = &r->made->network;
    Names *table_ids = network->names;
    NetworkOptions options = r->scoring->graph_options;
    options.table_ids = table_ids;
    mint_status status =
        network_parse(&r->graph_file, NULL, &options, r->sources->notes, network, r->error);
    names_free(table_ids);
    return status;
}

/* A file of labels may also know nodes that have no row. */
static mint_status label_nodes(Reading *r) {
    ScoringInputs *made = r->made;
    const Names *names = made->network.names;
    const LabelOptions options = label_options_of(&r->request);
    signed char *label = made->label = NEW(signed char, names_count(names));
    if (!label)
        return OUT_OF_MEMORY(r->error);
    if (!r->request.name) {
        LabelNames found;
        const Notes *notes = r->sources->notes;
        RETURN_IF_FAILED(
            node_labels_read(r->request.labels, names, &options, notes, label, &found, r->error));
        if (!options.positive)
            note_signed_classes(notes, r->request.labels, found.malicious.text, found.benign.text);
        return MINT_OK;
    }
    if (r->request.labels && r->scoring->trust_labels)
        return node_labels_parse(&r->labelled.labels_file, names, &options, NULL, label, NULL,
                                 r->error);
    memset(label, LABEL_UNKNOWN, (size_t)names_count(names));
    for (int k = 0; k < r->labelled.rows; k++)
        label[made->node_of_row[k]] = (signed char)made->dataset->malicious[k];
    return MINT_OK;
}

/* Without a table, each labelled node is a row without features. */
static bool make_rows_of_labels(Reading *r) {
    ScoringInputs *made = r->made;
    int nodes = made->network.graph->nodes;
    Dataset *dataset = made->dataset = NEW(Dataset, 1);
    made->node_of_row = NEW(int, nodes);
    if (!dataset || !made->node_of_row)
        return false;
    dataset->name = COPY(char, r->request.labels, strlen(r->request.labels) + 1);
    dataset->malicious = NEW(bool, nodes);
    bool fine = dataset->name && dataset->malicious;
    for (int i = 0; fine && i < nodes; i++)
        if (made->label[i] != LABEL_UNKNOWN) {
            made->node_of_row[dataset->features.rows] = i;
            dataset->malicious[dataset->features.rows] = made->label[i];
            fine = matrix_end_row(&dataset->features);
        }
    return fine;
}

static bool find_copies(Dataset *dataset, const Notes *notes) {
    int spread, copies = 0;
    if (!copies_find(dataset, &spread))
        return false;
    for (int k = 0; k < dataset->features.rows; k++)
        copies += dataset->original[k] != k;
    if (copies > 0)
        note(notes, "%d labelled row%s an earlier one; a row and its copies share a fold", copies,
             copies == 1 ? " repeats" : "s repeat");
    if (spread > 0)
        note(notes,
             "warning: %d labelled rows are copies of one row, which is too many to hold out "
             "together; the "
             "model has seen each one's copies, so the scores may look better than they are",
             spread);
    return true;
}

static bool add_neighbourhoods(Reading *r) {
    ScoringInputs *made = r->made;
    Dataset *dataset = made->dataset;
    const Graph *graph = made->network.graph;
    int width = dataset->features.columns;
    int first = dataset->text_columns > 0 ? dataset->text_columns - MEASURE_COUNT : 0;
    int count = width - first <= MOST_AVERAGED ? width - first : 0;
    Matrix added = {0};
    bool fine = true;
    if (width == 0 && !r->scoring->apply)
        r->scored = graph->nodes;
    while (fine && made->targets.rows < r->scored)
        fine = matrix_end_row(&made->targets);
    note_progress(r->sources->notes, "describing neighbourhoods", 0, 0);
    fine = fine && neighbourhood_features(graph, &made->targets, first, count, &added) &&
           matrix_join(&dataset->features, width, &added, made->node_of_row) &&
           matrix_join(&made->targets, width, &added, NULL);
    matrix_clear(&added);
    if (width == 0)
        note(r->sources->notes,
             "%s: the features are each node's degree, and its neighbours' mean of that",
             r->scoring->graph);
    else
        note(r->sources->notes,
             "%s: added each node's degree, and its neighbours' means of that and of %d of the "
             "%d features",
             r->scoring->graph, count, width);
    return fine;
}

mint_status scoring_read(const Scoring *scoring, const Sources *sources, ScoringInputs *inputs,
                         mint_error *error) {
    mint_status status;
    Reading r = {scoring, sources, inputs, error, .request = scoring->labelled};
    Names *graph_ids = NULL;
    *inputs = (ScoringInputs){0};
    if (scoring->graph)
        TRY(text_read(scoring->graph, sources->notes, &r.graph_file, error));
    if (scoring->graph && r.request.name) {
        r.request.graph_ids = graph_ids =
            network_sample_ids(&r.graph_file, &scoring->graph_options, GRAPH_MAX_NODES);
        TRY(graph_ids ? MINT_OK : OUT_OF_MEMORY(error));
    }
    if (r.request.name) {
        TRY(read_tables(&r));
        TRY(gather_nodes(&r) ? MINT_OK : OUT_OF_MEMORY(error));
    }
    if (scoring->graph)
        TRY(read_graph(&r));
    if (ties_rows_to_nodes(scoring))
        TRY(label_nodes(&r));
    TRY((r.request.name || make_rows_of_labels(&r)) &&
                find_copies(inputs->dataset, sources->notes) &&
                (!scoring->graph || add_neighbourhoods(&r))
            ? MINT_OK
            : OUT_OF_MEMORY(error));
    matrix_keep_rows(&inputs->targets, r.scored);
done:
    examples_clear(&r.other);
    examples_clear(&r.own);
    examples_clear(&r.labelled);
    names_free(graph_ids);
    text_free(&r.graph_file);
    return status;
}

void scoring_inputs_clear(ScoringInputs *inputs) {
    dataset_free(inputs->dataset);
    matrix_clear(&inputs->targets);
    network_free(&inputs->network);
    free(inputs->node_of_row);
    free(inputs->label);
    *inputs = (ScoringInputs){0};
}
