#include "algorithms/exact.h"

#include "algorithms/exact/anneal.h"
#include "algorithms/exact/search.h"
#include "algorithms/lp.h"
#include "core/memory.h"

#include <math.h>
#include <string.h>

static const double TOLERANCE = 1e-9;
static const double FACTOR_STEPS = 2e8, SPARE_BYTES = 256e6;
enum { FIRST_SWEEPS = 20 };

typedef struct {
    const Instance *instance;
    const ExactSettings *settings;
    Quadratic *f;
    Relaxation lp;
    TreeSearch search;
    bool *removed, *other; /* the answer, and a rival to it */
} Solver;

static bool is_allowed(const Instance *instance, int node, bool removed) {
    return !instance->forced || instance->forced[node] != (removed ? NODE_KEPT : NODE_REMOVED);
}

/* A bound without a flow: each node's cost is shared among its edges, and each edge then decides
 * its two ends alone. */
static double edgewise_bound(const Instance *instance) {
    const Graph *graph = instance->graph;
    Alpha alpha = instance->alpha;
    double bound = 0;
    for (int e = 0; e < graph->edges; e++) {
        int u = graph->edge[e].u, v = graph->edge[e].v;
        EdgeCost cost = edge_cost(graph, instance->p, e);
        double share_u = alpha.a1 * (1 - instance->p[u]) / graph_degree(graph, u);
        double share_v = alpha.a1 * (1 - instance->p[v]) / graph_degree(graph, v);
        double one_end = fmin(share_u, share_v) + alpha.a2 * cost.benign;
        bound += fmin(alpha.a3 * cost.hostile, fmin(one_end, share_u + share_v));
    }
    return bound;
}

static void keep_better(Solver *solver) {
    const Instance *instance = solver->instance;
    if (instance_loss(instance, solver->other).total <
        instance_loss(instance, solver->removed).total)
        memcpy(solver->removed, solver->other, (size_t)instance->graph->nodes);
}

/* Removes the nodes with p above the threshold, as far as that is allowed. */
static void decide_by_threshold(const Instance *instance, double threshold, bool *removed) {
    for (int i = 0; i < instance->graph->nodes; i++) {
        bool suspect = instance->p[i] > threshold;
        removed[i] = is_allowed(instance, i, suspect) ? suspect : !suspect;
    }
}

/* With no time left: the best of removing all, none and p > 1/2, after a sweep of descent. */
static mint_status decide_in_haste(Solver *solver, mint_error *error) {
    const Instance *instance = solver->instance;
    TreeSearch *search = &solver->search;
    decide_by_threshold(instance, 0.5, solver->removed);
    for (int threshold = -1; threshold <= 1; threshold += 2) {
        decide_by_threshold(instance, threshold, solver->other);
        keep_better(solver);
    }
    memcpy(solver->other, solver->removed, (size_t)instance->graph->nodes);
    if (!anneal_into(solver->f, 0, &search->random, &search->effort, solver->other,
                     solver->removed))
        return OUT_OF_MEMORY(error);
    return MINT_OK;
}

/* Makes `removed` the best of a short annealing and MINT-LP. Annealing comes first because, on a
 * huge graph, MINT-LP may take all the time there is. */
static mint_status decide_at_first(Solver *solver, mint_error *error) {
    size_t nodes = (size_t)solver->instance->graph->nodes;
    TreeSearch *search = &solver->search;
    memcpy(solver->other, solver->removed, nodes);
    if (!anneal_into(solver->f, FIRST_SWEEPS, &search->random, &search->effort, solver->other,
                     solver->removed))
        return OUT_OF_MEMORY(error);
    LpSettings settings = LP_DEFAULTS;
    settings.seed = solver->settings->seed;
    settings.deadline = solver->settings->deadline;
    LpResult result;
    mint_status status = lp_solve(solver->instance, &settings, solver->other, &result, error);
    if (status == MINT_OK)
        keep_better(solver);
    return status == MINT_STOPPED ? MINT_OK : status;
}

