/* Operator splitting on the homogeneous self-dual embedding (O'Donoghue, Chu, Parikh, Boyd 2016).
 * With the slack s of A v + s = b and the dual y, it seeks u = (v, y, tau) and u* = (0, s, kappa)
 * with u* = Q u, where Q (v, y, tau) = (A'y + c tau, -A v + b tau, -c.v - b.y). One iteration is
 *
 *     q = (I + Q)^-1 (u + u*),   w = RELAXATION q + (1 - RELAXATION) u - u*,
 *     u = w with y and tau cut off at 0,   u* = u - w.
 *
 * The equilibration stands in the weights W and C, not in a scaled copy of A; so `s` holds W s. */
#include "baselines/splitting.h"

#include "baselines/splitting/system.h"
#include "core/memory.h"

#include <math.h>

/* SCS's defaults. v is free, so it is not relaxed, and its weight in I is small. */
static const double RELAXATION = 1.5, PROXIMAL = 1e-3;
enum { CHECK_INTERVAL = 20 };

typedef struct {
    Double8 *v, *y;
} SplitPoint;

typedef struct {
    System system;
    double b_scale, c_scale; /* they give the equilibrated b and c length 1 */
    SplitPoint u;
    Double8 *s;
    double tau, kappa;
    SplitPoint q;
    SplitPoint per_tau; /* q falls by this for each unit of its tau */
    double tau_factor;
    Double8 *scratch; /* per row */
} Splitting;

/* Solves  proximal C v + A'y = r,  y - W A v = t.  On entry `pair` is (r, t). */
INLINED void solve_pair(const Splitting *splitting, SplitPoint pair) {
    const System *system = &splitting->system;
    Double8 *scratch = splitting->scratch;
    system_multiply_transposed(system, pair.y, scratch);
    simd_add(system->columns, -1, scratch, pair.v);
    system_solve(system, pair.v);
    system_multiply(system, pair.v, scratch);
    for (int i = 0; i < system->rows; i++)
        pair.y[i] += system->row_weight[i] * scratch[i];
}

/* c.v + b.y, scaled */
INLINED double gap_of(const Splitting *splitting, SplitPoint pair) {
    const System *system = &splitting->system;
    return splitting->c_scale * simd_dot(system->columns, system->c, pair.v) +
           splitting->b_scale * simd_dot(system->rows, system->b, pair.y);
}

VECTORISED_512 static void iterate(Splitting *splitting) {
    const System *system = &splitting->system;
    SplitPoint u = splitting->u, q = splitting->q, per_tau = splitting->per_tau;
    Double8 *s = splitting->s, zero = {0};
    for (int j = 0; j < system->columns; j++)
        q.v[j] = PROXIMAL * system->column_weight[j] * u.v[j];
    for (int i = 0; i < system->rows; i++)
        q.y[i] = u.y[i] + s[i];
    solve_pair(splitting, q);
    double tau = (splitting->tau + splitting->kappa + gap_of(splitting, q)) * splitting->tau_factor;

    for (int j = 0; j < system->columns; j++)
        u.v[j] = q.v[j] - tau * per_tau.v[j];
    for (int i = 0; i < system->rows; i++) {
        Double8 w = RELAXATION * (q.y[i] - tau * per_tau.y[i]) + (1 - RELAXATION) * u.y[i] - s[i];
        u.y[i] = SIMD_SELECT(SIMD_NEGATIVE(w), zero, w);
        s[i] = u.y[i] - w;
    }
    double w = RELAXATION * tau + (1 - RELAXATION) * splitting->tau - splitting->kappa;
    splitting->tau = fmax(w, 0);
    splitting->kappa = splitting->tau - w;
}

static double length(int count, const Double8 *x) {
    return sqrt(simd_dot(count, x, x));
}

/* The paper's three tests, on the unscaled problem: |c.v + b.y|, |A v + s - b| and |A'y + c|. */
static bool has_converged(const Splitting *splitting, double tolerance) {
    const System *system = &splitting->system;
    Double8 *residual = splitting->scratch;
    if (splitting->tau <= 0)
        return false;
    double primal = 1 / (splitting->tau * splitting->b_scale);
    double dual = 1 / (splitting->tau * splitting->c_scale);
    double cv = primal * simd_dot(system->columns, system->c, splitting->u.v);
    double by = dual * simd_dot(system->rows, system->b, splitting->u.y);
    if (fabs(cv + by) > tolerance * (1 + fabs(cv) + fabs(by)))
        return false;

    system_multiply(system, splitting->u.v, residual);
    const double *weight = (double *)system->row_weight, *s = (double *)splitting->s;
    double *r = (double *)residual;
    for (int i = 0; i < system->rows * SIMD_LANES; i++)
        r[i] = weight[i] > 0 ? primal * (r[i] + s[i] / weight[i]) : 0;
    simd_add(system->rows, -1, system->b, residual);
    if (length(system->rows, residual) > tolerance * (1 + length(system->rows, system->b)))
        return false;

    system_multiply_transposed(system, splitting->u.y, residual);
    simd_add(system->columns, 1 / dual, system->c, residual);
    return dual * length(system->columns, residual) <=
           tolerance * (1 + length(system->columns, system->c));
}

static void prepare(Splitting *splitting) {
    const System *system = &splitting->system;
    SplitPoint per_tau = splitting->per_tau;
    Double8 b_squares = {0}, c_squares = {0};
    for (int i = 0; i < system->rows; i++)
        b_squares += system->b[i] * system->b[i] * system->row_weight[i];
    for (int j = 0; j < system->columns; j++)
        c_squares += system->c[j] * system->c[j] / system->column_weight[j];
    splitting->b_scale = 1 / sqrt(simd_sum(&b_squares));
    splitting->c_scale = simd_sum(&c_squares) > 0 ? 1 / sqrt(simd_sum(&c_squares)) : 1;

    simd_add(system->columns, splitting->c_scale, system->c, per_tau.v);
    for (int i = 0; i < system->rows; i++)
        per_tau.y[i] = splitting->b_scale * system->row_weight[i] * system->b[i];
    solve_pair(splitting, per_tau);
    splitting->tau_factor = 1 / (1 + gap_of(splitting, per_tau));
    splitting->tau = splitting->kappa = 1;
}

static bool allocate(Splitting *splitting) {
    int columns = splitting->system.columns, rows = splitting->system.rows;
    Double8 *next = splitting->s = simd_new(5 * rows + 3 * columns);
    if (!next)
        return false;
    splitting->scratch = next += rows;
    splitting->u.y = next += rows;
    splitting->q.y = next += rows;
    splitting->per_tau.y = next += rows;
    splitting->u.v = next += rows;
    splitting->q.v = next += columns;
    splitting->per_tau.v = next + columns;
    return true;
}

mint_status splitting_solve(const EdgeLp *lp, const SplittingSettings *settings, double *x,
                            SplittingResult *result, mint_error *error) {
    mint_status status = MINT_OK;
    Splitting splitting = {0};
    const System *system = &splitting.system;
    if (!system_open(&splitting.system, lp, PROXIMAL) || !allocate(&splitting))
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
    result->value = unscale * simd_dot(system->columns, system->c, splitting.u.v);
    for (int i = 0; i < lp->graph->nodes; i++)
        x[i] = unscale * ((double *)splitting.u.v)[i];
done:
    system_close(&splitting.system);
    free(splitting.s);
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
