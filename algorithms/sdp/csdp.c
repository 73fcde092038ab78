/* The SDP by CSDP's interior-point method. CSDP maximises <C, X> and counts from 1.
 *
 * Its easy_sdp() reads param.csdp, prints, and exits when memory runs out, so this calls sdp(),
 * which takes its parameters and nearly all its memory from the caller. */
#include "algorithms/sdp/certificate.h"
#include "core/memory.h"

#include <csdp/declarations.h>
#include <lapacke.h>
#include <math.h>
#include <sys/mman.h>

enum { CSDP_STOPPED = 10 };

/* CSDP's defaults. */
static const struct paramstruc parameters = {.axtol = 1e-8,
                                             .atytol = 1e-8,
                                             .objtol = 1e-8,
                                             .pinftol = 1e8,
                                             .dinftol = 1e8,
                                             .maxiter = 100,
                                             .minstepfrac = 0.9,
                                             .maxstepfrac = 0.97,
                                             .minstepp = 1e-8,
                                             .minstepd = 1e-8,
                                             .usexzgap = 1,
                                             .perturbobj = 1};

/* The arguments of sdp(), by its names. Those from BEST_X on are packed triangles. */
enum {
    COST,
    PRIMAL,
    SLACK,
    WORK_1,
    WORK_2,
    WORK_3,
    Z_INVERSE,
    D_Z,
    D_X,
    BEST_X,
    BEST_Z,
    CHOL_X_INVERSE,
    CHOL_Z_INVERSE,
    MATRICES
};
enum { ONES, DUAL, DIAG_O, BEST_Y, RHS, D_Y, D_Y_1, F_P, WORK_VECTOR, VECTORS = WORK_VECTOR + 8 };

/* X_ii = 1 */
typedef struct {
    struct sparseblock block;
    double entry[2];
    int index[2];
} Constraint;

typedef struct {
    struct blockrec block[MATRICES][2]; /* first, so that user_exit() can find the rest */
    const Deadline *deadline;
    int n;
    double *vectors, *schur;
    Constraint *constraint;
    struct constraintmatrix *constraints;
    struct sparseblock fill; /* where C or a constraint has an entry */
} Csdp;

/* Replaces CSDP's own, which it calls once an iteration. */
__attribute__((visibility("default"))) int
user_exit(int n, int k, struct blockmatrix C, double *a, double dobj, double pobj,
          double constant_offset, struct constraintmatrix *constraints, struct blockmatrix X,
          double *y, struct blockmatrix Z, struct paramstruc params) {
    (void)n, (void)k, (void)a, (void)dobj, (void)pobj, (void)constant_offset, (void)constraints;
    (void)X, (void)y, (void)Z, (void)params;
    return deadline_passed(((const Csdp *)C.blocks)->deadline);
}

static struct blockmatrix matrix(Csdp *csdp, int which) {
    return (struct blockmatrix){.nblocks = 1, .blocks = csdp->block[which]};
}

static double *entries(const Csdp *csdp, int which) {
    return csdp->block[which][1].data.mat;
}

static double *vector(const Csdp *csdp, int which) {
    return csdp->vectors + which * (csdp->n + 1);
}

static bool allocate(Csdp *csdp, const SdpProblem *problem) {
    int n = csdp->n, filled = problem->first[n] + n;
    bool complete = true;
    for (int which = 0; which < MATRICES; which++) {
        bool packed = which >= BEST_X;
        csdp->block[which][1] =
            (struct blockrec){.data.mat = NEW(double, packed ? n *(n + 1) / 2 : n *n),
                              .blockcategory = packed ? PACKEDMATRIX : MATRIX,
                              .blocksize = n};
        complete = complete && entries(csdp, which);
    }
    csdp->vectors = NEW(double, (n + 1) * VECTORS);
    csdp->schur = NEW(double, (n + 1) * (n + 1));
    csdp->constraint = NEW(Constraint, n + 1);
    csdp->constraints = NEW(struct constraintmatrix, n + 1);
    csdp->fill = (struct sparseblock){.entries = NEW(double, filled + 1),
                                      .iindices = NEW(int, filled + 1),
                                      .jindices = NEW(int, filled + 1),
                                      .blocknum = 1,
                                      .blocksize = n};
    return complete && csdp->vectors && csdp->schur && csdp->constraint && csdp->constraints &&
           csdp->fill.entries && csdp->fill.iindices && csdp->fill.jindices;
}

static void release(Csdp *csdp) {
    for (int which = 0; which < MATRICES; which++)
        free(entries(csdp, which));
    free(csdp->vectors);
    free(csdp->schur);
    free(csdp->constraint);
    free(csdp->constraints);
    free(csdp->fill.entries);
    free(csdp->fill.iindices);
    free(csdp->fill.jindices);
}

/* sdp() still allocates some vectors, and BLAS its buffers, and neither survives a failure. */
static bool has_headroom(void) {
    const size_t bytes = (size_t)256 << 20;
    void *room = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return room != MAP_FAILED && munmap(room, bytes) == 0;
}

static void state_constraints(Csdp *csdp) {
    for (int i = 1; i <= csdp->n; i++) {
        Constraint *own = &csdp->constraint[i];
        *own = (Constraint){.block = {.nextbyblock = i < csdp->n ? &own[1].block : NULL,
                                      .entries = own->entry,
                                      .iindices = own->index,
                                      .jindices = own->index,
                                      .numentries = 1,
                                      .blocknum = 1,
                                      .blocksize = csdp->n,
                                      .constraintnum = i,
                                      .issparse = 1},
                            .entry[1] = 1,
                            .index[1] = i};
        csdp->constraints[i].blocks = &own->block;
        vector(csdp, ONES)[i] = 1;
    }
}

