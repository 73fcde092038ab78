/* Running the outstanding jobs of a plan, each as soon as the one that it needs is done. */
#ifndef MINT_EXPERIMENTS_HARNESS_RUNNER_H
#define MINT_EXPERIMENTS_HARNESS_RUNNER_H

#include "experiments/harness/plan.h"

typedef struct {
    int stage;      /* the earliest that is under way */
    int done, jobs; /* over all stages */
    double seconds_left;
} Progress;

typedef struct {
    int workers;
    void (*show)(void *context, const Progress *progress); /* or NULL */
    void *context;
} RunSettings;

/* On failure the message names the job and the instance, and *failed is that job or NULL. Every
 * job that finished stays in the cache. */
mint_status plan_run(Plan *plan, const RunSettings *settings, const Job **failed,
                     mint_error *error);

/* Fills `order`, which has room for all jobs, with the outstanding ones of a stage, longest first.
 * Returns their number. */
int plan_outstanding(const Plan *plan, int stage, int *order);

/* Appends the rows of all jobs that belong to a result file, in the plan's order. */
mint_status plan_collect(const Plan *plan, const char *file, Records *rows, mint_error *error);

#endif
