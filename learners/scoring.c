#include "learners/scoring.h"

#include "formats/labels.h"
#include "learners/quality.h"
#include "learners/scoring_inputs.h"

#include <math.h>
#include <string.h>

/* An AUC is taken for chance unless it is so many standard errors above 0.5. */
static const double SIGNIFICANT = 2;

/* Under chance the AUC has the variance (n + 1) / (12 n1 n0) (Mann and Whitney 1947). Copies are no
 * further evidence, so each class counts at its effective size (Kish), with a row and its copies as
 * one of greater weight. `size` is zeroed work space. */
static double chance_error(const Dataset *dataset, int *size) {
    double count[2] = {0}, squares[2] = {0};
    for (int k = 0; k < dataset->features.rows; k++)
        size[dataset->original[k]]++;
    for (int k = 0; k < dataset->features.rows; k++) {
        count[dataset->malicious[k]]++;
        squares[dataset->malicious[k]] += size[dataset->original[k]];
    }
    double n0 = count[0] * count[0] / squares[0], n1 = count[1] * count[1] / squares[1];
    return sqrt((n0 + n1 + 1) / (12 * n0 * n1));
}

static void note_calibration(const Notes *notes, const char *who, const Quality *quality) {
    note(notes, "%s: mean score %.3f, share malicious %.3f, calibration error %.3f (0 is perfect)",
         who, quality->mean_score, quality->base_rate, quality->calibration_error);
    if (quality_is_biased(quality))
        note(notes, "warning: their scores are too %s, which will mislead a decision about them",
             quality->mean_score < quality->base_rate ? "low" : "high");
}

static mint_status report_rows(const Dataset *dataset, const Predictions *predictions,
                               const Notes *notes, double *auc, mint_error *error) {
    Quality quality;
    int rows = dataset->features.rows;
    RETURN_IF_FAILED(
        quality_measure(rows, dataset->malicious, predictions->held_out, &quality, error));
    int *size = NEW(int, rows);
    if (!size)
        return OUT_OF_MEMORY(error);
    *auc = quality.auc;
    note(notes, "cross-validated AUC %.3f (0.5 is chance, 1 is perfect)", *auc);
    if (predictions->columns == 0)
        note(notes, "warning: every feature is constant, so the model has learned nothing, and "
                    "each score is the base rate");
    else if (*auc < 0.5 + SIGNIFICANT * chance_error(dataset, size))
        note(notes,
             "warning: on %d labelled rows that AUC could be chance, so the model may have "
             "learned nothing; do not remove nodes by these scores",
             rows);
    note_calibration(notes, PHRASE("the %d labelled rows", rows), &quality);
    free(size);
    return MINT_OK;
}

static mint_status report_hubs(const ScoringInputs *in, const double *held_out, const Notes *notes,
                               mint_error *error) {
    mint_status status;
    const Graph *graph = in->network.graph;
    NetworkQuality quality;
    signed char *label = NEW(signed char, graph->nodes);
    double *p = NEW(double, graph->nodes);
    TRY(label && p ? MINT_OK : OUT_OF_MEMORY(error));
    memset(label, LABEL_UNKNOWN, (size_t)graph->nodes);
    for (int k = 0; k < in->dataset->features.rows; k++) {
        label[in->node_of_row[k]] = (signed char)in->dataset->malicious[k];
        p[in->node_of_row[k]] = held_out[k];
    }
    TRY(quality_on_network(graph, label, p, &quality, error));
    note_calibration(notes,
                     PHRASE("the %d labelled hub%s, of degree %d or more", quality.hubs.rows,
                            plural(quality.hubs.rows), quality.hub_degree),
                     &quality.hubs);
    if (!isnan(quality.degree_log_loss))
        note(notes, "cross-validated log-loss, weighted by degree, %.3f (0 is perfect)",
             quality.degree_log_loss);
done:
    free(label);
    free(p);
    return status;
}

/* Gives the labelled nodes their labels. With --apply, only its rows are scored. */
static void trust(const Scoring *scoring, const ScoringInputs *in, const Notes *notes, double *p) {
    int nodes = scoring->apply ? in->targets.rows : names_count(in->network.names), trusted = 0;
    for (int i = 0; i < nodes; i++)
        if (in->label[i] != LABEL_UNKNOWN) {
            p[i] = in->label[i];
            trusted++;
        }
    note(notes,
         "%d labelled node%s exactly 0 or 1%s. Do not judge these scores, or a decision made from "
         "them, by the labels that made them; the figures above were measured with each fold's "
         "labels hidden",
         trusted, trusted == 1 ? " scores" : "s score",
         scoring->graph ? ", and the labels are features of the neighbours" : "");
}

mint_status score_rows(const Scoring *scoring, const Sources *sources, ScoredRows *scored,
                       mint_error *error) {
    mint_status status;
    ScoringInputs in;
    Predictions predictions = {0};
    *scored = (ScoredRows){0};
    TRY(scoring_read(scoring, sources, &in, error));
    if (scoring->training.recipe.no_selection && in.dataset->text_columns == 0)
        note(sources->notes, "%s has no effect without a text", SETTING("no-selection"));
    const Graph *graph = in.network.graph;
    const Learning learning = {in.dataset, &in.targets, graph, in.node_of_row,
                               graph && scoring->trust_labels ? in.label : NULL};
    int nodes = names_count(in.network.names), rows = in.dataset->features.rows;
    double *p = predictions.target = scored->p = NEW(double, nodes);
    predictions.held_out = NEW(double, rows);
    TRY(p && predictions.held_out ? MINT_OK : OUT_OF_MEMORY(error));
    TRY(cross_fit(&learning, &scoring->training, sources->notes, &predictions, error));
    TRY(report_rows(in.dataset, &predictions, sources->notes, &scored->auc, error));
    if (graph)
        TRY(report_hubs(&in, predictions.held_out, sources->notes, error));

    for (int k = 0; !scoring->apply && k < rows; k++)
        p[in.node_of_row[k]] = predictions.held_out[k];
    for (int i = 0; i < nodes; i++)
        if (i >= in.targets.rows || (in.network.item && in.network.item[i]))
            p[i] = NAN;
    if (scoring->trust_labels)
        trust(scoring, &in, sources->notes, p);
    scored->ids = in.network.names;
    in.network.names = NULL;
done:
    free(predictions.held_out);
    scoring_inputs_clear(&in);
    return status;
}

void scored_rows_clear(ScoredRows *scored) {
    names_free(scored->ids);
    free(scored->p);
    *scored = (ScoredRows){0};
}
