#include "baselines/less.h"

mint_status less_solve(const Graph *graph, const double *y, const LessSettings *settings,
                       bool *removed, double *statistic, mint_error *error) {
    return less_solve_glpk(graph, y, settings, removed, statistic, error);
}
