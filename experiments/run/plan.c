/* Building the list of jobs. */
#include "experiments/run/plan.h"

#include "core/memory.h"
#include "experiments/labelled/labelled.h"
#include "experiments/regions/study.h"
#include "experiments/replay/protocols.h"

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
             variant_names[job.variant], data_names[job.data], graph_names[job.graph], job.split,
             job.index);
    job.needs =
        job.data == DATA_SCORES ? -1 : add_pool(plan, job.data, &job.setup.recipe, job.split);
    if (graph_source(job.graph) != SOURCE_COUNT)
        job.sources |= SOURCE_BIT(graph_source(job.graph));
    append(plan, &job);
}

void plan_add_map(Plan *plan, const JobKind *kind, int data, int graph, const Setup *setup) {
    Job job = {.kind = kind, .data = data, .graph = graph, .setup = *setup};
    for (job.index = 0; job.index < MAP_PIECES; job.index++)
        plan_add(plan, job, "%s/%s.csv", kind->name, graph_names[graph]);
}

static void add_cells(Plan *plan, int variant, int data) {
    Job job = {
        .kind = &cells_job, .variant = variant, .data = data, .setup = variant_setup(variant)};
    for (job.graph = 0; job.graph < FAMILY_COUNT; job.graph++)
        for (job.split = 0; job.split < plan->study->splits; job.split++)
            plan_add(plan, job, "%sinstances.csv.gz",
                     variant == VARIANT_PROTOCOL ? "" : "sensitivity-");
}

/* A job under the protocol, with the data that the paper's maps give this graph. */
static Job protocol_job(const JobKind *kind, int graph) {
    return (Job){.kind = kind,
                 .data = graph_default_data(graph),
                 .graph = graph,
                 .setup = variant_setup(VARIANT_PROTOCOL)};
}

static void add_timings(Plan *plan) {
    for (int data = 0; data < PAPER_DATA; data++)
        for (int family = 0; family < FAMILY_COUNT; family++) {
            Job job = protocol_job(&timing_job, family);
            job.data = data;
            plan_add(plan, job, "timings/backends.csv");
        }
    for (int k = 0; k < PANELS && plan->study->trial_seconds > 0; k++)
        for (Job job = protocol_job(&trial_job, real_networks[k]); job.index < BACKEND_COUNT;
             job.index++)
            if (TRIED_BACKENDS & SET_OF(job.index) && trial_is_needed(plan->study, &job))
                plan_add(plan, job, "timings/%s.csv", graph_names[job.graph]);
}

static void add_maps(Plan *plan) {
    Setup protocol = variant_setup(VARIANT_PROTOCOL);
    for (int k = 0; k < PANELS; k++) {
        int small = integrality_graphs[k], real = real_networks[k];
        plan_add_map(plan, &simplex_job, graph_default_data(small), small, &protocol);
        plan_add_map(plan, &sweep_job, graph_default_data(real), real, &protocol);
    }
    for (int graph = 0; graph <= GRAPH_FACEBOOK_500; graph++)
        for (Job job = protocol_job(&survey_job, graph); job.index < plan->study->graphs;
             job.index++) {
            job.split = job.index % plan->study->splits;
            plan_add(plan, job, "survey/%s.csv", graph_names[graph]);
        }
}

void plan_add_paper(Plan *plan) {
    for (int variant = 0; variant < VARIANT_COUNT; variant++)
        for (int data = 0; data < PAPER_DATA; data++)
            if (variant_affects(variant, data))
                add_cells(plan, variant, data);
    add_timings(plan);
    add_maps(plan);
    labelled_plan(plan);
    exact_maps_plan(plan);
    replay_plan(plan);
    for (Job *job = plan->job; job < plan->job + plan->jobs; job++)
        if (job->kind == &pool_job)
            memcpy(job->file, job->stand_in, sizeof job->file);
}
