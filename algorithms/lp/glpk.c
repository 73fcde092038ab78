/* The LP as the paper states it, by GLPK's simplex method. With z = x_u x_v on each edge:
 *
 *     min  sum linear x + sum coupling z    over 0 <= x, z <= 1
 *     with z <= x_u,  z <= x_v,  z >= x_u + x_v - 1
 *
 * Every vertex is half-integral. Nothing here is shared with the flow, so each checks the other. */
#include "algorithms/lp/solver.h"
#include "core/glpk_guard.h"

#include <float.h>
#include <math.h>

/* A reduced cost below the first, in units of the largest coefficient, counts as 0. A rise in the
 * objective below the second, in the unit that resolve_ties gives, counts as a tie. */
static const double COST_TOLERANCE = 1e-11, TIE_TOLERANCE = 1e-10;

typedef struct {
    const Quadratic *f;
    const Deadline *deadline;
    Relaxation *relaxation;
    glp_prob *lp;
    double unit; /* of the objective that GLPK sees */
} Simplex;

static int add_variable(Simplex *simplex, double cost) {
    int column = glp_add_cols(simplex->lp, 1);
    glp_set_col_bnds(simplex->lp, column, GLP_DB, 0, 1);
    glp_set_obj_coef(simplex->lp, column, cost / simplex->unit);
    return column;
}

/* Bounds z - x - y, or z - x when y is 0. GLPK's arrays start at 1. */
static void add_constraint(glp_prob *lp, int z, int x, int y, int kind, double bound) {
    int row = glp_add_rows(lp, 1);
    glp_set_mat_row(lp, row, y ? 3 : 2, (int[]){0, z, x, y}, (double[]){0, 1, -1, -1});
    glp_set_row_bnds(lp, row, kind, bound, bound);
}

/* Node i is column i + 1. */
static void state_problem(Simplex *simplex) {
    const Graph *graph = simplex->f->graph;
    for (int i = 0; i < graph->nodes; i++)
        add_variable(simplex, simplex->f->linear[i]);
    for (int e = 0; e < graph->edges; e++) {
        int z = add_variable(simplex, simplex->f->coupling[e]);
        int u = graph->edge[e].u + 1, v = graph->edge[e].v + 1;
        add_constraint(simplex->lp, z, u, 0, GLP_UP, 0);
        add_constraint(simplex->lp, z, v, 0, GLP_UP, 0);
        add_constraint(simplex->lp, z, u, v, GLP_LO, -1);
    }
}

/* Pivots to the optimum, or until the objective is known to exceed `limit`. */
static mint_status optimise(Simplex *simplex, double limit, mint_error *error) {
    glp_smcp options;
    glp_init_smcp(&options);
    options.tol_dj = COST_TOLERANCE;
    options.obj_ul = limit;
    return glpk_optimise(simplex->lp, options, simplex->deadline, "MINT-LP", error);
}

/* Takes the current vertex as the answer, and pins its zeros and ones. */
static void accept_vertex(Simplex *simplex) {
    Relaxation *relaxation = simplex->relaxation;
    relaxation->half_nodes = 0;
    for (int i = 0; i < simplex->f->graph->nodes; i++) {
        double twice = round(2 * glp_get_col_prim(simplex->lp, i + 1));
        relaxation->value[i] = (unsigned char)twice;
        if (relaxation->value[i] == LP_HALF)
            relaxation->half_nodes++;
        else
            glp_set_col_bnds(simplex->lp, i + 1, GLP_FX, twice / 2, twice / 2);
    }
}

/* A fractional vertex may tie with one that has fewer halves. So each half is tried at 0 and at 1,
 * and stays there if that costs nothing. By persistency, no such choice spoils a later one.
 *
 * Ties are measured by the largest coefficient, or by the LP's value if that is less. A value below
 * a hundredth of it is mostly rounding, and will be found again with the costs capped. */
static mint_status resolve_ties(Simplex *simplex, double optimum, mint_error *error) {
    double unit = fmax(0.01, fmin(1, simplex->relaxation->bound / simplex->unit));
    double limit = optimum + TIE_TOLERANCE * unit;
    for (int i = 0; i < simplex->f->graph->nodes; i++)
        for (int x = 0; x <= 1 && simplex->relaxation->value[i] == LP_HALF; x++) {
            glp_set_col_bnds(simplex->lp, i + 1, GLP_FX, x, x);
            RETURN_IF_FAILED(optimise(simplex, limit, error));
            if (glp_get_status(simplex->lp) == GLP_OPT && glp_get_obj_val(simplex->lp) <= limit)
                accept_vertex(simplex);
            else
                glp_set_col_bnds(simplex->lp, i + 1, GLP_DB, 0, 1);
        }
    return MINT_OK;
}

static mint_status run_simplex(void *context, mint_error *error) {
    Simplex *simplex = context;
    simplex->lp = glp_create_prob();
    state_problem(simplex);
    RETURN_IF_FAILED(optimise(simplex, DBL_MAX, error));
    double optimum = glp_get_obj_val(simplex->lp);
    simplex->relaxation->bound = simplex->f->constant + simplex->unit * optimum;
    accept_vertex(simplex);
    return resolve_ties(simplex, optimum, error);
}

mint_status lp_glpk(LpSolver *solver, mint_error *error) {
    double largest = quadratic_largest(solver->f);
    Simplex simplex = {solver->f, &solver->settings.deadline, &solver->relaxation,
                       .unit = largest > 0 ? largest : 1};
    return glpk_guard(run_simplex, &simplex, error);
}
