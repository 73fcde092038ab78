/* The job behind the loss tables: every policy, at every alpha, on one split's instances. */
#include "experiments/harness/sampler.h"
#include "experiments/tables/design.h"

#include <math.h>

/* Leaves the decision in sampler->removed, and what the solver knows of it in the row. */
static mint_status decide(const Sampler *sampler, const Policy *policy, Alpha alpha,
                          InstanceRow *row, mint_error *error) {
    SolveSettings settings = sampler_settings(sampler, policy->method);
    settings.sdp.check_guarantee = row->variant == VARIANT_PROTOCOL && row->graph < FAMILY_COUNT;
    Solution solution;
    RETURN_IF_FAILED(sampler_decide(sampler, policy, alpha, &settings, &solution, error));
    if (!policy->ignores_alpha) {
        row->objective = solution.loss.total;
        row->bound = solution.lower_bound;
        row->optimal = solution.optimal;
    }
    if (policy->method == METHOD_LP)
        row->ending = (int)solution.lp.ending;
    if (policy->method == METHOD_SDP && settings.sdp.check_guarantee) {
        row->expected = solution.sdp.expected;
        row->guarantee = solution.sdp.guarantee;
    }
    return MINT_OK;
}

static mint_status run_policy(const Sampler *sampler, const Policy *policy, FILE *part,
                              mint_error *error) {
    const Experiment *experiment = sampler->work->experiment;
    const Job *job = sampler->work->job;
    InstanceRow row = {job->variant,     job->data,       job->graph,
                       job->split,       sampler->index,  .policy = policy_column(policy),
                       .objective = NAN, .bound = NAN,    .optimal = -1,
                       .ending = -1,     .expected = NAN, .guarantee = NAN};
    for (int k = 0; k < experiment->alphas; k++) {
        Alpha alpha = experiment->alpha[k];
        if (k == 0 || !policy->ignores_alpha)
            RETURN_IF_FAILED(decide(sampler, policy, alpha, &row, error));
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
    for (int index = 0; index < work->experiment->graphs; index++) {
        TRY(sampler_instance(&sampler, index, error));
        for (const Policy *const *policy = work->job->setup.policy; *policy; policy++)
            TRY(run_policy(&sampler, *policy, part, error));
    }
done:
    sampler_close(&sampler);
    return status;
}

static double cells_cost(const Experiment *experiment, const Job *job) {
    double per_edge = 3e-7;
    for (const Policy *const *policy = job->setup.policy; *policy; policy++) {
        per_edge += (*policy)->method == METHOD_SDP ? 1.5e-7 * experiment->alphas : 0;
        per_edge += (*policy)->method == METHOD_LESS ? 4e-7 : 0;
    }
    return experiment->graphs * typical_edges(job) * per_edge;
}

const JobKind cells_job = {"cells",          STAGE_SOLVES, USES_CELLS,
                           &instance_schema, cells_cost,   .run = run_cells};
