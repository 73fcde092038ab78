/* A run as a list of jobs: what they are, what they are filed under, and which are left to do. */
#ifndef MINT_EXPERIMENTS_HARNESS_PLAN_H
#define MINT_EXPERIMENTS_HARNESS_PLAN_H

#include "experiments/harness/job.h"

/* Start with `Plan plan = {.experiment = &experiment};`. A job comes after the one it needs. */
typedef struct {
    const Experiment *experiment;
    Job *job;
    int jobs;
    size_t capacity;
    bool out_of_memory; /* while adding; plan_find_outstanding reports it */

    /* Set by plan_find_outstanding: why each file cannot be had, or an empty message. */
    mint_error missing[SOURCE_COUNT];
} Plan;

void plan_free(Plan *plan);

/* Adds a complete job, unless the plan has one of that name. Returns its index, or -1 when memory
 * runs out. */
int plan_append(Plan *plan, const Job *job);

/* The same for the job that builds a data set's features. `own` is for DATA_FILE. */
int plan_add_features(Plan *plan, int data, const OwnData *own);

/* Adds a job of the last stage, and the pool and features that it needs unless the plan has them.
 * The caller gives kind, variant, data, graph, split, index and setup; `file` is a format. */
void plan_add(Plan *plan, Job job, const char *file, ...) PRINTF_LIKE(3);

/* A job under the protocol, with the data that the paper's maps give this graph. */
Job protocol_job(const JobKind *kind, int graph);

/* Makes the pools that the plan has so far part of its results. */
void plan_keep_pools(Plan *plan);

typedef struct {
    const char *only; /* the name of the one job that is wanted; NULL wants every result */
    bool force;       /* whether to ignore finished parts; with `only`, just that job's */
    bool may_skip;    /* whether a missing file skips its jobs, or is an error */
} Demand;

/* Gives each job its key and state. Data files are looked for, and fetched, only if an outstanding
 * job needs them; where they cannot be had, stored rows stand in if there are any. */
mint_status plan_find_outstanding(Plan *plan, const Demand *demand, mint_error *error);

/* The key of a job whose prerequisite has its own: a checksum of all that affects its part. */
mint_status job_derive_key(const Plan *plan, Job *job, mint_error *error);

#endif
