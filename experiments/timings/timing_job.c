/* The job that times every back end on the first split's first instances, in processor seconds. */
#include "experiments/timings/design.h"

/* Enough for the claims on speed: each mean is over 12 solves, and their rule allows a factor of
 * two. */
enum { TIMED_GRAPHS = 1 };

static mint_status time_backends(const Sampler *sampler, Alpha alpha, FILE *part,
                                 mint_error *error) {
    const Job *job = sampler->work->job;
    for (int k = 0; k < TIMED_BACKENDS; k++) {
        Backend backend = timed_backends[k];
        if (job->flags & SET_OF(backend))
            continue;
        Solution solution;
        CsdpClock clock = {0};
        double started = cpu_seconds();
        RETURN_IF_FAILED(run_backend(sampler, backend, alpha, &clock, &solution, error));
        TimingRow row = {job->data,
                         job->graph,
                         sampler->index,
                         alpha_identify(alpha),
                         backend,
                         cpu_seconds() - started + clock.correction,
                         solution.lower_bound,
                         solution.loss.total,
                         backend_methods[backend] == METHOD_LP ? solution.lp.half_nodes == 0 : -1};
        record_write(&timing_schema, &row, part);
    }
    return MINT_OK;
}

static mint_status run_timing(const Work *work, FILE *part, mint_error *error) {
    mint_status status = MINT_OK;
    Sampler sampler;
    TRY(sampler_open(&sampler, work, error));
    for (int index = 0; index < TIMED_GRAPHS; index++) {
        TRY(sampler_instance(&sampler, index, error));
        for (int k = 0; k < work->experiment->alphas; k++)
            TRY(time_backends(&sampler, work->experiment->alpha[k], part, error));
    }
done:
    sampler_close(&sampler);
    return status;
}

static double timing_cost(const Experiment *experiment, const Job *job) {
    return TIMED_GRAPHS * experiment->alphas * (0.045 + 3.5e-5 * typical_edges(job));
}

const JobKind timing_job = {"timing",       STAGE_SOLVES, USES_CELLS,
                            &timing_schema, timing_cost,  .run = run_timing};
