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

/* The newest come first, as a job mostly needs a recent one. */
static int find(const Plan *plan, const Job *job) {
    int k = plan->jobs - 1;
    while (k >= 0 && (plan->job[k].kind != job->kind || plan->job[k].split != job->split ||
                      strcmp(plan->job[k].name, job->name) != 0))
        k--;
    return k;
}

int plan_append(Plan *plan, const Job *job) {
    int found = find(plan, job);
    return found >= 0 ? found : append(plan, job);
}

static const char *tag_of_data(int data, const OwnData *own) {
    return data == DATA_FILE ? own->tag : data_names[data];
}

const char *data_tag(const Job *job) {
    return tag_of_data(job->data, job->setup.own_data);
}

const char *graph_tag(const Job *job) {
    return job->graph == GRAPH_FILE ? job->setup.own_graph->tag : graph_names[job->graph];
}

int plan_add_features(Plan *plan, int data, const OwnData *own) {
    static const SourceSet sources[DATA_COUNT] = {
        [DATA_SPAM] = SOURCE_BIT(SOURCE_SPAM),
        [DATA_HATE] = SOURCE_BIT(SOURCE_HATE) | SOURCE_BIT(SOURCE_STOPWORDS) |
                      SOURCE_BIT(SOURCE_VADER) | SOURCE_BIT(SOURCE_TAGGER)};
    Job features = {.kind = &features_job,
                    .data = data,
                    .setup.own_data = own,
                    .needs = -1,
                    .sources = sources[data]};
    snprintf(features.name, sizeof features.name, "features/%s", tag_of_data(data, own));
    return plan_append(plan, &features);
}

static int add_pool(Plan *plan, int data, const Setup *setup, int split) {
    Job pool = {.kind = &pool_job, .data = data, .split = split, .setup.recipe = setup->recipe};
    const char *stored = stored_pool_name(data, &setup->recipe);
    snprintf(pool.name, sizeof pool.name, "pool/%s/%d",
             stored ? stored : tag_of_data(data, setup->own_data), split);
    int found = find(plan, &pool);
    if (found >= 0)
        return found;
    if (stored)
        snprintf(pool.stand_in, sizeof pool.stand_in, "pools/%s.csv.gz", stored);
    pool.needs = plan_add_features(plan, data, setup->own_data);
    return append(plan, &pool);
}

void plan_add(Plan *plan, Job job, const char *file, ...) {
    va_list arguments;
    va_start(arguments, file);
    vsnprintf(job.file, sizeof job.file, file, arguments);
    va_end(arguments);
    snprintf(job.name, sizeof job.name, "%s/%s/%s/%s/%d/%d", job.kind->name,
             job.setup.name ? job.setup.name : "protocol", data_tag(&job), graph_tag(&job),
             job.split, job.index);
    job.needs = job.data == DATA_SCORES ? -1 : add_pool(plan, job.data, &job.setup, job.split);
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
