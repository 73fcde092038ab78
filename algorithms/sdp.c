#include "algorithms/sdp.h"

#include "algorithms/sdp/rounding.h"

#include <float.h>
#include <math.h>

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
 * those sums, which matters only where heavy edges cancel. */
static double rounding_of_coefficients(const Instance *instance) {
    const Graph *graph = instance->graph;
    Loss all = {0};
    for (int e = 0; e < graph->edges; e++) {
        EdgeCost cost = edge_cost(graph, instance->p, e);
        all.l2 += cost.benign;
        all.l3 += cost.hostile;
    }
    return 4 * DBL_EPSILON * sqrt(graph->edges + 1) * loss_at(all, instance->alpha);
}

mint_status sdp_solve(const Instance *instance, const SdpSettings *settings, bool *removed,
                      SdpResult *result, mint_error *error) {
    const double goemans_williamson = 0.878;
    mint_status status = MINT_OK;
    SdpProblem problem = {0};
    SdpPoint point = {0};
    TRY(check_request(instance, settings, error));
    TRY(sdp_problem_init(&problem, instance, removed, error));
    *result = (SdpResult){.bound = problem.offset, .expected = NAN, .guarantee = NAN};
    if (problem.size > 1) {
        TRY(settings->backend->solve(&problem, settings, &point, &result->bound, error));
        TRY(sdp_round(&problem, &point, settings, removed, error));
    }
    result->bound -= rounding_of_coefficients(instance);
    result->value = sdp_value(&problem, &point);
    result->converged =
        result->value - result->bound <= settings->tolerance * fmax(1, fabs(result->bound));
    if (settings->check_guarantee) {
        result->expected = sdp_expected_loss(&problem, &point);
        result->guarantee =
            goemans_williamson * result->value + (1 - goemans_williamson) * problem.ceiling;
    }
done:
    quads_free(point.vector);
    sdp_problem_free(&problem);
    return status;
}
