/* models.md: how good the learned probabilities are. */
#include "experiments/harness/report/markdown.h"
#include "experiments/tables/report/models.h"

void write_models_page(const void *content, FILE *out) {
    const Tables *tables = content;
    fprintf(
        out,
        "# Model quality\n\n"
        "A loss is only as good as the probabilities behind it. Under protocol `paper` two "
        "models are learned from each split of the data: P-hat, by which the methods decide, and "
        "P, learned from more rows, by which decisions are scored.\n\n"
        "These are means over the splits, measured on rows that neither model was trained on. "
        "AUC is the chance that a malicious row scores above a benign one; lower is better for "
        "log-loss and Brier score. Theta is the Baseline's threshold, fitted on the model's "
        "training rows.\n");
    markdown_table(out, 1,
                   "Model | AUC | Log-loss | Brier score | Theta | Mean p at 10%% malicious");
    double splits = tables->splits;
    for (int k = 0; k < PAPER_DATA * MODELS; k++) {
        ModelRow mean = {.data = k / MODELS, .model = k % MODELS};
        FOR_EACH (const ModelRow, row, &tables->models)
            if (row->data == mean.data && row->model == mean.model) {
                mean.auc += row->auc / splits;
                mean.log_loss += row->log_loss / splits;
                mean.brier += row->brier / splits;
                mean.theta += row->theta / splits;
                mean.mean_p += row->mean_p / splits;
            }
        fprintf(out, "| %s, %s | %.3f | %.3f | %.4f | %.3f | %.3f |\n", data_titles[mean.data],
                model_names[mean.model], mean.auc, mean.log_loss, mean.brier, mean.theta,
                mean.mean_p);
    }
    fprintf(out, "\n![Predicted probability against the observed share of malicious rows]"
                 "(calibration.png)\n");
}
