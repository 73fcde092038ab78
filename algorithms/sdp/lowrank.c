/* Coordinate descent on unit vectors (Wang, Chang, Kolter 2017), over-relaxed. At an optimum the
 * pull g_i = sum_j Q_ij v_j is -d_i v_i, where d solves the dual; so near one, the lengths of the
 * pulls, slightly raised, are a certificate. */
#include "algorithms/sdp/certificate.h"
#include "core/memory.h"

#include <math.h>
#include <string.h>

enum { MAX_QUADS = 32, MAX_SWEEPS = 20000 };

typedef struct {
    const SdpProblem *problem;
    const SdpSettings *settings;
    SdpPoint *point;
    Cholesky *cholesky; /* or NULL */
    Random random;
    double *length; /* per row: of its pull in the last sweep */
    double *d;
} Descent;

/* Gives the vectors `quads` quads, the new ones random with `spread`. */
static mint_status widen(Descent *descent, int quads, double spread, mint_error *error) {
    SdpPoint *old = descent->point;
    SdpPoint wider = {quads, quads_new((size_t)descent->problem->size * (size_t)quads)};
    if (!wider.vector)
        return OUT_OF_MEMORY(error);
    for (int i = 0; i < descent->problem->size; i++) {
        Quad *vector = sdp_vector(&wider, i);
        for (int q = 0; q < old->quads; q++)
            vector[q] = sdp_vector(old, i)[q];
        for (int axis = old->quads * LANES; axis < quads * LANES; axis++)
            vector[axis / LANES][axis % LANES] = spread * (random_uniform(&descent->random) - 0.5);
        sdp_normalise(&wider, i);
    }
    quads_free(old->vector);
    *old = wider;
    return MINT_OK;
}

/* Moves each vector to u = -g / |g|, and on past it by `momentum` times the way it came. Returns
 * the sum of what the moves to u alone would gain. */
INLINED double sweep_quads(Descent *descent, int quads, double momentum) {
    const SdpProblem *problem = descent->problem;
    Quad *vectors = descent->point->vector;
    double gain = 0;
    for (int i = 0; i < problem->size; i++) {
        Quad pull[MAX_QUADS], squares = {0}, products = {0};
        Quad *vector = vectors + (size_t)i * (size_t)quads;
        for (int q = 0; q < quads; q += 2) {
            Quad low = {0}, high = {0};
            for (int k = problem->first[i]; k < problem->first[i + 1]; k++) {
                const Quad *other = vectors + (size_t)problem->column[k] * (size_t)quads + q;
                low += problem->entry[k] * other[0];
                high += problem->entry[k] * other[1];
            }
            squares += low * low + high * high;
            products += low * vector[q] + high * vector[q + 1];
            pull[q] = low;
            pull[q + 1] = high;
        }
        double length = descent->length[i] = sqrt(quad_sum(&squares)), along = quad_sum(&products);
        if (length < 1e-100)
            continue;
        gain += length + along;
        double scale =
            1 / sqrt(length * (length + 2 * momentum * (1 + momentum) * (length + along)));
        for (int q = 0; q < quads; q++)
            vector[q] = -(1 + momentum) * scale * pull[q] - momentum * length * scale * vector[q];
    }
    return problem->unit * gain;
}

VECTORISED static double sweep(Descent *descent, double momentum) {
    int quads = descent->point->quads;
    return quads == 2 ? sweep_quads(descent, 2, momentum) : sweep_quads(descent, quads, momentum);
}

/* The bound from the pulls' lengths, raised so as to lose at most `loss`. */
static double certify(Descent *descent, double loss) {
    int pole = descent->problem->size - 1;
    double sum = 0;
    for (int i = 0; i < pole; i++)
        sum += descent->length[i];
    double mean = sum / pole + 1e-100, shift = 2 * loss / descent->problem->unit / pole;
    for (int i = 0; i < pole; i++)
        descent->d[i] = descent->length[i] + shift * (0.9 * descent->length[i] / mean + 0.1);
    return cholesky_bound(descent->cholesky, descent->d, &descent->settings->deadline);
}

static mint_status descend(Descent *descent, double *bound, mint_error *error) {
    const SdpProblem *problem = descent->problem;
    const SdpSettings *settings = descent->settings;
    for (int sweeps = 1, next = 20; sweeps <= MAX_SWEEPS; sweeps++) {
        double gain = sweep(descent, sweeps / (sweeps + 20.0));
        if (deadline_passed(&settings->deadline))
            break;
        if (sweeps < next)
            continue;
        next += next / 4;
        double value = sdp_value(problem, descent->point);
        double gap = settings->tolerance * fmax(fmin(1, problem->magnitude), fabs(value));
        if (gain > gap / 100)
            continue;
        if (!descent->cholesky)
            break;
        *bound = fmax(*bound, certify(descent, 0.8 * gap));
        if (value - *bound <= 0.99 * gap)
            return MINT_OK;
        if (gain < gap * 1e-7 && descent->point->quads < MAX_QUADS)
            RETURN_IF_FAILED(widen(descent, descent->point->quads + 2, 0.1, error));
    }
    double weaker;
    RETURN_IF_FAILED(pairwise_bound(problem, settings, &weaker, error));
    *bound = fmax(*bound, weaker);
    return MINT_OK;
}

static mint_status solve_lowrank(const SdpProblem *problem, const SdpSettings *settings,
                                 SdpPoint *point, double *bound, mint_error *error) {
    mint_status status = MINT_OK;
    Descent descent = {.problem = problem,
                       .settings = settings,
                       .point = point,
                       .random = {seed_for(settings->seed, "sdp start", 0)},
                       .length = NEW(double, problem->size),
                       .d = NEW(double, problem->size)};
    if (!descent.length || !descent.d)
        TRY(OUT_OF_MEMORY(error));
    *bound = -INFINITY;
    TRY(cholesky_new(problem, &settings->deadline, &descent.cholesky, error));
    TRY(widen(&descent, problem->size < 300 ? 2 : 4, 1, error));
    TRY(descend(&descent, bound, error));
done:
    cholesky_free(descent.cholesky);
    free(descent.length);
    free(descent.d);
    return status;
}

const SdpBackend sdp_lowrank = {"lowrank", GRAPH_MAX_NODES, solve_lowrank};
