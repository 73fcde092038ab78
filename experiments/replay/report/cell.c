#include "experiments/replay/report/cell.h"

#include "experiments/harness/runner.h"
#include "experiments/replay/jobs.h"
#include "experiments/replay/report/means.h"

#include <stdlib.h>

static const char decisions_part[] = "cell", nodes_part[] = "nodes";

/* The first run is at size.seed. */
static bool list_runs(const ReplaySetting *setting, Records *runs) {
    if (!list_cell_runs(&setting->size, setting->protocol, setting->data, setting->family, runs))
        return false;
    FOR_EACH (DrawRun, run, runs)
        run->rules &= setting->policies |
                      (setting->policies & SET_OF(POLICY_LESS) ? SET_OF(RULE_EXACT_LESS) : 0);
    ((DrawRun *)runs->item)->needs_truth |= setting->with_nodes;
    return true;
}

void replay_setting_plan(const ReplaySetting *setting, Plan *plan) {
    Records runs = {0};
    plan->out_of_memory |= !list_runs(setting, &runs);
    FOR_EACH (const DrawRun, run, &runs) {
        if (!run->rules)
            continue;
        int draw = plan_add_run(plan, &replay_job, run, decisions_part);
        if (draw >= 0 && run == runs.item && setting->with_nodes)
            snprintf(plan->job[draw].file, sizeof plan->job->file, "%s", nodes_part);
    }
    free(runs.item);
}

mint_status replay_setting_cells(const ReplaySetting *setting, const Plan *plan, const Paper *paper,
                                 Cell cell[PAPER_METHODS], Cell *exact_less, mint_error *error) {
    mint_status status = MINT_OK;
    Records runs = {0}, rows = {0};
    Means means = {setting->size, paper, {0}};
    TRY(list_runs(setting, &runs) ? MINT_OK : OUT_OF_MEMORY(error));
    TRY(plan_collect(plan, decisions_part, &rows, error));
    TRY(means_gather(&means, &runs, 1, plan->experiment->alpha, &rows, error));

    const Reading *reading = protocol_reading(setting->protocol);
    Reading exact = with_exact_less(reading);
    CellKey key = {VARIANT_PROTOCOL, setting->data, setting->family,
                   alpha_identify(plan->experiment->alpha[0]), POLICY_LESS};
    if (setting->policies & SET_OF(POLICY_LESS))
        *exact_less = means_cell(&means, &exact, key, false);
    for (key.policy = 0; key.policy < PAPER_METHODS; key.policy++)
        if (setting->policies & SET_OF(key.policy))
            cell[key.policy] = means_cell(&means, reading, key, true);
done:
    free(means.draws.item);
    free(runs.item);
    free(rows.item);
    return status;
}

mint_status replay_setting_save_nodes(const Plan *plan, const char *path, mint_error *error) {
    Records rows = {0};
    mint_status status = plan_collect(plan, nodes_part, &rows, error);
    if (status == MINT_OK)
        status = records_save(&node_list_schema, &rows, path, error);
    free(rows.item);
    return status;
}