/* Searches over the nodes that the LP left at 1/2. The bound comes from the gap that remains, which
 * keeps the rounding of f's large constant out of it. */
static mint_status decide_halves(Solver *solver, double *bound, mint_error *error) {
    mint_status status = MINT_OK;
    TreeSearch *search = &solver->search;
    Quadratic *core = quadratic_restrict(solver->f, solver->lp.value);
    bool *best = NEW(bool, solver->lp.half_nodes);
    double gap;
    if (!core || !best)
        TRY(OUT_OF_MEMORY(error));
    decision_restrict(solver->f->graph->nodes, solver->lp.value, solver->removed, best);
    search->tolerance = TOLERANCE / 2 * fmax(0, solver->lp.bound);
    if (!search_minimise(core, search, best, &gap))
        TRY(OUT_OF_MEMORY(error));
    decision_extend(solver->f->graph->nodes, solver->lp.value, best, solver->other);
    *bound = instance_loss(solver->instance, solver->other).total - gap;
    keep_better(solver);
done:
    free(best);
    quadratic_free(core);
    return status;
}

/* Solves the LP and finds a first decision, with f's costs capped to the scale of that decision's
 * loss. `*in_time` says whether the last flow finished. */
static mint_status start(Solver *solver, Roof *roof, bool *in_time, mint_error *error) {
    const Instance *instance = solver->instance;
    quadratic_set_loss(solver->f, instance);
    for (bool first = true;; first = false) {
        *in_time = roof_solve(roof, solver->f, &solver->settings->deadline, &solver->lp);
        if (!*in_time)
            return first ? decide_in_haste(solver, error) : MINT_OK;
        bool *rounded = first ? solver->removed : solver->other;
        for (int i = 0; i < instance->graph->nodes; i++)
            rounded[i] = solver->lp.value[i] != LP_ZERO;
        if (!first)
            keep_better(solver);
        if (solver->lp.half_nodes > 0)
            RETURN_IF_FAILED(decide_at_first(solver, error));
        double loss = instance_loss(instance, solver->removed).total;
        if (!quadratic_cap_costs(solver->f, instance, loss))
            return MINT_OK;
    }
}

static mint_status solve(Solver *solver, Roof *roof, ExactResult *result, mint_error *error) {
    const Instance *instance = solver->instance;
    bool in_time;
    RETURN_IF_FAILED(start(solver, roof, &in_time, error));
    double bound = in_time ? INFINITY : edgewise_bound(instance); /* an integral LP needs none */
    if (in_time && solver->lp.half_nodes > 0)
        RETURN_IF_FAILED(decide_halves(solver, &bound, error));
    double loss = instance_loss(instance, solver->removed).total;
    *result = (ExactResult){.bound = fmin(bound, loss),
                            .optimal = loss - bound <= TOLERANCE * loss,
                            .branchings = solver->search.branchings};
    return MINT_OK;
}

mint_status exact_solve(const Instance *instance, const ExactSettings *settings, bool *removed,
                        ExactResult *result, mint_error *error) {
    const Graph *graph = instance->graph;
    Solver solver = {
        .instance = instance,
        .settings = settings,
        .f = quadratic_new(graph),
        .lp = {.value = NEW(unsigned char, graph->nodes)},
        .search = {.effort = {.deadline = settings->deadline, .limit = 1e9 * settings->work_limit},
                   .random = {seed_for(settings->seed, "exact", 0)},
                   .factor_steps = FACTOR_STEPS,
                   .spare_bytes = SPARE_BYTES},
        .removed = removed,
        .other = NEW(bool, graph->nodes)};
    Roof *roof = roof_new(graph);
    if (roof)
        roof_configure(roof, settings->threads, settings->notes);
    mint_status status = solver.f && solver.lp.value && solver.other && roof
                             ? solve(&solver, roof, result, error)
                             : OUT_OF_MEMORY(error);
    roof_free(roof);
    quadratic_free(solver.f);
    free(solver.lp.value);
    free(solver.other);
    return status;
}
