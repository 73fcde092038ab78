/* Building the list of jobs. */
#include "experiments/harness/plan.h"

#include "core/memory.h"

#include <stdarg.h>
#include <string.h>

void plan_free(Plan *plan) {
    free(plan->job);
}

static int append(Plan *plan, const Job *job) {
    if (!RESERVE(plan->job, plan->capacity, plan->jobs + 1)) {
        plan->out_of_memory = true;
        return -1;
    }
    plan->job[plan->jobs] = *job;
    return plan->jobs++;
}

int plan_append(Plan *plan, const Job *job) {
    for (int k = plan->jobs - 1; k >= 0; k--)
        if (plan->job[k].kind == job->kind && plan->job[k].split == job->split &&
            strcmp(plan->job[k].name, job->name) == 0)
            return k;
    return append(plan, job);
}

int plan_add_features(Plan *plan, int data) {
    static const SourceSet sources[DATA_COUNT] = {
        [DATA_SPAM] = SOURCE_BIT(SOURCE_SPAM),
        [DATA_HATE] = SOURCE_BIT(SOURCE_HATE) | SOURCE_BIT(SOURCE_STOPWORDS) |
                      SOURCE_BIT(SOURCE_VADER) | SOURCE_BIT(SOURCE_TAGGER)};
    Job features = {.kind = &features_job, .data = data, .needs = -1, .sources = sources[data]};
    snprintf(features.name, sizeof features.name, "features/%s", data_names[data]);
    return plan_append(plan, &features);
}

static int add_pool(Plan *plan, int data, const Recipe *recipe, int split) {
    Job pool = {.kind = &pool_job, .data = data, .split = split, .setup.recipe = *recipe};
    pool.needs = plan_add_features(plan, data);
    const char *stored = stored_pool_name(data, recipe);
    snprintf(pool.name, sizeof pool.name, "pool/%s/%d", stored ? stored : data_names[data], split);
    if (stored)
        snprintf(pool.stand_in, sizeof pool.stand_in, "pools/%s.csv.gz", stored);
    return plan_append(plan, &pool);
}

void plan_add(Plan *plan, Job job, const char *file, ...) {
    va_list arguments;
    va_start(arguments, file);
    vsnprintf(job.file, sizeof job.file, file, arguments);
    va_end(arguments);
    snprintf(job.name, sizeof job.name, "%s/%s/%s/%s/%d/%d", job.kind->name,
             job.setup.name ? job.setup.name : "protocol", data_names[job.data],
             graph_names[job.graph], job.split, job.index);
    job.needs =
        job.data == DATA_SCORES ? -1 : add_pool(plan, job.data, &job.setup.recipe, job.split);
    if (graph_source(job.graph) != SOURCE_COUNT)
        job.sources |= SOURCE_BIT(graph_source(job.graph));
    append(plan, &job);
}

Job protocol_job(const JobKind *kind, int graph) {
    return (Job){
        .kind = kind, .data = graph_default_data(graph), .graph = graph, .setup = PROTOCOL_SETUP};
}

void plan_keep_pools(Plan *plan) {
    for (Job *job = plan->job; job < plan->job + plan->jobs; job++)
        if (job->kind == &pool_job)
            memcpy(job->file, job->stand_in, sizeof job->file);
}
