#include "experiments/compare/design.h"

#include "experiments/compare/instance_files.h"
#include "formats/output.h"

#include <math.h>
#include <string.h>

int comparison_points(const Comparison *comparison) {
    int points = 1;
    for (int axis = 0; axis < AXES; axis++)
        points *= comparison->size[axis];
    return points;
}

int point_number(const Comparison *comparison, GridPoint point) {
    int number = 0;
    for (int axis = 0; axis < AXES; axis++)
        number = number * comparison->size[axis] + point.at[axis];
    return number;
}

GridPoint numbered_point(const Comparison *comparison, int number) {
    GridPoint point;
    for (int axis = AXES - 1; axis >= 0; number /= comparison->size[axis--])
        point.at[axis] = number % comparison->size[axis];
    return point;
}

const Population *population_at(const Comparison *comparison, GridPoint point) {
    return &comparison->population[point.at[AXIS_DATA] * comparison->size[AXIS_GRAPH] +
                                   point.at[AXIS_GRAPH]];
}

const char *refusal_at(const Comparison *comparison, GridPoint point) {
    const Policy *policy = comparison->policy[point.at[AXIS_POLICY]];
    const OwnGraph *own = population_at(comparison, point)->setup.own_graph;
    if (policy->sees_truth && own->label && own->unlabelled > 0)
        return "needs the label of every node";
    if (!isnan(comparison->budget[point.at[AXIS_BUDGET]].amount) && !policy_keeps_budget(policy))
        return "cannot keep to a budget";
    return NULL;
}

const char *first_refusal(const Comparison *comparison, int policy) {
    const char *reason = NULL;
    for (int k = policy; !reason && k < comparison_points(comparison);
         k += comparison->size[AXIS_POLICY])
        reason = refusal_at(comparison, numbered_point(comparison, k));
    return reason;
}

static bool refuses_every_budget(const Comparison *comparison, GridPoint point) {
    for (; point.at[AXIS_BUDGET] < comparison->size[AXIS_BUDGET]; point.at[AXIS_BUDGET]++)
        if (!refusal_at(comparison, point))
            return false;
    return true;
}

/* The setup's policy and population say which job it is, so that its key does not depend on what
 * else is compared. */
GridPoint job_point(const Job *job) {
    const Comparison *comparison = job->detail;
    GridPoint point = {{0}};
    while (comparison->policy[point.at[AXIS_POLICY]] != job->setup.policy[0])
        point.at[AXIS_POLICY]++;
    while (population_at(comparison, point)->setup.own_data != job->setup.own_data)
        point.at[AXIS_DATA]++;
    while (population_at(comparison, point)->setup.own_graph != job->setup.own_graph)
        point.at[AXIS_GRAPH]++;
    return point;
}

void compare_plan(const Comparison *comparison, Plan *plan) {
    const int *size = comparison->size;
    for (int split = 0; split < plan->experiment->splits; split++)
        for (int k = 0; k < size[AXIS_DATA] * size[AXIS_GRAPH] * size[AXIS_POLICY]; k++) {
            const Population *population = &comparison->population[k / size[AXIS_POLICY]];
            Job job = {&compare_job,   .data = population->data,   .graph = population->graph,
                       .split = split, .setup = population->setup, .detail = comparison};
            job.setup.policy[0] = comparison->policy[k % size[AXIS_POLICY]];
            job.setup.name = job.setup.policy[0]->name;
            if (!refuses_every_budget(comparison, job_point(&job)))
                plan_add(plan, job, "rows");
        }
}

/* Box and Muller's. */
static double random_normal(Random *random) {
    double radius = sqrt(-2 * log(1 - random_uniform(random)));
    return radius * cos(2 * M_PI * random_uniform(random));
}

void add_noise(const Sampler *sampler, const double *clean, double noise) {
    Random random = {sampler->noise_seed};
    for (int i = 0; i < sampler->graph->nodes; i++) {
        double p = clean[i];
        sampler->estimate[i] =
            noise == 0 ? p : 1 / (1 + exp(log1p(-p) - log(p) - noise * random_normal(&random)));
    }
}

mint_status failure_folder(const Job *job, char path[PATH_MAX], mint_error *error) {
    const Comparison *comparison = job->detail;
    return path_format(path, error, "%s/failed/%s_%s", comparison->folder,
                       plain_name(job->setup.name).text, split_stem(job).text);
}
