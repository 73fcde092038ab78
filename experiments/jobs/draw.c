#include "experiments/jobs/draw.h"

#include "algorithms/sdp/problem.h"
#include "core/memory.h"
#include "generators/assign.h"
#include "generators/networks.h"

#include <math.h>
#include <string.h>

enum { SUBGRAPH_NODES = 500 };

static mint_status read_pool(Draw *draw, mint_error *error) {
    const Work *work = draw->work;
    Records rows = {0};
    mint_status status = records_parse(&pool_schema, work->input, "pool", 1, &rows, error);
    if (status == MINT_OK)
        status = pool_from_rows(&rows, work->job->split, &draw->pool, error);
    free(rows.item);
    return status;
}

mint_status draw_open(Draw *draw, const Work *work, mint_error *error) {
    const Job *job = work->job;
    *draw = (Draw){.work = work, .theta = job->setup.theta};
    if (job->data != DATA_SCORES)
        RETURN_IF_FAILED(read_pool(draw, error));
    if (isnan(draw->theta))
        draw->theta = draw->pool ? draw->pool->theta : SOLVE_DEFAULTS.threshold;
    if (graph_source(job->graph) != SOURCE_COUNT)
        RETURN_IF_FAILED(
            network_load(&work->study->sources, graph_source(job->graph), &draw->network, error));
    return MINT_OK;
}

static mint_status draw_graph(Draw *draw, uint64_t seed, mint_error *error) {
    int graph = draw->work->job->graph;
    graph_free(draw->made);
    draw->made = NULL;
    if (graph < FAMILY_COUNT)
        RETURN_IF_FAILED(family_generate((Family)graph, seed, &draw->made, error));
    if (graph == GRAPH_FACEBOOK_500)
        RETURN_IF_FAILED(network_sample(draw->network, SUBGRAPH_NODES, seed, &draw->made, error));
    const Graph *fixed = draw->network ? draw->network : draw->work->study->file_network.graph;
    draw->graph = draw->made ? draw->made : fixed;
    return MINT_OK;
}

mint_status draw_instance(Draw *draw, int index, mint_error *error) {
    const Study *study = draw->work->study;
    const Job *job = draw->work->job;
    uint64_t seed = seed_for(seed_for(study->seed, graph_names[job->graph], job->split), "", index);
    draw->index = index;
    draw->seed = seed_for(seed, "solvers", 0);
    draw_announce(draw, "drawing it", NULL);
    RETURN_IF_FAILED(draw_graph(draw, seed_for(seed, "graph", 0), error));

    int nodes = draw->graph->nodes; /* the same for every index */
    if (!draw->removed) {
        draw->estimate = NEW(double, nodes);
        draw->truth = NEW(double, nodes);
        draw->removed = NEW(bool, nodes);
    }
    if (!draw->estimate || !draw->truth || !draw->removed)
        return OUT_OF_MEMORY(error);
    if (draw->pool)
        return assign_pool_rows(draw->pool, nodes, seed_for(seed, "nodes", 0), draw->estimate,
                                draw->truth, error);
    for (int i = 0; i < nodes; i++)
        draw->estimate[i] = draw->truth[i] = study->file_network.score[i];
    return MINT_OK;
}

void draw_close(Draw *draw) {
    pool_free(draw->pool);
    graph_free(draw->network);
    graph_free(draw->made);
    free(draw->estimate);
    free(draw->truth);
    free(draw->removed);
}

Instance draw_estimated(const Draw *draw, Alpha alpha) {
    return (Instance){.graph = draw->graph, .p = draw->estimate, .alpha = alpha};
}

Loss draw_true_loss(const Draw *draw, Alpha alpha, const bool *removed) {
    return instance_loss(&(Instance){.graph = draw->graph, .p = draw->truth, .alpha = alpha},
                         removed);
}

SolveSettings draw_settings(const Draw *draw, Method method) {
    const Setup *setup = &draw->work->job->setup;
    SolveSettings settings = SOLVE_DEFAULTS;
    settings.method = method;
    settings.seed = draw->seed;
    settings.deadline = deadline_in(setup->time_limit, NULL);
    settings.threshold = draw->theta;
    settings.less.cut = setup->cut;
    settings.less.rho = setup->rho;
    backend_select(setup->backend, &settings);
    settings.exact.work_limit = 10;
    return settings;
}

mint_status draw_solve(const Draw *draw, const Instance *instance, const SolveSettings *settings,
                       Solution *solution, mint_error *error) {
    RETURN_IF_FAILED(solve(instance, settings, draw->removed, solution, error));
    if (settings->method == METHOD_SDP && !solution->sdp.converged)
        return FAIL(error, MINT_FAILED,
                    "the SDP was not solved to its tolerance; --method runs another method alone");
    if (deadline_passed(&settings->deadline))
        return FAIL(error, MINT_STOPPED, "the time limit has passed");
    return MINT_OK;
}

mint_status draw_run_backend(const Draw *draw, int backend, Alpha alpha, CsdpClock *clock,
                             Solution *solution, mint_error *error) {
    Instance instance = draw_estimated(draw, alpha);
    SolveSettings settings = draw_settings(draw, backend_methods[backend]);
    backend_select((Backend)backend, &settings);
    settings.sdp.csdp_clock = clock;
    SdpBackend any_size = sdp_csdp; /* a trial should meet real limits, not our refusal */
    any_size.max_nodes = INT_MAX;
    if (backend == BACKEND_CSDP)
        settings.sdp.backend = &any_size;
    draw_announce(draw, backend_names[backend], &alpha);
    return draw_solve(draw, &instance, &settings, solution, error);
}

void draw_announce(const Draw *draw, const char *what, const Alpha *alpha) {
    const Job *job = draw->work->job;
    Activity *activity = draw->work->activity;
    char at[64] = "";
    if (alpha)
        snprintf(at, sizeof at, " at alpha %.9g,%.9g,%.9g", alpha->a1, alpha->a2, alpha->a3);
    snprintf(activity->text, sizeof activity->text, "instance %d of %s, split %d (%s%s)",
             draw->index, graph_names[job->graph], job->split, what, at);
}

Alpha sample_alpha(const Study *study, int sample) {
    Random random = {seed_for(study->seed, "alpha", sample)};
    return alpha_random(&random);
}

uint64_t sample_seed(const Draw *draw, int sample) {
    return seed_for(draw->seed, "sample", sample);
}

double typical_edges(const Study *study, int graph) {
    static const double edges[] = {375, 496, 615, 640, 896, 1280, 1400, 88234, 16064, 100736};
    return graph == GRAPH_FILE ? study->file_network.graph->edges + 1 : edges[graph];
}
