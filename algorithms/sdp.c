/* MINT-SDP (Yu and Vorobeychik): write the loss as a quadratic form in signs, relax each sign to a
 * unit vector (sdp/problem.h), solve that by a back end, and round (sdp/rounding.c). */
#include "algorithms/sdp.h"

#include "algorithms/sdp/problem.h"

#include <assert.h>

static mint_status check_request(const Instance *instance, const SdpSettings *settings,
                                 mint_error *error) {
    const SdpBackend *backend = settings->backend;
    if (instance->graph->nodes > backend->max_nodes)
        return FAIL(error, MINT_BAD_INPUT,
                    "the %s back end takes at most %d nodes, and this graph has %d; use lowrank",
                    backend->name, backend->max_nodes, instance->graph->nodes);
    if (settings->roundings < 1)
        return FAIL(error, MINT_BAD_INPUT, "the SDP needs at least one rounding");
    if (!(settings->tolerance > 0 && settings->tolerance < 1))
        return FAIL(error, MINT_BAD_INPUT, "the SDP's tolerance must lie between 0 and 1");
    return MINT_OK;
}

/* The certificate holds for the coefficients as they were summed. This allows for the rounding in
 * those sums, which matters only where large terms cancel: those of heavy edges, and the penalty
 * of each node that is forced out. */
static double rounding_of_coefficients(const Instance *instance) {
    const Graph *graph = instance->graph;
    Loss all = {0};
    for (int e = 0; e < graph->edges; e++) {
        EdgeCost cost = edge_cost(graph, instance->p, e);
        all.l2 += cost.benign;
        all.l3 += cost.hostile;
    }
    int forced_out = count_forced(instance, NODE_REMOVED);
    double edge_costs = loss_at(all, instance->alpha);
    double dearest_node = 0;
    for (int i = 0; i < graph->nodes; i++)
        dearest_node = fmax(dearest_node, node_cost_given(instance, i, 0));
    double penalties = forced_out * fmax(instance->alpha.a1 * dearest_node, edge_costs);
    return rounding_error(4 * sqrt(graph->edges + forced_out + 1), edge_costs + penalties);
}

typedef struct {
    SdpProblem problem;
    SdpPoint point;
    Arena arena; /* has the arrays of both */
} SolvedSdp;

/* Solves the relaxation, and decides in `removed` the nodes that have no row in it. */
static mint_status relax(const Instance *instance, const SdpSettings *settings, SolvedSdp *sdp,
                         bool *removed, SdpResult *result, mint_error *error) {
    const SdpProblem *problem = &sdp->problem;
    RETURN_IF_FAILED(check_request(instance, settings, error));
    RETURN_IF_FAILED(sdp_problem_init(&sdp->problem, &sdp->arena, instance, removed, error));
    *result = (SdpResult){.bound = problem->offset, .expected = NAN, .guarantee = NAN};
    if (problem->size > 1)
        RETURN_IF_FAILED(settings->backend->solve(problem, settings, &sdp->arena, &sdp->point,
                                                  &result->bound, error));
    result->bound -= rounding_of_coefficients(instance);
    result->value = sdp_value(problem, &sdp->point);
    assert(result->bound <= result->value);
    result->converged = result->value - result->bound <=
                        settings->tolerance * sdp_gap_scale(problem, result->bound);
    return MINT_OK;
}

mint_status sdp_solve(const Instance *instance, const SdpSettings *settings, bool *removed,
                      SdpResult *result, mint_error *error) {
    const double goemans_williamson = 0.878;
    mint_status status;
    SolvedSdp sdp = {0};
    TRY(relax(instance, settings, &sdp, removed, result, error));
    if (sdp.problem.size > 1 && !sdp_round(&sdp.problem, &sdp.point, settings, removed))
        TRY(OUT_OF_MEMORY(error));
    if (settings->check_guarantee) {
        result->expected = sdp_expected_loss(&sdp.problem, &sdp.point);
        result->guarantee =
            goemans_williamson * result->value + (1 - goemans_williamson) * sdp.problem.ceiling;
    }
done:
    arena_free(&sdp.arena);
    return status;
}

/* A node without a row gets the pole's vector if it is removed, and its opposite if it is kept. */
static bool write_factor(const SolvedSdp *sdp, int nodes, const bool *removed, SdpFactor *factor) {
    int rows = sdp->problem.size - 1;
    factor->rank = rows > 0 ? sdp->point.packs * LANES4 : 1;
    size_t rank = (size_t)factor->rank;
    double *v = factor->vector = NEW(double, ((size_t)nodes + 1) * rank);
    const double *pole = rows > 0 ? (double *)sdp_vector(&sdp->point, rows) : &(double){1};
    for (int i = 0, row = 0; v && i <= nodes; i++, v += rank) {
        bool has_row = row < rows && sdp->problem.node[row] == i;
        const double *from = has_row ? (double *)sdp_vector(&sdp->point, row++) : pole;
        for (size_t axis = 0; axis < rank; axis++)
            v[axis] = has_row || i == nodes || removed[i] ? from[axis] : -from[axis];
    }
    return factor->vector != NULL;
}

mint_status sdp_relax(const Instance *instance, const SdpSettings *settings, SdpFactor *factor,
                      mint_error *error) {
    mint_status status;
    SolvedSdp sdp = {0};
    SdpResult result;
    bool *removed = NEW_IN(&sdp.arena, bool, instance->graph->nodes);
    *factor = (SdpFactor){0};
    TRY(removed ? relax(instance, settings, &sdp, removed, &result, error) : OUT_OF_MEMORY(error));
    factor->converged = result.converged;
    if (!write_factor(&sdp, instance->graph->nodes, removed, factor))
        status = OUT_OF_MEMORY(error);
done:
    arena_free(&sdp.arena);
    return status;
}
