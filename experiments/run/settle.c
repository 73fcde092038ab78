/* Finding out which jobs are outstanding, and whether their data can be had. */
#include "experiments/run/plan.h"

#include "experiments/report/manifest.h"
#include "experiments/run/cache.h"
#include "formats/output.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Marks a job done or outstanding; in the latter case the job that it needs is wanted too. */
static mint_status want(Plan *plan, int index, const Demand *demand, mint_error *error) {
    bool force = demand->force;
    for (; index >= 0 && plan->job[index].state == JOB_UNNEEDED; index = plan->job[index].needs) {
        Job *job = &plan->job[index];
        Part part = {0};
        mint_status status =
            force ? MINT_UNAVAILABLE : cache_read(plan->study->sources.cache, job, &part, error);
        free(part.bytes);
        job->state = status == MINT_OK ? JOB_DONE : JOB_OUTSTANDING;
        job->damaged = status == MINT_FAILED;
        if (!job->damaged && status != MINT_UNAVAILABLE)
            return status;
        force &= !demand->only;
    }
    return MINT_OK;
}

static mint_status find_outstanding(Plan *plan, const Demand *demand, mint_error *error) {
    for (int k = 0; k < plan->jobs; k++) {
        plan->job[k].state = JOB_UNNEEDED;
        RETURN_IF_FAILED(job_derive_key(plan, &plan->job[k], error));
    }
    bool any = false;
    for (int k = 0; k < plan->jobs; k++) {
        const Job *job = &plan->job[k];
        if (demand->only ? strcmp(job->name, demand->only) == 0 : job->file[0] != '\0') {
            RETURN_IF_FAILED(want(plan, k, demand, error));
            any = true;
        }
    }
    if (demand->only && !any)
        return FAIL(error, MINT_BAD_INPUT,
                    "there is no job '%s' under these settings; the first is %s and the last %s",
                    demand->only, plan->job[0].name, plan->job[plan->jobs - 1].name);
    return MINT_OK;
}

/* Looks for a file once at most. That it cannot be had goes into plan->missing, and is no error. */
static mint_status look_for(Plan *plan, SourceId id, bool *looked, mint_error *error) {
    if (looked[id])
        return MINT_OK;
    looked[id] = true;
    char path[PATH_MAX];
    mint_status status = source_locate(&plan->study->sources, &source_catalog[id], path, error);
    if (status != MINT_UNAVAILABLE)
        return status;
    plan->missing[id] = *error;
    return MINT_OK;
}

static mint_status use_stored_pools(Plan *plan, int data, const mint_error *why,
                                    mint_error *error) {
    char path[PATH_MAX];
    RETURN_IF_FAILED(path_format(path, error, "%s/results", plan->study->resources));
    RETURN_IF_FAILED(manifest_check_format(path, error));
    for (Job *job = plan->job; job < plan->job + plan->jobs; job++) {
        if (job->kind != &pool_job || job->data != data)
            continue;
        if (stored_pool_path(plan->study, job, path, NULL) != MINT_OK || access(path, R_OK) != 0)
            return FAIL(error, MINT_UNAVAILABLE,
                        "%s\nNo stored pools can stand in for it with these settings.",
                        why->message);
        job->stored = true;
        job->needs = -1;
    }
    note(plan->study->sources.notes,
         "the raw %s data cannot be had; using the stored pools in %s/results/pools",
         data_titles[data], plan->study->resources);
    return MINT_OK;
}

static mint_status settle_data(Plan *plan, const Demand *demand, bool *looked, mint_error *error) {
    for (int k = 0; k < plan->jobs; k++) {
        const Job *job = &plan->job[k];
        if (job->kind != &features_job || job->state != JOB_OUTSTANDING)
            continue;
        for (const SourceId *id = data_sources(job->data); *id != SOURCE_COUNT; id++) {
            RETURN_IF_FAILED(look_for(plan, *id, looked, error));
            if (plan->missing[*id].message[0]) {
                RETURN_IF_FAILED(use_stored_pools(plan, job->data, &plan->missing[*id], error));
                RETURN_IF_FAILED(find_outstanding(plan, demand, error));
                break;
            }
        }
    }
    return MINT_OK;
}

static mint_status settle_graphs(Plan *plan, const Demand *demand, bool *looked,
                                 mint_error *error) {
    for (Job *job = plan->job; job < plan->job + plan->jobs; job++) {
        SourceId id = graph_source(job->graph);
        if (job->state != JOB_OUTSTANDING || id == SOURCE_COUNT)
            continue;
        RETURN_IF_FAILED(look_for(plan, id, looked, error));
        if (!plan->missing[id].message[0])
            continue;
        if (!demand->may_skip || demand->only)
            return FAIL(error, MINT_UNAVAILABLE, "%s", plan->missing[id].message);
        job->state = JOB_SKIPPED;
    }
    return MINT_OK;
}

mint_status plan_settle(Plan *plan, const Demand *demand, mint_error *error) {
    if (plan->out_of_memory)
        return OUT_OF_MEMORY(error);
    bool looked[SOURCE_COUNT] = {false};
    RETURN_IF_FAILED(find_outstanding(plan, demand, error));
    RETURN_IF_FAILED(settle_data(plan, demand, looked, error));
    for (const Job *job = plan->job; job < plan->job + plan->jobs; job++)
        if (job->state == JOB_OUTSTANDING && job->damaged)
            note(plan->study->sources.notes, "the cached part of %s is damaged; computing it again",
                 job->name);
    return settle_graphs(plan, demand, looked, error);
}
