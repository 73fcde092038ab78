/* MINT-LP (Yu and Vorobeychik, Algorithm 3). With z = x_u x_v on each edge, it solves
 *
 *     min  sum linear x + sum coupling z
 *     over 0 <= x <= 1,    max(0, x_u + x_v - 1) <= z <= min(x_u, x_v)
 *
 * If no optimum is integral it tries nearby alphas, and then rounds the halves at random. */
#include "algorithms/lp/solver.h"
#include "core/memory.h"

#include <math.h>

mint_status lp_flow(LpSolver *solver, mint_error *error) {
    if (!solver->roof && !(solver->roof = roof_new(solver->f->graph, solver->settings.threads)))
        return OUT_OF_MEMORY(error);
    return roof_solve_near(solver->roof, solver->f, &solver->settings.deadline, &solver->relaxation)
               ? MINT_OK
               : STOPPED(error, "MINT-LP");
}

mint_status lp_solver_open(LpSolver *solver, mint_error *error) {
    solver->f = quadratic_new(solver->instance.graph);
    solver->relaxation.value = NEW(unsigned char, solver->instance.graph->nodes);
    return solver->f && solver->relaxation.value ? MINT_OK : OUT_OF_MEMORY(error);
}

void lp_solver_close(LpSolver *solver) {
    roof_free(solver->roof);
    free(solver->relaxation.value);
    quadratic_free(solver->f);
}

/* Solves the LP of the solver's function, and removes the nodes at 1. */
static mint_status solve_function(LpSolver *solver, bool *removed, mint_error *error) {
    RETURN_IF_FAILED(solver->settings.backend(solver, error));
    for (int i = 0; i < solver->f->graph->nodes; i++)
        removed[i] = solver->relaxation.value[i] == LP_ONE;
    return MINT_OK;
}

/* The LP's objective, summed as the loss is. Its terms are never negative, so it stays accurate
 * where heavy edges cancel in the quadratic function. */
static Loss relaxed_loss(const Instance *instance, const unsigned char *value) {
    /* The shares of an edge that are cut and left, by the values at its ends. */
    static const double cut[3][3] = {{0, 0.5, 1}, {0.5, 0, 0.5}, {1, 0.5, 0}};
    static const double left[3][3] = {{1, 0.5, 0}, {0.5, 0.5, 0}, {0, 0, 0}};
    const Graph *graph = instance->graph;
    Alpha alpha = instance->alpha;
    Loss loss = {0};
    for (int i = 0; i < graph->nodes; i++)
        loss.l1 += value[i] * node_cost(instance, i) / 2;
    for (int e = 0; e < graph->edges; e++) {
        EdgeCost cost = edge_cost(graph, instance->p, e);
        int u = value[graph->edge[e].u], v = value[graph->edge[e].v];
        /* Two halves may move together or apart, whichever costs less. */
        if (u * v == LP_HALF && alpha.a2 * cost.benign < alpha.a3 * cost.hostile / 2) {
            loss.l2 += cost.benign;
        } else {
            loss.l2 += cut[u][v] * cost.benign;
            loss.l3 += left[u][v] * cost.hostile;
        }
    }
    loss.total = loss_at(loss, alpha);
    return loss;
}

mint_status lp_relax(LpSolver *solver, bool *removed, LpResult *result, mint_error *error) {
    const Instance *instance = &solver->instance;
    quadratic_set_loss(solver->f, instance);
    do {
        RETURN_IF_FAILED(solve_function(solver, removed, error));
        solver->loss = relaxed_loss(instance, solver->relaxation.value);
    } while (quadratic_cap_costs(solver->f, instance, solver->loss.total));
    *result = (LpResult){.bound = solver->loss.total,
                         .half_nodes = solver->relaxation.half_nodes,
                         .ending = LP_INTEGRAL};
    return MINT_OK;
}

Alpha lp_perturb(Alpha alpha, double epsilon, Random *random) {
    double radius = fmin(epsilon, sqrt(2)); /* the simplex is no wider */
    for (;;) {
        double s = 2 * random_uniform(random) - 1, t = 2 * random_uniform(random) - 1;
        /* (1, -1, 0) / sqrt 2 and (1, 1, -2) / sqrt 6 are an orthonormal basis of its plane. */
        double across = radius * s / sqrt(2), up = radius * t / sqrt(6);
        Alpha near = {alpha.a1 + across + up, alpha.a2 - across + up, alpha.a3 - 2 * up};
        if (s * s + t * t <= 1 && near.a1 >= 0 && near.a2 >= 0 && near.a3 >= 0)
            return near;
    }
}

mint_status lp_decide(LpSolver *solver, bool *removed, LpResult *result, mint_error *error) {
    const LpSettings *settings = &solver->settings;
    Random random = {seed_for(settings->seed, "lp perturbation", 0)};
    result->ending = LP_PERTURBED;
    for (int k = 0; k < settings->perturbations; k++) {
        Instance near = solver->instance;
        near.alpha = lp_perturb(near.alpha, settings->epsilon, &random);
        quadratic_set_loss(solver->f, &near);
        RETURN_IF_FAILED(solve_function(solver, removed, error));
        if (solver->relaxation.half_nodes == 0)
            return MINT_OK;
    }
    /* As Algorithm 3 has it, the last LP is the one rounded. The loss is at the true alpha. */
    result->ending = LP_ROUNDED;
    quadratic_set_loss(solver->f, &solver->instance);
    return lp_round(solver, removed, error);
}

mint_status lp_solve(const Instance *instance, const LpSettings *settings, bool *removed,
                     LpResult *result, mint_error *error) {
    mint_status status;
    LpSolver solver = {.instance = *instance, .settings = *settings};
    TRY(lp_solver_open(&solver, error));
    TRY(lp_relax(&solver, removed, result, error));
    if (result->half_nodes > 0)
        TRY(lp_decide(&solver, removed, result, error));
done:
    lp_solver_close(&solver);
    return status;
}
