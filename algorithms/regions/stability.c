/* Ranging by Newton's method for parametric optimisation (Dinkelbach 1967).
 *
 * A rival solution whose losses exceed the decision's by d overtakes it where alpha . d = 0. To
 * find a limit, solve the LP there; if some solution is better, move the limit in to where that one
 * overtakes, and repeat. The LP's value is concave, so a decision that solves it at both ends of a
 * segment solves it in between.
 *
 * The first rivals are the decisions that differ in one node. On a large network they bring each
 * limit close to alpha, so the few flows that follow start almost finished. */
#include "algorithms/regions/stability.h"

#include "algorithms/lp/solver.h"
#include "algorithms/regions/plane.h"
#include "core/memory.h"
#include "core/tolerance.h"

static const Alpha corner[3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

/* Weight k of alpha on its way to one limit. */
typedef struct {
    int k;
    double start; /* the weight in the instance */
    Alpha others; /* alpha with 0 in its place */
    mint_weight_limit *limit;
} Ray;

static Ray ray_of(Alpha alpha, int k, mint_weight_limit *limit) {
    double weight[3] = {alpha.a1, alpha.a2, alpha.a3}, start = weight[k];
    weight[k] = 0;
    return (Ray){k, start, {weight[0], weight[1], weight[2]}, limit};
}

/* The point of the simplex that the limit stands for. */
static Alpha end_of(const Ray *ray) {
    double weight = ray->limit->weight;
    Alpha end = corner[ray->k], others = ray->others;
    /* This fails, and leaves the corner, for an infinite weight and for three zeros. */
    alpha_scale(others.a1 + weight * end.a1, others.a2 + weight * end.a2,
                others.a3 + weight * end.a3, &end, NULL);
    return end;
}

/* Moves the limit in to where others . d + weight d_k = 0. False if that is no nearer. */
static bool tighten(const Ray *ray, Loss excess, mint_beyond beyond) {
    double old = ray->limit->weight;
    double crossing = 0 - loss_at(excess, ray->others) / loss_at(excess, corner[ray->k]);
    if (!isfinite(crossing)) /* parallel, so the rival is ahead from the start */
        crossing = ray->start;
    crossing = old > ray->start ? fmax(crossing, ray->start) : fmin(crossing, ray->start);
    if (old > ray->start ? crossing >= old : crossing <= old)
        return false;
    *ray->limit = (mint_weight_limit){crossing, beyond};
    return true;
}

/* Only L2 has terms of both signs in a flip. This is what rounding may have left of them. */
static double cut_rounding(const Instance *instance, int node) {
    const Graph *graph = instance->graph;
    double benign = 0;
    for (int k = graph->first[node]; k < graph->first[node + 1]; k++)
        benign += edge_cost(graph, instance->p, graph->incident[k]).benign;
    return rounding_error(graph_degree(graph, node), benign);
}

static void tighten_by_flips(const Instance *instance, const bool *removed, const Ray ray[6]) {
    Alpha end[6];
    for (int r = 0; r < 6; r++)
        end[r] = end_of(&ray[r]);
    for (int i = 0; i < instance->graph->nodes; i++) {
        if (forced_of(instance, i) != NODE_FREE)
            continue;
        Loss excess = instance_flip(instance, removed, i);
        Loss rounding = {.l1 = rounding_error(4, fabs(excess.l1)),
                         .l2 = cut_rounding(instance, i),
                         .l3 =
                             rounding_error(4 + graph_degree(instance->graph, i), fabs(excess.l3))};
        for (int r = 0; r < 6; r++)
            if (loss_at(excess, end[r]) < -loss_at(rounding, end[r]) &&
                tighten(&ray[r], excess, MINT_BEYOND_CHANGE))
                end[r] = end_of(&ray[r]);
    }
}

static mint_status tighten_by_lp(LpSolver *solver, bool *rival, Loss loss, const Ray *ray,
                                 mint_error *error) {
    while (ray->limit->weight != ray->start) {
        LpResult result;
        solver->instance.alpha = end_of(ray);
        RETURN_IF_FAILED(lp_relax(solver, rival, &result, error));
        Loss best = solver->loss;
        Loss excess = {.l1 = best.l1 - loss.l1, .l2 = best.l2 - loss.l2, .l3 = best.l3 - loss.l3};
        if (!is_clearly_below(best.total, loss_at(loss, solver->instance.alpha)) ||
            !tighten(ray, excess,
                     result.half_nodes == 0 ? MINT_BEYOND_CHANGE : MINT_BEYOND_FRACTIONAL))
            break;
    }
    return MINT_OK;
}

mint_status stability_find(const Instance *instance, const bool *removed, Deadline deadline,
                           Stability *stability, mint_error *error) {
    mint_status status;
    LpSolver solver = {.instance = *instance, .settings = LP_DEFAULTS};
    solver.settings.deadline = deadline;
    bool *rival = NEW(bool, instance->graph->nodes);
    *stability = (Stability){.status = MINT_STABILITY_STOPPED};
    TRY(rival ? lp_solver_open(&solver, error) : OUT_OF_MEMORY(error));
    LpResult result;
    TRY(lp_relax(&solver, rival, &result, error));
    Loss loss = instance_loss(instance, removed);
    stability->status =
        proves_optimal(loss.total, result.bound) ? MINT_STABILITY_PROVED : MINT_STABILITY_UNPROVED;
    if (stability->status == MINT_STABILITY_UNPROVED)
        goto done;

    Ray ray[6];
    for (int k = 0; k < 3; k++) {
        stability->high[k].weight = INFINITY;
        ray[2 * k] = ray_of(instance->alpha, k, &stability->low[k]);
        ray[2 * k + 1] = ray_of(instance->alpha, k, &stability->high[k]);
    }
    tighten_by_flips(instance, removed, ray);
    for (int r = 0; r < 6; r++) {
        if (status == MINT_OK)
            status = tighten_by_lp(&solver, rival, loss, &ray[r], error);
        if (status == MINT_STOPPED)
            *ray[r].limit = (mint_weight_limit){ray[r].start, MINT_BEYOND_UNSEARCHED};
    }
done:
    lp_solver_close(&solver);
    free(rival);
    return status == MINT_STOPPED ? MINT_OK : status;
}
