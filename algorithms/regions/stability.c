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

const char *const beyond_names[] = {"nothing", "change", "fractional", "unsearched"};

static const Alpha corner[3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

/* Weight k of alpha on its way to one limit. */
typedef struct {
    int k;
    double start; /* the weight in the instance */
    Alpha others; /* alpha with 0 in its place */
    WeightLimit *limit;
} Ray;

static Ray ray_of(Alpha alpha, int k, WeightLimit *limit) {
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
static bool tighten(const Ray *ray, Loss excess, Beyond beyond) {
    double old = ray->limit->weight;
    double crossing = 0 - loss_at(excess, ray->others) / loss_at(excess, corner[ray->k]);
    if (!isfinite(crossing)) /* parallel, so the rival is ahead from the start */
        crossing = ray->start;
    crossing = old > ray->start ? fmax(crossing, ray->start) : fmin(crossing, ray->start);
    if (!(fabs(crossing - ray->start) < fabs(old - ray->start)))
        return false;
    *ray->limit = (WeightLimit){crossing, beyond};
    return true;
}

static void tighten_by_flips(const Instance *instance, const bool *removed, Loss loss,
                             const Ray ray[6]) {
    Instance part[3];
    Alpha end[6];
    for (int k = 0; k < 3; k++) {
        part[k] = *instance;
        part[k].alpha = corner[k];
    }
    for (int r = 0; r < 6; r++)
        end[r] = end_of(&ray[r]);
    for (int i = 0; i < instance->graph->nodes; i++) {
        if (forced_of(instance, i) != NODE_FREE)
            continue;
        Loss excess = {.l1 = instance_flip_change(&part[0], removed, i),
                       .l2 = instance_flip_change(&part[1], removed, i),
                       .l3 = instance_flip_change(&part[2], removed, i)};
        for (int r = 0; r < 6; r++)
            if (loss_at(excess, end[r]) < -rounding_error(1, loss_at(loss, end[r])) &&
                tighten(&ray[r], excess, BEYOND_CHANGE))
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
            !tighten(ray, excess, result.half_nodes == 0 ? BEYOND_CHANGE : BEYOND_FRACTIONAL))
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
    *stability = (Stability){.status = STABILITY_STOPPED};
    TRY(rival ? lp_solver_open(&solver, error) : OUT_OF_MEMORY(error));
    LpResult result;
    TRY(lp_relax(&solver, rival, &result, error));
    Loss loss = instance_loss(instance, removed);
    stability->status =
        proves_optimal(loss.total, result.bound) ? STABILITY_PROVED : STABILITY_UNPROVED;
    if (stability->status == STABILITY_UNPROVED)
        goto done;

    Ray ray[6];
    for (int k = 0; k < 3; k++) {
        stability->high[k].weight = INFINITY;
        ray[2 * k] = ray_of(instance->alpha, k, &stability->low[k]);
        ray[2 * k + 1] = ray_of(instance->alpha, k, &stability->high[k]);
    }
    tighten_by_flips(instance, removed, loss, ray);
    for (int r = 0; r < 6; r++) {
        if (status == MINT_OK)
            status = tighten_by_lp(&solver, rival, loss, &ray[r], error);
        if (status == MINT_STOPPED)
            *ray[r].limit = (WeightLimit){ray[r].start, BEYOND_UNSEARCHED};
    }
done:
    lp_solver_close(&solver);
    free(rival);
    return status == MINT_STOPPED ? MINT_OK : status;
}
