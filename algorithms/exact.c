/* The exact solver. One maximum flow gives the LP's bound, and decides the nodes at 0 and 1, which
 * keep those values in some optimum (persistency: Nemhauser and Trotter 1975; Hammer, Hansen and
 * Simeone 1984). Branch and bound then takes the nodes at 1/2. */
#include "algorithms/exact.h"

#include "algorithms/exact/anneal.h"
#include "algorithms/exact/reduce.h"
#include "algorithms/flow/presolve.h"
#include "algorithms/lp.h"
#include "baselines/threshold.h"
#include "core/memory.h"
#include "core/tolerance.h"

#include <assert.h>
#include <limits.h>
#include <string.h>

static const double FLOW_SHARE = 0.9; /* of the time; the rest is kept for finding a decision */
enum { FIRST_SWEEPS = 20 };           /* of annealing, before the search */

typedef struct {
    const Instance *instance;
    const ExactSettings *settings;
    Quadratic *f;
    Relaxation lp;
    TreeSearch search;
    bool *removed, *trial; /* the best decision so far, and a rival to it */
    double loss, bound;    /* of `removed`, and on any decision */
} ExactSolver;

/* Keeps the trial if it is better, and returns its loss. */
static double offer_trial(ExactSolver *solver) {
    double loss = instance_loss(solver->instance, solver->trial).total;
    if (!(solver->loss <= loss)) {
        memcpy(solver->removed, solver->trial, (size_t)solver->instance->graph->nodes);
        solver->loss = loss;
    }
    return loss;
}

static bool anneal(ExactSolver *solver, int sweeps) {
    bool ok = anneal_into(solver->f, sweeps, &solver->search.random, &solver->search.effort,
                          solver->removed, solver->removed);
    solver->loss = instance_loss(solver->instance, solver->removed).total;
    return ok;
}

/* Solves the LP, until f's costs are on the scale of the loss. Removing every half at most doubles
 * the LP's value, so that decision gives the scale. */
static mint_status relax(ExactSolver *solver) {
    Deadline deadline = deadline_share(solver->settings->deadline, FLOW_SHARE);
    quadratic_set_loss(solver->f, solver->instance);
    do {
        RETURN_IF_FAILED(
            roof_solve_once(solver->f, solver->settings->threads, &deadline, &solver->lp));
        for (int i = 0; i < solver->instance->graph->nodes; i++)
            solver->trial[i] = solver->lp.value[i] != LP_ZERO;
        offer_trial(solver);
    } while (quadratic_cap_costs(solver->f, solver->instance, solver->loss));
    return MINT_OK;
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
        double share_u = alpha.a1 * node_cost(instance, u) / graph_degree(graph, u);
        double share_v = alpha.a1 * node_cost(instance, v) / graph_degree(graph, v);
        double one_end = fmin(share_u, share_v) + alpha.a2 * cost.benign;
        bound += fmin(alpha.a3 * cost.hostile, fmin(one_end, share_u + share_v));
    }
    return bound - rounding_error(graph->edges + 8.0, bound);
}

/* Without an LP solution: the best of removing p > 1/2, all and none, and local search. */
static bool decide_without_lp(ExactSolver *solver) {
    solver->bound = fmax(solver->bound, edgewise_bound(solver->instance));
    const double threshold[] = {0.5, -1, 1};
    for (int k = 0; k < COUNT_OF(threshold); k++) {
        if (!ranking_decide(solver->instance, BY_SCORE, threshold[k], INT_MAX, solver->trial))
            return false;
        offer_trial(solver);
    }
    return anneal(solver, FIRST_SWEEPS);
}

/* The decision that the search starts from: the better of a short annealing and MINT-LP. On a large
 * graph, MINT-LP's dozen flows would take all the time, so there is only a descent. */
static bool decide_before_search(ExactSolver *solver) {
    if (solver->instance->graph->edges >= LARGE_GRAPH_EDGES)
        return anneal(solver, 0);
    if (!anneal(solver, FIRST_SWEEPS))
        return false;
    LpSettings settings = LP_DEFAULTS;
    settings.seed = solver->settings->seed;
    settings.deadline = solver->settings->deadline;
    mint_status status = lp_solve(solver->instance, &settings, solver->trial, &(LpResult){0}, NULL);
    if (status == MINT_OK)
        offer_trial(solver);
    return status != MINT_NO_MEMORY;
}

double bound_from_gap(const Quadratic *f, double loss, double gap) {
    double bound = loss - fmax(0, gap);
    return proves_optimal(loss, bound) ? bound : bound - quadratic_rounding_error(f, 0);
}

static bool search_halves(ExactSolver *solver) {
    if (deadline_passed(&solver->settings->deadline))
        return true;
    int nodes = solver->instance->graph->nodes;
    Quadratic *halves = quadratic_restrict(solver->f, solver->lp.value);
    bool *best = NEW(bool, solver->lp.half_nodes), ok = halves && best;
    double gap;
    solver->search.tolerance = OPTIMALITY_TOLERANCE / 2 * fmax(0, solver->lp.bound);
    if (ok) {
        decision_restrict(nodes, solver->lp.value, solver->removed, best);
        ok = reduce_and_minimise(halves, &solver->search, solver->settings->threads, best, &gap);
    }
    if (ok) {
        decision_extend(nodes, solver->lp.value, best, solver->trial);
        solver->bound = fmax(solver->bound, bound_from_gap(solver->f, offer_trial(solver), gap));
    }
    free(best);
    quadratic_free(halves);
    return ok;
}

/* This and its steps return false when memory runs out. */
static bool solve(ExactSolver *solver) {
    mint_status status = relax(solver);
    if (status == MINT_NO_MEMORY)
        return false;
    bool relaxed = status == MINT_OK;
    if (relaxed && solver->lp.half_nodes == 0) {
        solver->bound = solver->loss;
        return true;
    }
    solver->bound = fmax(0, solver->lp.bound - quadratic_rounding_error(solver->f, 0));
    return relaxed ? decide_before_search(solver) && search_halves(solver)
                   : decide_without_lp(solver);
}

mint_status exact_solve(const Instance *instance, const ExactSettings *settings, bool *removed,
                        ExactResult *result, mint_error *error) {
    const Graph *graph = instance->graph;
    ExactSolver solver = {.instance = instance,
                          .settings = settings,
                          .f = quadratic_new(graph),
                          .lp = {.value = NEW(unsigned char, graph->nodes)},
                          .search = {.effort = effort_allowed(settings),
                                     .random = {seed_for(settings->seed, "exact", 0)}},
                          .removed = removed,
                          .trial = NEW(bool, graph->nodes),
                          .loss = NAN};
    bool ok = solver.f && solver.lp.value && solver.trial && solve(&solver);
    assert(!ok || bound_is_consistent(solver.loss, solver.bound));
    *result = (ExactResult){.bound = fmin(solver.bound, solver.loss),
                            .optimal = proves_optimal(solver.loss, solver.bound),
                            .branchings = solver.search.branchings};
    quadratic_free(solver.f);
    free(solver.lp.value);
    free(solver.trial);
    return ok ? MINT_OK : OUT_OF_MEMORY(error);
}
