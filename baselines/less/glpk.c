/* LESS as it is defined, by GLPK's simplex method. Each edge u < v has a rise and a fall, both
 * >= 0:
 *
 *     max y.x   subject to   x_v - x_u = rise - fall,   sum x <= t,   0 <= x <= 1,
 *                            sum w rise <= rho (forward)  or  sum w (rise + fall) <= rho
 */
#include "baselines/less.h"

#include "core/glpk_guard.h"

enum { SIZE_ROW = 1, CUT_ROW = 2 };

typedef struct {
    const Graph *graph;
    const double *y;
    const LessSettings *settings;
    bool *removed;
    double statistic;
    int best_size;
    double unit; /* of weight: the heaviest. GLPK's tolerances are absolute. */
} Scan;

/* A variable in 0 .. 1 with one entry so far. GLPK counts from 1, in its arrays too. */
static int add_variable(glp_prob *lp, int row, double entry) {
    int column = glp_add_cols(lp, 1);
    glp_set_col_bnds(lp, column, GLP_DB, 0, 1);
    glp_set_mat_col(lp, column, 1, (int[]){0, row}, (double[]){0, entry});
    return column;
}

static glp_prob *build_lp(const Scan *scan) {
    const Graph *graph = scan->graph;
    glp_prob *lp = glp_create_prob();
    glp_set_obj_dir(lp, GLP_MAX);
    glp_add_rows(lp, 2);
    if (scan->settings->rho / scan->unit < graph->edges) /* or else no cut reaches it */
        glp_set_row_bnds(lp, CUT_ROW, GLP_UP, 0, scan->settings->rho / scan->unit);
    for (int i = 0; i < graph->nodes; i++)
        glp_set_obj_coef(lp, add_variable(lp, SIZE_ROW, 1), scan->y[i]);
    for (int e = 0; e < graph->edges; e++) {
        double w = graph_weight(graph, e) / scan->unit;
        int rise = add_variable(lp, CUT_ROW, w);
        int fall = add_variable(lp, CUT_ROW, scan->settings->cut == LESS_UNDIRECTED ? w : 0);
        int row = glp_add_rows(lp, 1);
        glp_set_row_bnds(lp, row, GLP_FX, 0, 0);
        glp_set_mat_row(lp, row, 4,
                        (int[]){0, graph->edge[e].v + 1, graph->edge[e].u + 1, rise, fall},
                        (double[]){0, 1, -1, -1, 1});
    }
    return lp;
}

/* A new t leaves the basis dual feasible, so the dual simplex method goes on from it. */
static mint_status scan_all_sizes(void *context, mint_error *error) {
    Scan *scan = context;
    glp_prob *lp = build_lp(scan);
    glp_smcp options;
    glp_init_smcp(&options);
    options.tol_bnd = options.tol_dj = 1e-10;
    for (int t = 1; t <= scan->graph->nodes; t++) {
        glp_set_row_bnds(lp, SIZE_ROW, GLP_UP, 0, t);
        RETURN_IF_FAILED(glpk_optimise(lp, options, &scan->settings->deadline, "LESS", error));
        double statistic = glp_get_obj_val(lp) / sqrt(t);
        if (statistic <= scan->statistic * (1 + EQUALITY_TOLERANCE))
            continue;
        scan->statistic = statistic;
        scan->best_size = t;
        for (int i = 0; i < scan->graph->nodes; i++)
            scan->removed[i] = glp_get_col_prim(lp, i + 1) > LESS_SUPPORT;
    }
    return MINT_OK;
}

mint_status less_solve_glpk(const Graph *graph, const double *y, const LessSettings *settings,
                            bool *removed, double *statistic, mint_error *error) {
    for (int i = 0; i < graph->nodes; i++)
        removed[i] = false;
    Scan scan = {.graph = graph, .y = y, .settings = settings, .removed = removed, .unit = DBL_MIN};
    for (int e = 0; e < graph->edges; e++)
        scan.unit = fmax(scan.unit, graph_weight(graph, e));
    mint_status status = glpk_guard(scan_all_sizes, &scan, error);
    *statistic = scan.statistic;
    if (settings->best_size)
        *settings->best_size = scan.best_size;
    return status;
}
