#include "experiments/harness/sampler.h"

#include "core/memory.h"
#include "core/realised.h"
#include "generators/assign.h"
#include "generators/networks.h"

#include <math.h>
#include <string.h>

enum { SUBGRAPH_NODES = 500 };

static mint_status read_pool(Sampler *sampler, mint_error *error) {
    const Work *work = sampler->work;
    Records rows = {0};
    mint_status status = records_parse(&pool_schema, work->input, "pool", 1, &rows, error);
    if (status == MINT_OK)
        status = pool_from_rows(&rows, work->job->split, &sampler->pool, error);
    free(rows.item);
    return status;
}

mint_status sampler_open(Sampler *sampler, const Work *work, mint_error *error) {
    const Job *job = work->job;
    *sampler = (Sampler){.work = work,
                         .own = job->graph == GRAPH_FILE ? job->setup.own_graph : NULL,
                         .theta = job->setup.theta};
    if (job->data != DATA_SCORES)
        RETURN_IF_FAILED(read_pool(sampler, error));
    if (isnan(sampler->theta))
        sampler->theta = sampler->pool ? sampler->pool->theta : SOLVE_DEFAULTS.threshold;
    if (graph_source(job->graph) != SOURCE_COUNT)
        RETURN_IF_FAILED(network_load(&work->experiment->sources, graph_source(job->graph),
                                      &sampler->network, error));
    return MINT_OK;
}

static mint_status generate_graph(Sampler *sampler, uint64_t seed, mint_error *error) {
    int graph = sampler->work->job->graph;
    const OwnGraph *own = sampler->own;
    graph_free(sampler->made);
    sampler->made = NULL;
    if (graph < FAMILY_COUNT)
        RETURN_IF_FAILED(family_generate((Family)graph, seed, &sampler->made, error));
    if (graph == GRAPH_FACEBOOK_500)
        RETURN_IF_FAILED(
            network_sample(sampler->network, SUBGRAPH_NODES, seed, &sampler->made, error));
    if (own && !own->instance.graph)
        RETURN_IF_FAILED(graph_model_generate(own->model, seed, &sampler->made, error));
    sampler->graph = sampler->made ? sampler->made : own ? own->instance.graph : sampler->network;
    return MINT_OK;
}

static uint64_t instance_seed(uint64_t seed, const char *graph, int split, int index) {
    return seed_for(seed_for(seed, graph, split), "", index);
}

uint64_t network_solver_seed(uint64_t seed) {
    return seed_for(instance_seed(seed, graph_names[GRAPH_FILE], 0, 0), "solvers", 0);
}

mint_status sampler_instance(Sampler *sampler, int index, mint_error *error) {
    const Job *job = sampler->work->job;
    bool is_file = sampler->own && sampler->own->instance.graph; /* wherever it comes in a list */
    uint64_t seed =
        instance_seed(sampler->work->experiment->seed,
                      is_file ? graph_names[GRAPH_FILE] : graph_tag(job), job->split, index);
    sampler->index = index;
    sampler->seed = seed_for(seed, "solvers", 0);
    sampler->noise_seed = seed_for(seed, "noise", 0);
    sampler_announce(sampler, "drawing it", NULL);
    RETURN_IF_FAILED(generate_graph(sampler, seed_for(seed, "graph", 0), error));

    if (!sampler->graph)
        return FAIL(error, MINT_FAILED, "nothing generates the graph %s", graph_tag(job));
    int nodes = sampler->graph->nodes; /* the same for every index */
    if (!sampler->removed) {
        sampler->estimate = NEW(double, nodes);
        sampler->truth = NEW(double, nodes);
        sampler->removed = NEW(bool, nodes);
    }
    if (!sampler->estimate || !sampler->truth || !sampler->removed)
        return OUT_OF_MEMORY(error);
    if (sampler->pool)
        return assign_pool_rows(sampler->pool, nodes, seed_for(seed, "nodes", 0), sampler->estimate,
                                sampler->truth, error);
    for (int i = 0; sampler->own && i < nodes; i++) {
        const signed char *label = sampler->own->label;
        sampler->estimate[i] = sampler->own->instance.p[i];
        sampler->truth[i] = label && label[i] >= 0 ? label[i] : sampler->estimate[i];
    }
    return MINT_OK;
}

void sampler_close(Sampler *sampler) {
    pool_free(sampler->pool);
    graph_free(sampler->network);
    graph_free(sampler->made);
    free(sampler->estimate);
    free(sampler->truth);
    free(sampler->removed);
}

Instance sampler_estimated(const Sampler *sampler, Alpha alpha) {
    Instance instance = sampler->own ? sampler->own->instance : (Instance){0};
    instance.graph = sampler->graph;
    instance.p = sampler->estimate;
    instance.alpha = alpha;
    return instance;
}

Instance sampler_true(const Sampler *sampler, Alpha alpha) {
    Instance instance = sampler_estimated(sampler, alpha);
    instance.p = sampler->truth;
    return instance;
}

Loss sampler_true_loss(const Sampler *sampler, Alpha alpha, const bool *removed) {
    Instance truth = sampler_true(sampler, alpha);
    if (sampler->own && sampler->own->label)
        return realised_loss(&truth, sampler->own->label, removed).loss;
    return instance_loss(&truth, removed);
}

SolveSettings sampler_settings(const Sampler *sampler, int method) {
    const Setup *setup = &sampler->work->job->setup;
    SolveSettings settings = SOLVE_DEFAULTS;
    if (method != NO_METHOD)
        settings.method = (Method)method;
    settings.seed = sampler->seed;
    settings.deadline = deadline_in(setup->time_limit, NULL);
    settings.threshold = sampler->theta;
    settings.less.cut = setup->cut;
    settings.less.rho = setup->rho;
    backend_select(setup->backend, &settings);
    settings.exact.work_limit = 10;
    return settings;
}

mint_status sampler_decide(const Sampler *sampler, const Policy *policy, Alpha alpha,
                           const SolveSettings *settings, Solution *solution, mint_error *error) {
    Instance instance = (policy->sees_truth ? sampler_true : sampler_estimated)(sampler, alpha);
    sampler_announce(sampler, policy->name, &alpha);
    RETURN_IF_FAILED(
        policy->decide(policy, &instance, settings, sampler->removed, solution, error));
    if (policy->method == METHOD_SDP && !solution->sdp.converged)
        return FAIL(error, MINT_FAILED,
                    "the SDP was not solved to its tolerance; " SETTING(
                        "method") " runs another method alone");
    if (deadline_passed(&settings->deadline))
        return FAIL(error, MINT_STOPPED, "the time limit has passed");
    return MINT_OK;
}

void sampler_announce(const Sampler *sampler, const char *what, const Alpha *alpha) {
    const Job *job = sampler->work->job;
    Activity *activity = sampler->work->activity;
    char at[64] = "";
    if (alpha)
        snprintf(at, sizeof at, " at alpha %.9g,%.9g,%.9g", alpha->a1, alpha->a2, alpha->a3);
    snprintf(activity->text, sizeof activity->text, "instance %d of %s, split %d (%s%s)",
             sampler->index, graph_tag(job), job->split, what, at);
}

double typical_edges(const Job *job) {
    static const double edges[] = {375, 496, 615, 640, 896, 1280, 1400, 88234, 16064, 100736};
    _Static_assert(COUNT_OF(edges) == GRAPH_FILE, "each graph needs an entry");
    if (job->graph != GRAPH_FILE)
        return edges[job->graph];
    const OwnGraph *own = job->setup.own_graph;
    return 1 + (own->instance.graph ? own->instance.graph->edges : graph_model_edges(own->model));
}
