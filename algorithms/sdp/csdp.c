/* The SDP by CSDP's interior-point method (Borchers 1999). Nothing that it says is taken on trust:
 * the point is rebuilt from unit vectors, and the bound is proved by our own factorisation. */
#include "algorithms/sdp/csdp_program.h"

#include <lapack.h>

/* P' X P = L L' by Cholesky's method with diagonal pivoting, which stops at X's numerical rank. L
 * overwrites X, column by column, and its row i is the vector number pivot[i] - 1. */
static mint_status factor_primal(double *x, int n, Arena *arena, SdpPoint *point,
                                 mint_error *error) {
    const double least_pivot = 1e-9;
    lapack_int *pivot = NEW_IN(arena, lapack_int, n), rank = 0, outcome;
    double *work = NEW_IN(arena, double, 2 * n);
    if (arena->failed)
        return OUT_OF_MEMORY(error);
    LAPACK_dpstrf("L", &n, x, &n, pivot, &rank, &least_pivot, work, &outcome);
    if (rank == 0)
        return FAIL(error, MINT_FAILED, "CSDP's primal solution is infeasible");
    point->packs = 2 * ((rank + 2 * LANES4 - 1) / (2 * LANES4));
    point->vector = NEW_IN(arena, Double4, n * point->packs);
    if (arena->failed)
        return OUT_OF_MEMORY(error);
    for (int i = 0; i < n; i++) {
        double *v = (double *)sdp_vector(point, pivot[i] - 1);
        for (int axis = 0; axis < rank && axis <= i; axis++)
            v[axis] = x[axis * n + i];
        sdp_normalise(point, pivot[i] - 1);
    }
    return MINT_OK;
}

/* CSDP's y is feasible only to its tolerance: raise it until a factorisation proves it so. */
static mint_status certify_dual(const SdpProblem *problem, double *y, double *bound,
                                mint_error *error) {
    Cholesky *cholesky;
    if (!cholesky_new(sdp_matrix(problem), INFINITY, NULL, &cholesky))
        return OUT_OF_MEMORY(error);
    *bound = -INFINITY;
    for (int power = -12; power <= 4 && isinf(*bound); power++) {
        for (int i = 0; i < problem->size; i++)
            y[i] += pow(10, power);
        *bound = sdp_dual_bound(problem, cholesky, y, NULL);
    }
    cholesky_free(cholesky);
    return isinf(*bound) ? FAIL(error, MINT_FAILED, "CSDP's dual solution is infeasible") : MINT_OK;
}

static mint_status solve_csdp(const SdpProblem *problem, const SdpSettings *settings, Arena *arena,
                              SdpPoint *point, double *bound, mint_error *error) {
    CsdpSolution solution;
    RETURN_IF_FAILED(csdp_run(problem, settings, arena, &solution, error));
    RETURN_IF_FAILED(factor_primal(solution.primal, problem->size, arena, point, error));
    return certify_dual(problem, solution.dual, bound, error);
}

const SdpBackend sdp_csdp = {"csdp", SDP_CSDP_MAX_NODES, solve_csdp};
