/* models.md: how good the learned probabilities are. */
#include "experiments/harness/report/page.h"
#include "experiments/tables/report/models.h"

static const char template[] = {
#include "experiments/tables/report/models.md.inc"
};

mint_status models_page_save(const Tables *tables, const Store *store, mint_error *error) {
    Facts *facts = facts_new();
    for (int k = 0; k < PAPER_DATA * MODELS; k++) {
        ModelRow sum = {.data = k / MODELS, .model = k % MODELS};
        FOR_EACH (const ModelRow, row, &tables->models)
            if (row->data == sum.data && row->model == sum.model) {
                sum.auc += row->auc;
                sum.log_loss += row->log_loss;
                sum.brier += row->brier;
                sum.theta += row->theta;
                sum.mean_p += row->mean_p;
            }
        Facts *model = fact_item(facts, "models");
        fact_text(model, "data", "%s", data_titles[sum.data]);
        fact_text(model, "model", "%s", model_names[sum.model]);
        fact_number(model, "auc", sum.auc / tables->splits);
        fact_number(model, "log_loss", sum.log_loss / tables->splits);
        fact_number(model, "brier", sum.brier / tables->splits);
        fact_number(model, "theta", sum.theta / tables->splits);
        fact_number(model, "mean_p", sum.mean_p / tables->splits);
    }
    return page_fill(store, "models.md", template, facts, error);
}
