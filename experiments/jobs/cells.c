/* The job behind the loss tables: every policy, at every alpha, on one split's instances. */
#include "experiments/jobs/sampler.h"

#include <math.h>
#include <string.h>

static bool depends_on_alpha(int policy) {
    return policy >= METHOD_SDP && policy <= POLICY_FLOOR;
}

/* Leaves the decision in sampler->removed, and what the solver knows of it in the row. */
static mint_status decide(const Sampler *sampler, Alpha alpha, InstanceRow *row,
                          mint_error *error) {
    int policy = row->policy;
    sampler_announce(sampler, policy_names[policy], &alpha);
    if (policy == POLICY_NOTHING || policy == POLICY_EVERYTHING) {
        memset(sampler->removed, policy == POLICY_EVERYTHING,
               (size_t)sampler->graph->nodes * sizeof(bool));
        return MINT_OK;
    }
    Instance instance = sampler_estimated(sampler, alpha);
    if (policy == POLICY_FLOOR)
        instance.p = sampler->truth;
    SolveSettings settings =
        sampler_settings(sampler, policy == POLICY_FLOOR ? METHOD_EXACT : (Method)policy);
    settings.sdp.check_guarantee = row->variant == VARIANT_PROTOCOL && row->graph < FAMILY_COUNT;
    Solution solution;
    RETURN_IF_FAILED(sampler_solve(sampler, &instance, &settings, &solution, error));

    if (depends_on_alpha(policy)) {
        row->objective = solution.loss.total;
        row->bound = solution.lower_bound;
        row->optimal = solution.optimal;
    }
    if (policy == METHOD_LP)
        row->ending = (int)solution.lp.ending;
    if (policy == METHOD_SDP && settings.sdp.check_guarantee) {
        row->expected = solution.sdp.expected;
        row->guarantee = solution.sdp.guarantee;
    }
    return MINT_OK;
}

static mint_status run_policy(const Sampler *sampler, int policy, FILE *part, mint_error *error) {
    const Study *study = sampler->work->study;
    const Job *job = sampler->work->job;
    InstanceRow row = {job->variant,   job->data,        job->graph,       job->split,
                       sampler->index, .policy = policy, .objective = NAN, .bound = NAN,
                       .optimal = -1,  .ending = -1,     .expected = NAN,  .guarantee = NAN};
    for (int k = 0; k < study->alphas; k++) {
        Alpha alpha = study->alpha[k];
        if (k == 0 || depends_on_alpha(policy))
            RETURN_IF_FAILED(decide(sampler, alpha, &row, error));
        row.alpha = alpha_identify(alpha);
        row.loss = sampler_true_loss(sampler, alpha, sampler->removed).total;
        row.removed = count_removed(sampler->graph->nodes, sampler->removed);
        record_write(&instance_schema, &row, part);
    }
    return MINT_OK;
}

static mint_status run_cells(const Work *work, FILE *part, mint_error *error) {
    mint_status status = MINT_OK;
    Sampler sampler;
    TRY(sampler_open(&sampler, work, error));
    for (int index = 0; index < work->study->graphs; index++) {
        TRY(sampler_instance(&sampler, index, error));
        for (int policy = 0; policy < POLICY_COUNT; policy++)
            if (work->job->setup.policies & SET_OF(policy))
                TRY(run_policy(&sampler, policy, part, error));
    }
done:
    sampler_close(&sampler);
    return status;
}

static double cells_cost(const Study *study, const Job *job) {
    double per_edge = job->setup.policies & SET_OF(METHOD_SDP) ? 1.5e-7 * study->alphas : 0;
    per_edge += job->setup.policies & SET_OF(METHOD_LESS) ? 7e-7 : 3e-7;
    return study->graphs * typical_edges(study, job->graph) * per_edge;
}

const JobKind cells_job = {"cells",          STAGE_SOLVES, USES_CELLS,
                           &instance_schema, cells_cost,   .run = run_cells};
