/* The semidefinite relaxation, by putting
 *
 *     x_i = (1 + X_i,pole) / 2,    x_u x_v = (1 + X_u,pole + X_v,pole + X_uv) / 4
 *
 * into the loss. Unlike an SdpProblem it keeps the nodes without couplings, since a budget ties
 * them to the rest. The constant is the cost of X_pole,pole, which is 1. */
#include "algorithms/export.h"
#include "algorithms/sdp/sdpa.h"
#include "core/memory.h"
#include "core/quadratic.h"

static void write_costs(const Quadratic *f, FILE *stream) {
    const Graph *graph = f->graph;
    int pole = graph->nodes;
    double constant = f->constant;
    for (int i = 0; i < graph->nodes; i++) {
        double cost = f->linear[i] / 2;
        for (int k = graph->first[i]; k < graph->first[i + 1]; k++) {
            double coupling = f->coupling[graph->incident[k]];
            cost += coupling / 4;
            if (i < graph->neighbour[k]) {
                sdpa_cost(stream, i, graph->neighbour[k], coupling / 4);
                constant += coupling / 4;
            }
        }
        sdpa_cost(stream, i, pole, cost);
        constant += f->linear[i] / 2;
    }
    sdpa_cost(stream, pole, pole, constant);
}

mint_status export_sdpa(const Instance *instance, int max_removed, FILE *stream,
                        mint_error *error) {
    mint_status status = MINT_OK;
    const Graph *graph = instance->graph;
    unsigned char *value = NEW(unsigned char, graph->nodes);
    Quadratic *whole = quadratic_new(graph), *unforced = NULL;
    if (!value || !whole)
        TRY(OUT_OF_MEMORY(error));
    for (int i = 0; i < graph->nodes; i++) {
        value[i] = forced_value(instance, i);
        max_removed -= value[i] == LP_ONE;
    }
    quadratic_set_loss(whole, &(Instance){graph, instance->p, instance->alpha, NULL});
    unforced = quadratic_restrict(whole, value);
    if (!unforced)
        TRY(OUT_OF_MEMORY(error));
    sdpa_begin(stream, unforced->graph->nodes + 1, max_removed);
    write_costs(unforced, stream);
done:
    free(value);
    quadratic_free(whole);
    quadratic_free(unforced);
    return status;
}
