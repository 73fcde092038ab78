/* Operator splitting on the homogeneous self-dual embedding (O'Donoghue, Chu, Parikh, Boyd 2016).
 * With the slack s of A v + s = b and the dual y, it seeks u = (v, y, tau) and u* = (0, s, kappa)
 * with u* = Q u, where Q (v, y, tau) = (A'y + c tau, -A v + b tau, -c.v - b.y). One iteration is
 *
 *     q = (I + Q)^-1 (u + u*),   w = RELAXATION q + (1 - RELAXATION) u - u*,
 *     u = w with y and tau cut off at 0,   u* = u - w.
 *
 * The equilibration stands in the weights W and C, not in a scaled copy of A; so `s` holds W s. */
#include "experiments/replay/splitting.h"

#include "experiments/replay/splitting/system.h"

#include <math.h>

static const double RELAXATION = 1.5; /* SCS's default; v is free, and is not relaxed */
enum { CHECK_INTERVAL = 20 };         /* iterations between tests of convergence */

typedef struct {
    Double4 *v, *y;
} SplitPoint;

typedef struct {
    System system;
    double b_scale, c_scale; /* they give the equilibrated b and c length 1 */
    SplitPoint u;
    Double4 *s;
    double tau, kappa;
    SplitPoint q;       /* between iterations, the right-hand side u + u* */
    SplitPoint per_tau; /* q falls by this for each unit of its tau */
    double tau_factor;
    Double4 *scratch; /* per row */
} Splitting;

/* Solves  PROXIMAL C v + A'y = r,  y - W A v = t.  On entry `pair` is (r, t). Returns the
 * solution's scaled gap, c.v + b.y. */
INLINED double solve_pair(const Splitting *splitting, SplitPoint pair) {
    const System system = splitting->system;
    Double4 *scratch = splitting->scratch;
    system_multiply_transposed(&splitting->system, pair.y, scratch);
    packs_add(system.columns, -1, scratch, pair.v);
    system_solve(&splitting->system, pair.v);
    system_multiply(&splitting->system, pair.v, scratch);
    for (int i = 0; i < system.rows; i++)
        pair.y[i] += system.row_weight[i] * scratch[i];
    return splitting->c_scale * packs_dot(system.columns, system.c, pair.v) +
           splitting->b_scale * packs_dot(system.rows, system.b, pair.y);
}

VECTORISED static void iterate(Splitting *splitting) {
    int columns = splitting->system.columns, rows = splitting->system.rows;
    SplitPoint u = splitting->u, q = splitting->q, per_tau = splitting->per_tau;
    Double4 *s = splitting->s, *column_weight = splitting->system.column_weight;
    double gap = solve_pair(splitting, q);
    double tau = (splitting->tau + splitting->kappa + gap) * splitting->tau_factor;
    for (int j = 0; j < columns; j++) {
        u.v[j] = q.v[j] - tau * per_tau.v[j];
        q.v[j] = PROXIMAL * column_weight[j] * u.v[j];
    }
    for (int i = 0; i < rows; i++) {
        Double4 w = RELAXATION * (q.y[i] - tau * per_tau.y[i]) + (1 - RELAXATION) * u.y[i] - s[i];
        Double4 y = u.y[i] = (Double4)(~((Bits4)w >> 63) & (Bits4)w); /* max(0, w) */
        s[i] = y - w;
        q.y[i] = y + (y - w);
    }
    double w = RELAXATION * tau + (1 - RELAXATION) * splitting->tau - splitting->kappa;
    splitting->tau = fmax(w, 0);
    splitting->kappa = splitting->tau - w;
}

INLINED double length(int count, const Double4 *x) {
    return sqrt(packs_dot(count, x, x));
}

/* SCS's three tests, on the unscaled problem: |c.v + b.y|, |A v + s - b| and |A'y + c|. */
VECTORISED static bool has_converged(const Splitting *splitting, double tolerance) {
    const System *system = &splitting->system;
    Double4 *residual = splitting->scratch;
    if (splitting->tau <= 0)
        return false;
    double primal = 1 / (splitting->tau * splitting->b_scale);
    double dual = 1 / (splitting->tau * splitting->c_scale);
    double cv = primal * packs_dot(system->columns, system->c, splitting->u.v);
    double by = dual * packs_dot(system->rows, system->b, splitting->u.y);
    if (fabs(cv + by) > tolerance * (1 + fabs(cv) + fabs(by)))
        return false;

    system_multiply(system, splitting->u.v, residual);
    const double *weight = (double *)system->row_weight, *s = (double *)splitting->s;
    double *r = (double *)residual;
    for (int i = 0; i < system->rows * LANES4; i++)
        r[i] = weight[i] > 0 ? primal * (r[i] + s[i] / weight[i]) : 0;
    packs_add(system->rows, -1, system->b, residual);
    if (length(system->rows, residual) > tolerance * (1 + length(system->rows, system->b)))
        return false;

    system_multiply_transposed(system, splitting->u.y, residual);
    packs_add(system->columns, 1 / dual, system->c, residual);
    return dual * length(system->columns, residual) <=
           tolerance * (1 + length(system->columns, system->c));
}