static void mark_filled(struct sparseblock *fill, int i, int j) {
    int k = ++fill->numentries;
    fill->iindices[k] = i + 1;
    fill->jindices[k] = j + 1;
    fill->entries[k] = 1;
}

/* C = -Q, so that the slack is Q + diag(y). */
static void state_objective(Csdp *csdp, const SdpProblem *problem) {
    for (int i = 0; i < csdp->n; i++) {
        mark_filled(&csdp->fill, i, i);
        for (int k = problem->first[i]; k < problem->first[i + 1]; k++) {
            entries(csdp, COST)[i * csdp->n + problem->column[k]] = -problem->entry[k];
            mark_filled(&csdp->fill, i, problem->column[k]);
        }
    }
}

/* CSDP's usual start, far inside the cone. From an exactly feasible one it takes no step. */
static void choose_start(Csdp *csdp) {
    int n = csdp->n;
    double slack = 10 * (1 + Fnorm(matrix(csdp, COST))) / sqrt(n);
    for (int i = 0; i < n; i++) {
        entries(csdp, PRIMAL)[i * n + i] = 10.0 * n;
        entries(csdp, SLACK)[i * n + i] = slack;
    }
}

static int run(Csdp *c) {
    struct sparseblock *by_block[] = {NULL, &c->constraint[1].block};
    double primal, dual;
    return sdp(c->n, c->n, matrix(c, COST), vector(c, ONES), 0, c->constraints, by_block,
               (struct constraintmatrix){&c->fill}, matrix(c, PRIMAL), vector(c, DUAL),
               matrix(c, SLACK), matrix(c, CHOL_X_INVERSE), matrix(c, CHOL_Z_INVERSE), &primal,
               &dual, matrix(c, WORK_1), matrix(c, WORK_2), matrix(c, WORK_3),
               vector(c, WORK_VECTOR), vector(c, WORK_VECTOR + 1), vector(c, WORK_VECTOR + 2),
               vector(c, WORK_VECTOR + 3), vector(c, WORK_VECTOR + 4), vector(c, WORK_VECTOR + 5),
               vector(c, WORK_VECTOR + 6), vector(c, WORK_VECTOR + 7), vector(c, DIAG_O),
               matrix(c, BEST_X), vector(c, BEST_Y), matrix(c, BEST_Z), matrix(c, Z_INVERSE),
               c->schur, vector(c, RHS), matrix(c, D_Z), matrix(c, D_X), vector(c, D_Y),
               vector(c, D_Y_1), vector(c, F_P), 0, parameters);
}

/* X = V V' by Cholesky's method with pivoting, which stops at X's numerical rank. */
static mint_status factor_primal(Csdp *csdp, SdpPoint *point, mint_error *error) {
    mint_status status = MINT_OK;
    int n = csdp->n;
    double *x = entries(csdp, PRIMAL);
    lapack_int rank = 0, *row = NEW(lapack_int, n);
    if (!row)
        return OUT_OF_MEMORY(error);
    lapack_int code = LAPACKE_dpstrf_work(LAPACK_COL_MAJOR, 'L', n, x, n, row, &rank, 1e-9,
                                          vector(csdp, WORK_VECTOR));
    if (code < 0 || rank < 1)
        TRY(FAIL(error, MINT_FAILED, "LAPACK could not factor CSDP's solution"));
    point->quads = 2 * ((rank + 2 * LANES - 1) / (2 * LANES));
    point->vector = quads_new((size_t)n * (size_t)point->quads);
    if (!point->vector)
        TRY(OUT_OF_MEMORY(error));
    for (int i = 0; i < n; i++) {
        double *v = (double *)sdp_vector(point, row[i] - 1);
        for (int axis = 0; axis < rank && axis <= i; axis++)
            v[axis] = x[axis * n + i];
        sdp_normalise(point, row[i] - 1);
    }
done:
    free(row);
    return status;
}

/* CSDP's y is feasible only to its tolerance: raise it until a factorisation proves it so. */
static mint_status certify_dual(Csdp *csdp, const SdpProblem *problem, double *bound,
                                mint_error *error) {
    const Deadline never = {0};
    Cholesky *cholesky;
    RETURN_IF_FAILED(cholesky_new(problem, &never, &cholesky, error));
    double *y = vector(csdp, DUAL) + 1;
    *bound = -INFINITY;
    for (int power = -12; power <= 4 && isinf(*bound); power++) {
        for (int i = 0; i < csdp->n; i++)
            y[i] += pow(10, power);
        *bound = cholesky_bound(cholesky, y, &never);
    }
    cholesky_free(cholesky);
    return isinf(*bound) ? FAIL(error, MINT_FAILED, "CSDP's dual solution is infeasible") : MINT_OK;
}

static mint_status solve_csdp(const SdpProblem *problem, const SdpSettings *settings,
                              SdpPoint *point, double *bound, mint_error *error) {
    mint_status status = MINT_OK;
    Csdp csdp = {.deadline = &settings->deadline, .n = problem->size};
    if (!allocate(&csdp, problem) || !has_headroom())
        TRY(OUT_OF_MEMORY(error));
    state_constraints(&csdp);
    state_objective(&csdp, problem);
    choose_start(&csdp);
    int code = run(&csdp);
    if (code == CSDP_STOPPED)
        TRY(FAIL(error, MINT_STOPPED, "CSDP was stopped before it had an answer"));
    if (code != 0 && code != 3) /* solved, nearly solved */
        TRY(FAIL(error, MINT_FAILED, "CSDP failed with code %d", code));
    TRY(factor_primal(&csdp, point, error));
    TRY(certify_dual(&csdp, problem, bound, error));
done:
    release(&csdp);
    return status;
}

const SdpBackend sdp_csdp = {"csdp", SDP_CSDP_MAX_NODES, solve_csdp};
