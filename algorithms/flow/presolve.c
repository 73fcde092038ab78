/* Fixing nodes by dominance (Pardalos and Rodgers 1990). Whatever its neighbours do, the slope of f
 * at node i lies between
 *
 *     linear_i + sum of its negative couplings    and    linear_i + sum of its positive couplings
 *
 * If the first is above 0, every optimum has x_i = 0; if the second is below 0, x_i = 1. This holds
 * for the LP too. Where cutting a link costs little, it takes out the hubs and their edges. */
#include "algorithms/flow/presolve.h"

#include "core/memory.h"

/* The fixed nodes' degrees, as a share of the edges, that repay copying the rest of the graph. */
static const double WORTH_A_COPY = 1.0 / 3;
static const double WORTH_A_COUNT = 0.7; /* of that, in a sample, which may miss the hubs */

enum { SAMPLE_STRIDE = 61 }; /* a prime, lest it follow a pattern in the numbering */

typedef struct {
    const Quadratic *f;
    double (*sum)[2]; /* per node: of its negative and of its positive couplings */
} CouplingSums;

static void sum_couplings(void *context, int begin, int end) {
    const CouplingSums *sums = context;
    const Edge *edge = sums->f->graph->edge;
    for (int e = begin; e < end; e++) {
        double coupling = sums->f->coupling[e];
        sums->sum[edge[e].u][coupling > 0] += coupling;
        sums->sum[edge[e].v][coupling > 0] += coupling;
    }
}

static unsigned char dominant_value(double linear, const double sum[2]) {
    return linear + sum[0] > 0 ? LP_ZERO : linear + sum[1] < 0 ? LP_ONE : LP_HALF;
}

/* What fix_dominant would return, estimated from a sample of the nodes. */
static double estimate_dominant(const Quadratic *f) {
    const Graph *graph = f->graph;
    double degrees = 0;
    for (int i = 0; i < graph->nodes; i += SAMPLE_STRIDE) {
        double sum[2] = {0};
        for (int k = graph->first[i]; k < graph->first[i + 1]; k++)
            sum[f->coupling[graph->incident[k]] > 0] += f->coupling[graph->incident[k]];
        degrees += dominant_value(f->linear[i], sum) == LP_HALF ? 0 : graph_degree(graph, i);
    }
    return SAMPLE_STRIDE * degrees;
}

/* Fills `value`, with LP_HALF for the nodes that stay free. Returns the summed degrees of the
 * others, or -1 when memory runs out. */
static double fix_dominant(const Quadratic *f, int threads, unsigned char *value) {
    const Graph *graph = f->graph;
    CouplingSums sums = {f, allocate_zeroed((size_t)graph->nodes, sizeof *sums.sum)};
    if (!sums.sum)
        return -1;
    graph_for_edges(graph, threads, sum_couplings, &sums);
    double degrees = 0;
    for (int i = 0; i < graph->nodes; i++) {
        value[i] = dominant_value(f->linear[i], sums.sum[i]);
        degrees += value[i] == LP_HALF ? 0 : graph_degree(graph, i);
    }
    free(sums.sum);
    return degrees;
}

static mint_status solve_by_flow(const Quadratic *f, int threads, const Deadline *deadline,
                                 Relaxation *relaxation) {
    Roof *roof = roof_new(f->graph, threads);
    if (!roof)
        return MINT_NO_MEMORY;
    bool solved = roof_solve(roof, f, deadline, relaxation);
    roof_free(roof);
    return solved ? MINT_OK : MINT_STOPPED;
}

mint_status roof_solve_once(const Quadratic *f, int threads, const Deadline *deadline,
                            Relaxation *relaxation) {
    const Graph *graph = f->graph;
    unsigned char *value = relaxation->value;
    double enough = WORTH_A_COPY * graph->edges;
    bool promising = graph->edges >= LARGE_GRAPH_EDGES && !deadline_passed(deadline) &&
                     estimate_dominant(f) > WORTH_A_COUNT * enough;
    double degrees = promising ? fix_dominant(f, threads, value) : 0;
    if (degrees < 0)
        return MINT_NO_MEMORY;
    if (degrees <= enough)
        return solve_by_flow(f, threads, deadline, relaxation);

    Quadratic *rest = quadratic_restrict(f, value);
    Relaxation part = {.value = rest ? NEW(unsigned char, rest->graph->nodes) : NULL};
    mint_status status =
        part.value ? solve_by_flow(rest, threads, deadline, &part) : MINT_NO_MEMORY;
    if (status == MINT_OK)
        decision_scatter(graph->nodes, value, part.value, value);
    *relaxation = (Relaxation){value, part.half_nodes, part.bound};
    free(part.value);
    quadratic_free(rest);
    return status;
}
