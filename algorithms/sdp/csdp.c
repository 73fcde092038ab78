/* The SDP by CSDP's interior-point method (Borchers 1999). Nothing that it says is taken on trust:
 * the point is rebuilt from unit vectors, and the bound is proved by our own factorisation. */
#include "algorithms/sdp/csdp_program.h"

/* X = V V' by Cholesky's method with diagonal pivoting, which stops at X's numerical rank. Column k
 * of V goes to v + k n. `residual` is work space. Returns the rank. */
static int pivoted_cholesky(const double *x, size_t n, double *v, double *residual) {
    const double least_pivot = 1e-9;
    for (size_t i = 0; i < n; i++)
        residual[i] = x[i * n + i];
    size_t rank = 0;
    for (; rank < n; rank++) {
        size_t pivot = 0;
        for (size_t i = 1; i < n; i++)
            pivot = residual[i] > residual[pivot] ? i : pivot;
        if (!(residual[pivot] > least_pivot))
            break;
        double *column = v + rank * n, length = sqrt(residual[pivot]);
        for (size_t i = 0; i < n; i++)
            column[i] = i < pivot ? x[i * n + pivot] : x[pivot * n + i];
        for (const double *earlier = v; earlier < column; earlier += n)
            for (size_t i = 0; i < n; i++)
                column[i] -= earlier[pivot] * earlier[i];
        for (size_t i = 0; i < n; i++) {
            column[i] /= length;
            residual[i] -= column[i] * column[i];
        }
    }
    return (int)rank;
}

static mint_status factor_primal(const double *x, int n, Arena *arena, SdpPoint *point,
                                 mint_error *error) {
    double *factor = NEW_IN(arena, double, n *n), *residual = NEW_IN(arena, double, n);
    if (arena->failed)
        return OUT_OF_MEMORY(error);
    int rank = pivoted_cholesky(x, (size_t)n, factor, residual);
    if (rank == 0)
        return FAIL(error, MINT_FAILED, "CSDP's primal solution is infeasible");
    point->packs = 2 * ((rank + 2 * LANES4 - 1) / (2 * LANES4));
    point->vector = NEW_IN(arena, Double4, n * point->packs);
    if (arena->failed)
        return OUT_OF_MEMORY(error);
    for (int i = 0; i < n; i++) {
        double *v = (double *)sdp_vector(point, i);
        for (int axis = 0; axis < rank; axis++)
            v[axis] = factor[axis * n + i];
        sdp_normalise(point, i);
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