/* Scales b and c, and solves once for the part of Q that holds them. */
static void prepare(Splitting *splitting) {
    const System *system = &splitting->system;
    SplitPoint per_tau = splitting->per_tau;
    Double4 *squares = splitting->scratch;
    for (int i = 0; i < system->rows; i++)
        squares[i] = system->b[i] * system->b[i];
    splitting->b_scale = 1 / sqrt(packs_dot(system->rows, squares, system->row_weight));
    for (int j = 0; j < system->columns; j++)
        squares[j] = system->c[j] * system->c[j] / system->column_weight[j];
    double c_square = packs_sum(system->columns, squares);
    splitting->c_scale = c_square > 0 ? 1 / sqrt(c_square) : 1;

    packs_add(system->columns, splitting->c_scale, system->c, per_tau.v);
    for (int i = 0; i < system->rows; i++)
        per_tau.y[i] = splitting->b_scale * system->row_weight[i] * system->b[i];
    splitting->tau_factor = 1 / (1 + solve_pair(splitting, per_tau));
    splitting->tau = splitting->kappa = 1;
}

static bool splitting_init(Splitting *splitting, const EdgeLp *lp, Arena *arena) {
    if (!system_init(&splitting->system, lp, arena))
        return false;
    int columns = splitting->system.columns, rows = splitting->system.rows;
    SplitPoint *points[] = {&splitting->u, &splitting->q, &splitting->per_tau};
    for (int k = 0; k < COUNT_OF(points); k++)
        *points[k] = (SplitPoint){NEW_IN(arena, Double4, columns), NEW_IN(arena, Double4, rows)};
    splitting->s = NEW_IN(arena, Double4, rows);
    splitting->scratch = NEW_IN(arena, Double4, rows);
    return !arena->failed;
}

static mint_status splitting_solve(const EdgeLp *lp, const SplittingSettings *settings, double *x,
                                   SplittingResult *result, mint_error *error) {
    mint_status status = MINT_OK;
    Arena arena = {0};
    Splitting splitting;
    const System *system = &splitting.system;
    if (!splitting_init(&splitting, lp, &arena))
        TRY(OUT_OF_MEMORY(error));
    prepare(&splitting);
    *result = (SplittingResult){0};
    while (!result->converged && result->iterations < settings->iterations) {
        iterate(&splitting);
        if (++result->iterations % CHECK_INTERVAL == 0)
            result->converged = has_converged(&splitting, settings->tolerance);
    }
    if (splitting.tau <= 0)
        TRY(FAIL(error, MINT_FAILED, "operator splitting has no solution after %d iterations",
                 result->iterations));
    double unscale = 1 / (splitting.tau * splitting.b_scale);
    result->value = unscale * packs_dot(system->columns, system->c, splitting.u.v);
    for (int i = 0; i < lp->graph->nodes; i++)
        x[i] = unscale * ((double *)splitting.u.v)[i];
done:
    arena_free(&arena);
    return status;
}

mint_status less_by_splitting(const Graph *graph, const double *y, double t, double rho,
                              const SplittingSettings *settings, double *x, SplittingResult *result,
                              mint_error *error) {
    static const EdgeRow rise[] = {{.u = -1, .v = 1, .z = -1}, {.z = -1}}; /* z >= x_v - x_u, 0 */
    double *cost = NEW(double, graph->nodes);
    if (!cost)
        return OUT_OF_MEMORY(error);
    for (int i = 0; i < graph->nodes; i++)
        cost[i] = -y[i];
    mint_status status = splitting_solve(&(EdgeLp){graph, cost, NULL, rise, COUNT_OF(rise), t, rho},
                                         settings, x, result, error);
    if (status == MINT_OK)
        result->value = -result->value;
    free(cost);
    return status;
}

mint_status roof_by_splitting(const Quadratic *f, const SplittingSettings *settings, double *x,
                              SplittingResult *result, mint_error *error) {
    static const EdgeRow product[] = {{.u = -1, .z = 1}, /* z stands for x_u x_v */
                                      {.v = -1, .z = 1},
                                      {.u = 1, .v = 1, .z = -1, .bound = 1},
                                      {.z = -1},
                                      {.z = 1, .bound = 1}};
    EdgeLp lp = {f->graph, f->linear, f->coupling, product, COUNT_OF(product), INFINITY, INFINITY};
    RETURN_IF_FAILED(splitting_solve(&lp, settings, x, result, error));
    result->value += f->constant;
    return MINT_OK;
}
