#include "experiments/timings/design.h"

#include "algorithms/sdp/csdp_program.h"

const Backend timed_backends[] = {BACKEND_CSDP, BACKEND_LOWRANK, BACKEND_GLPK, BACKEND_FLOW};

static const char *const outcome_names[] = {"solved", "time", "memory", NULL};

/* clang-format off */
#define ROW TimingRow
const Schema timing_schema = SCHEMA(
    WORD_FIELD(data, data_names), WORD_FIELD(graph, graph_names), INT_FIELD(index),
    WORD_FIELD(alpha, alpha_names), WORD_FIELD(backend, backend_names),
    REAL_FIELD(seconds, 4), REAL_FIELD(bound, 15), REAL_FIELD(objective, 15),
    OPTIONAL_FIELD(integral, FIELD_INT, 0, NULL));
#undef ROW

#define ROW TrialRow
const Schema trial_schema = SCHEMA(
    WORD_FIELD(graph, graph_names), WORD_FIELD(backend, backend_names),
    WORD_FIELD(outcome, outcome_names), OPTIONAL_FIELD(seconds, FIELD_REAL, 4, NULL),
    REAL_FIELD(limit_seconds, 6), REAL_FIELD(limit_gigabytes, 6));
#undef ROW
/* clang-format on */

mint_status run_backend(const Sampler *sampler, int backend, Alpha alpha, CsdpClock *clock,
                        Solution *solution, mint_error *error) {
    Policy policy = *policy_named(method_names[backend_methods[backend]]);
    policy.name = backend_names[backend];
    SolveSettings settings = sampler_settings(sampler, policy.method);
    backend_select((Backend)backend, &settings);
    settings.sdp.csdp_clock = clock;
    SdpBackend any_size = sdp_csdp; /* a trial should meet real limits, not our refusal */
    any_size.max_nodes = INT_MAX;
    if (backend == BACKEND_CSDP)
        settings.sdp.backend = &any_size;
    return sampler_decide(sampler, &policy, alpha, &settings, solution, error);
}

void timings_plan(Plan *plan) {
    unsigned absent = csdp_is_installed() ? 0 : SET_OF(BACKEND_CSDP);
    if (absent)
        note(plan->experiment->sources.notes,
             "the program csdp is not on the PATH, so CSDP is not timed; no loss depends on it");
    for (int data = 0; data < PAPER_DATA; data++)
        for (int family = 0; family < FAMILY_COUNT; family++) {
            Job job = protocol_job(&timing_job, family);
            job.data = data;
            job.flags = absent;
            plan_add(plan, job, "timings/backends.csv");
        }
    for (int k = 0; k < REAL_NETWORKS && plan->experiment->trial_seconds > 0; k++)
        for (Job job = protocol_job(&trial_job, real_networks[k]); job.index < BACKEND_COUNT;
             job.index++)
            if (TRIED_BACKENDS & ~absent & SET_OF(job.index) &&
                trial_is_needed(plan->experiment, &job))
                plan_add(plan, job, "timings/%s.csv", graph_names[job.graph]);
}
