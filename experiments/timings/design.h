/* The running times of the back ends: their rows and jobs. */
#ifndef MINT_EXPERIMENTS_TIMINGS_DESIGN_H
#define MINT_EXPERIMENTS_TIMINGS_DESIGN_H

#include "experiments/harness/plan.h"
#include "experiments/harness/sampler.h"

/* For MINT-SDP and then for MINT-LP: the general solver, and ours. */
enum { TIMED_BACKENDS = 4 };
extern const Backend timed_backends[TIMED_BACKENDS];

/* One back end on one instance. */
typedef struct {
    int data, graph, index, alpha, backend;
    double seconds, bound, objective;
    int integral;
} TimingRow;

extern const Schema timing_schema;

/* The back ends that are tried on the real networks. */
enum {
    TRIED_BACKENDS = SET_OF(BACKEND_CSDP) | SET_OF(BACKEND_LOWRANK) | SET_OF(BACKEND_LESS_GLPK) |
                     SET_OF(BACKEND_LESS_CUTS)
};

enum { TRIAL_SOLVED, TRIAL_TIME, TRIAL_MEMORY };

/* One back end's attempt on a real network. */
typedef struct {
    int graph, backend, outcome;
    double seconds, limit_seconds, limit_gigabytes;
} TrialRow;

extern const Schema trial_schema;

extern const JobKind timing_job; /* data, graph: the back ends but for the set `flags` */
extern const JobKind trial_job;  /* data, graph; `index` is the back end */

/* Under a limit that a general solver would meet everywhere, it is tried on the largest alone. */
bool trial_is_needed(const Experiment *experiment, const Job *job);

/* sampler_decide, by the back end's method. */
mint_status run_backend(const Sampler *sampler, int backend, Alpha alpha, CsdpClock *clock,
                        Solution *solution, mint_error *error);

void timings_plan(Plan *plan);

#endif
