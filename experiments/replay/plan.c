/* From runs to jobs. */
#include "experiments/replay/jobs.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* The key goes into `data`, `variant`, `split` and `seed`. For a draw, `index` tells whether P is
 * needed; for the other kinds it holds the graphs above the bits of the families. */
static Job job_of(const JobKind *kind, const DrawRun *run) {
    DrawKey key = run->key;
    Job job = {kind, key.models, key.data, .split = key.order, .seed = key.seed};
    int length = snprintf(job.name, sizeof job.name, "%s/%s/%s/%" PRIu32 "/%d", kind->name,
                          data_names[key.data], models_names[key.models], key.seed, key.order);
    char *rest = job.name + length;
    size_t capacity = sizeof job.name - (size_t)length;
    if (kind == &draw_job) {
        job.index = run->needs_truth;
        snprintf(rest, capacity, "%s", run->needs_truth ? "" : "/estimate");
        return job;
    }
    job.index = run->graphs << FAMILY_COUNT | (int)run->families;
    job.flags = run->rules;
    snprintf(rest, capacity, "/%s/%d",
             run->families == ALL_FAMILIES ? "all" : graph_names[__builtin_ctz(run->families)],
             run->graphs);
    return job;
}

DrawRun job_run(const Job *job) {
    DrawRun run = {.key = {job->data, job->variant, job->split, (uint32_t)job->seed}};
    if (job->kind == &draw_job) {
        run.needs_truth = job->index;
    } else {
        run.graphs = job->index >> FAMILY_COUNT;
        run.families = (unsigned)job->index & ALL_FAMILIES;
        run.rules = job->flags;
    }
    return run;
}

/* The selection builds the features for itself, as a job between them and the draws would need a
 * stage of its own. */
static int add_data(Plan *plan, DrawKey key) {
    int features = plan_add_features(plan, key.data, NULL);
    if (features < 0 || !is_selected(key))
        return features;
    return plan_append(plan, &(Job){&selection_job, .data = key.data, .name = "selection/hate",
                                    .needs = -1, .sources = plan->job[features].sources});
}

int plan_add_run(Plan *plan, const JobKind *kind, const DrawRun *run, const char *file) {
    Job job = job_of(kind, run);
    snprintf(job.file, sizeof job.file, "%s", file);
    if (run->key.models == MODELS_POOL) {
        plan_add(plan, job, "%s", file); /* BA-1 and split 0 */
        return -1;
    }
    Job draw = job_of(&draw_job, run);
    draw.needs = MINT_HAS_LBFGSB ? add_data(plan, run->key) : -1;
    draw.lacks =
        MINT_HAS_LBFGSB ? NULL : "this build lacks L-BFGS-B, which the authors' learner needs";
    snprintf(draw.stand_in, sizeof draw.stand_in, "%s", nodes_file(draw.data));
    job.needs = plan_append(plan, &draw);
    plan_append(plan, &job);
    return job.needs;
}

void replay_plan(Plan *plan) {
    ReplaySize size =
        replay_size(AUTHORS_SEED, replay_splits(plan->experiment->splits, MINT_HAS_LBFGSB),
                    plan->experiment->graphs);
    Records runs = {0};
    plan->out_of_memory |= !list_all_runs(&size, &runs);
    FOR_EACH (const DrawRun, run, &runs) {
        int draw = plan_add_run(plan, &replay_job, run, DECISIONS_FILE);
        if (draw >= 0)
            memcpy(plan->job[draw].file, plan->job[draw].stand_in, sizeof plan->job->file);
    }
    free(runs.item);
    for (int data = 0; data < PAPER_DATA; data++) {
        DrawRun run = inexact_run(&size, data);
        plan_add_run(plan, &inexact_job, &run, INEXACT_FILE);
    }
}
