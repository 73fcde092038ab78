/* Finding out which jobs are outstanding, and whether their data can be had. */
#include "experiments/harness/plan.h"

#include "experiments/harness/cache.h"
#include "experiments/harness/manifest.h"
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
        mint_status status = force ? MINT_UNAVAILABLE
                                   : cache_read(plan->experiment->sources.cache, job, &part, error);
        free(part.bytes);
        job->state = status == MINT_OK ? JOB_DONE : JOB_OUTSTANDING;
        job->cached = status == MINT_OK;
        job->damaged = status == MINT_FAILED;
        if (!job->damaged && status != MINT_UNAVAILABLE)
            return status;
        force &= !demand->only;
    }
    return MINT_OK;
}

static mint_status mark_outstanding(Plan *plan, const Demand *demand, mint_error *error) {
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

/* Looks for the job's own files, each once at most. The first that cannot be had goes into
 * plan->missing, and is no error. */
static mint_status look_for_sources(Plan *plan, Job *job, SourceSet *looked, mint_error *error) {
    for (int id = 0; id < SOURCE_COUNT && !job->unread; id++) {
        if (job->sources & ~*looked & SOURCE_BIT(id)) {
            char path[PATH_MAX];
            *looked |= SOURCE_BIT(id);
            mint_status status =
                source_locate(&plan->experiment->sources, &source_catalog[id], path, error);
            if (status == MINT_UNAVAILABLE)
                plan->missing[id] = *error;
            else if (status != MINT_OK)
                return status;
        }
        if (job->sources & SOURCE_BIT(id) && plan->missing[id].message[0])
            job->unread = job->sources;
    }
    return MINT_OK;
}

static const char *why_unread(const Plan *plan, const Job *job) {
    int id = 0;
    while (!(job->unread & SOURCE_BIT(id) && plan->missing[id].message[0]))
        id++;
    return plan->missing[id].message;
}

static mint_status use_stand_in(const Plan *plan, Job *job, mint_error *error) {
    char path[PATH_MAX];
    RETURN_IF_FAILED(stand_in_path(plan->experiment, job, path, error));
    if (!job->stand_in[0] || access(path, R_OK) != 0)
        return FAIL(error, MINT_UNAVAILABLE,
                    "%s\nNo stored %ss can stand in for it with these settings.",
                    job->lacks ? job->lacks : why_unread(plan, job), job->kind->name);
    job->stored = true;
    job->needs = -1;
    for (const Job *earlier = plan->job; earlier < job; earlier++)
        if (earlier->stored && earlier->kind == job->kind &&
            (job->lacks || earlier->data == job->data))
            return MINT_OK;
    RETURN_IF_FAILED(path_format(path, error, "%s/results", plan->experiment->resources));
    const Notes *notes = plan->experiment->sources.notes;
    if (job->lacks)
        note(notes, "%s; using the stored %ss in %s", job->lacks, job->kind->name, path);
    else
        note(notes, "the raw %s data cannot be had; using the stored %ss in %s",
             data_titles[job->data], job->kind->name, path);
    return manifest_check_format(path, error);
}

/* A lack of data passes from a job to those that need it, until stored rows stand in. Since that
 * changes the keys of later jobs, and so which are outstanding, it goes stage by stage. */
static mint_status trace_missing_data(Plan *plan, const Demand *demand, mint_error *error) {
    SourceSet looked = 0;
    for (int stage = STAGE_FEATURES; stage <= LAST_STAGE; stage++) {
        bool keys_change = false;
        for (Job *job = plan->job; job < plan->job + plan->jobs; job++) {
            if (job->kind->stage != stage)
                continue;
            if (job->needs >= 0 && !plan->job[job->needs].stored)
                job->unread = plan->job[job->needs].unread;
            if (job->state == JOB_OUTSTANDING)
                RETURN_IF_FAILED(look_for_sources(plan, job, &looked, error));
            if (job->lacks || (job->unread && (job->stand_in[0] || job->kind == &pool_job))) {
                RETURN_IF_FAILED(use_stand_in(plan, job, error));
                keys_change = true;
            }
        }
        if (keys_change)
            RETURN_IF_FAILED(mark_outstanding(plan, demand, error));
    }
    return MINT_OK;
}

mint_status plan_find_outstanding(Plan *plan, const Demand *demand, mint_error *error) {
    if (plan->out_of_memory)
        return OUT_OF_MEMORY(error);
    RETURN_IF_FAILED(mark_outstanding(plan, demand, error));
    RETURN_IF_FAILED(trace_missing_data(plan, demand, error));
    for (Job *job = plan->job; job < plan->job + plan->jobs; job++) {
        if (job->state != JOB_OUTSTANDING)
            continue;
        if (job->damaged)
            note(plan->experiment->sources.notes,
                 "the cached part of %s is damaged; computing it again", job->name);
        if (!job->unread || job->stored)
            continue;
        if (!demand->may_skip || demand->only)
            return FAIL(error, MINT_UNAVAILABLE, "%s", why_unread(plan, job));
        job->state = JOB_SKIPPED;
    }
    return MINT_OK;
}
