/* The semidefinite relaxation: the loss in spins, with X_uv for s_u s_v and X_i,pole for s_i.
 * Unlike an SdpProblem it keeps the nodes without couplings, since a budget ties them to the rest.
 * The constant is the cost of X_pole,pole, which is 1. */
#include "algorithms/export.h"
#include "algorithms/sdp/sdpa.h"
#include "core/memory.h"
#include "core/quadratic.h"

/* `cost` is work space, per edge and node. */
static void write_costs(const Quadratic *f, double *cost, FILE *stream) {
    const Graph *graph = f->graph;
    int pole = graph->nodes;
    sdpa_cost(stream, pole, pole, quadratic_in_spins(f, 1, cost));
    for (int e = 0; e < graph->edges; e++)
        sdpa_cost(stream, graph->edge[e].u, graph->edge[e].v, cost[e]);
    for (int i = 0; i < graph->nodes; i++)
        sdpa_cost(stream, i, pole, cost[graph->edges + i]);
}

mint_status export_sdpa(const Instance *instance, int max_removed, FILE *stream,
                        mint_error *error) {
    mint_status status = MINT_OK;
    const Graph *graph = instance->graph;
    unsigned char *value = NEW(unsigned char, graph->nodes);
    double *cost = NEW(double, graph->edges + graph->nodes);
    Quadratic *whole = quadratic_new(graph), *unforced = NULL;
    if (!value || !cost || !whole)
        TRY(OUT_OF_MEMORY(error));
    for (int i = 0; i < graph->nodes; i++) {
        value[i] = forced_value(instance, i);
        max_removed -= value[i] == LP_ONE;
    }
    Instance all_free = instance_unforced(*instance);
    quadratic_set_loss(whole, &all_free);
    unforced = quadratic_restrict(whole, value);
    if (!unforced)
        TRY(OUT_OF_MEMORY(error));
    sdpa_begin(stream, unforced->graph->nodes + 1, max_removed);
    write_costs(unforced, cost, stream);
done:
    free(value);
    free(cost);
    quadratic_free(whole);
    quadratic_free(unforced);
    return status;
}
