/* Coordinate descent on unit vectors (Wang, Chang, Kolter 2017), over-relaxed. At an optimum the
 * pull g_i = sum_j Q_ij v_j is -d_i v_i, where d solves the dual; so near one, the lengths of the
 * pulls, slightly raised, are a certificate. */
#include "algorithms/sdp/certificate.h"
#include "core/memory.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum {
    SMALL_SIZE = 300, /* below it the rank starts at 8, and from it on at 16 */
    MAX_QUADS = 16,
    FIRST_SWEEPS = 20, /* before the first certificate is tried; enough for most instances */
    MAX_SWEEPS = 20000
};

typedef struct {
    const SdpProblem *problem;
    const SdpSettings *settings;
    SdpPoint *point;
    Random random;
    int *order; /* of the rows in a sweep */
    int sweeps;
    double gain;    /* in the last sweep */
    double *length; /* per row: of its pull in the last sweep */
    Cholesky *cholesky;
    double *d, *side; /* per row: work space for certificates */
    double bound;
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

/* Tilts the random start towards each node's best reply to keeping all the others, so that a solve
 * cut short has something worth rounding. */
static void tilt_start(Descent *descent) {
    const SdpProblem *problem = descent->problem;
    for (int i = 0; i < problem->size; i++) {
        double pull = 0;
        for (int k = problem->first[i]; k < problem->first[i + 1] - 1; k++)
            pull -= problem->entry[k];
        bool with_pole = i == problem->size - 1 || pull + sdp_pole_entry(problem, i) < 0;
        sdp_vector(descent->point, i)[0][0] += with_pole ? 1 : -1;
        sdp_normalise(descent->point, i);
    }
}

/* Going round a ring in order, over-relaxation sets the vectors precessing instead of descending.
 * Shuffling stops that, and doing so within blocks keeps the graph's locality. */
static void shuffle_order(Descent *descent) {
    enum { BLOCK = 2048 };
    for (int start = 0; start < descent->problem->size; start += BLOCK) {
        int left = descent->problem->size - start, count = left < BLOCK ? left : BLOCK;
        random_permutation(&descent->random, count, descent->order + start);
        for (int k = 0; k < count; k++)
            descent->order[start + k] += start;
    }
}

/* Moves each vector to u = -g / |g|, and on past it by `momentum` times the way it came. Returns
 * the sum of what the moves to u alone would gain. */
INLINED double sweep_quads(Descent *descent, int quads, double momentum) {
    const SdpProblem *problem = descent->problem;
    Quad *vectors = descent->point->vector;
    double gain = 0;
    for (int turn = 0; turn < problem->size; turn++) {
        int i = descent->order[turn];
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
        /* |(1 + m) u - m v|^2 = 1 + 2 m (1 + m) (1 - u . v) */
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

/* The momentum grows towards 1: what is left after many sweeps is what converges slowly. Returns
 * false once the deadline has passed. */
static bool advance(Descent *descent, int sweeps) {
    for (int k = 0; k < sweeps; k++) {
        descent->sweeps++;
        descent->gain = sweep(descent, descent->sweeps / (descent->sweeps + 20.0));
        if (deadline_passed(&descent->settings->deadline))
            return false;
    }
    return true;
}

/* Tries the lengths as d, raised at a cost to the bound of about `cost`. */
static bool certify(Descent *descent, const double *length, double cost) {
    int pole = descent->problem->size - 1;
    double sum = DBL_MIN;
    for (int i = 0; i < pole; i++)
        sum += fabs(length[i]);
    double raise = 2 * cost / descent->problem->unit;
    for (int i = 0; i < pole; i++)
        descent->d[i] = length[i] + raise * (0.9 * fabs(length[i]) / sum + 0.1 / pole);
    double bound = cholesky_bound(descent->cholesky, descent->d, &descent->settings->deadline);
    descent->bound = fmax(descent->bound, bound);
    return isfinite(bound);
}

/* The relaxation is often exact, and descent only nears that. So if the decision closest to the
 * point is as good as its `value`, and its own pulls prove it optimal, make it the point. */
static bool snap_to_decision(Descent *descent, double value, double gap) {
    const SdpProblem *problem = descent->problem;
    double *side = descent->side, *d = descent->d, loss = problem->offset;
    for (int i = 0; i < problem->size; i++)
        side[i] = copysign(1, sdp_dot(descent->point, i, problem->size - 1));
    for (int i = 0; i < problem->size; i++) {
        double pull = 0;
        for (int k = problem->first[i]; k < problem->first[i + 1]; k++)
            pull += problem->entry[k] * side[problem->column[k]];
        d[i] = -side[i] * pull;
        loss -= problem->unit * d[i] / 2;
    }
    double noise = sdp_rounding_allowance(problem, 0);
    if (loss > value + noise || !certify(descent, d, noise) || loss - descent->bound > gap)
        return false;
    for (int i = 0; i < problem->size; i++) {
        Quad *vector = sdp_vector(descent->point, i);
        memset(vector, 0, (size_t)descent->point->quads * sizeof(Quad));
        vector[0][0] = side[i];
    }
    return true;
}

/* A little inside the tolerance; narrower if the whole loss is tiny, and wider if rounding errors
 * would swamp it. */
static double gap_to_reach(const Descent *descent, double value) {
    const SdpProblem *problem = descent->problem;
    double tolerance = descent->settings->tolerance;
    double scale = fmax(fmin(1, problem->magnitude), fabs(value));
    return fmax(scale * tolerance / (1 + tolerance),
                64 * sdp_rounding_allowance(problem, 0) + DBL_MIN);
}

static mint_status bound_pairwise(Descent *descent, mint_error *error) {
    double bound;
    RETURN_IF_FAILED(pairwise_bound(descent->problem, descent->settings, &bound, error));
    descent->bound = fmax(descent->bound, bound);
    return MINT_OK;
}

static mint_status descend_until_certified(Descent *descent, mint_error *error) {
    double gap;
    do {
        double value = sdp_value(descent->problem, descent->point);
        gap = gap_to_reach(descent, value);
        if (descent->gain > gap / 100)
            continue;
        if (snap_to_decision(descent, value, gap))
            return MINT_OK;
        bool certified = certify(descent, descent->length, gap / 2);
        if (value - descent->bound <= gap)
            return MINT_OK;
        /* At rest, yet not optimal: the rank is too low. */
        if (!certified && descent->gain < gap * 1e-7 && descent->point->quads < MAX_QUADS)
            RETURN_IF_FAILED(widen(descent, descent->point->quads + 2, 0.1, error));
    } while (descent->sweeps < MAX_SWEEPS && advance(descent, descent->sweeps / 4));

    while (gap < descent->problem->magnitude && !deadline_passed(&descent->settings->deadline) &&
           !certify(descent, descent->length, gap))
        gap *= 4;
    return bound_pairwise(descent, error);
}

/* With no factorisation to say when to stop, stop when the objective all but does. */
static mint_status descend_until_still(Descent *descent, mint_error *error) {
    RETURN_IF_FAILED(bound_pairwise(descent, error));
    double before = INFINITY;
    while (descent->sweeps < MAX_SWEEPS && !deadline_passed(&descent->settings->deadline)) {
        double value = sdp_value(descent->problem, descent->point);
        if (fmin(before - value, value - descent->bound) <= gap_to_reach(descent, value) / 4)
            break;
        before = value;
        advance(descent, descent->sweeps / 4);
    }
    return MINT_OK;
}

static mint_status solve_lowrank(const SdpProblem *problem, const SdpSettings *settings,
                                 SdpPoint *point, double *bound, mint_error *error) {
    mint_status status = MINT_OK;
    Descent descent = {.problem = problem,
                       .settings = settings,
                       .point = point,
                       .random = {seed_for(settings->seed, "sdp start", 0)},
                       .order = NEW(int, problem->size),
                       .length = NEW(double, problem->size),
                       .d = NEW(double, problem->size),
                       .side = NEW(double, problem->size),
                       .bound = -INFINITY};
    if (!descent.order || !descent.length || !descent.d || !descent.side)
        TRY(OUT_OF_MEMORY(error));
    TRY(widen(&descent, problem->size < SMALL_SIZE ? 2 : 4, 1, error));
    tilt_start(&descent);
    shuffle_order(&descent);
    if (advance(&descent, FIRST_SWEEPS))
        TRY(cholesky_new(problem, &settings->deadline, &descent.cholesky, error));
    TRY(descent.cholesky ? descend_until_certified(&descent, error)
                         : descend_until_still(&descent, error));
    *bound = descent.bound;
done:
    cholesky_free(descent.cholesky);
    free(descent.order);
    free(descent.length);
    free(descent.d);
    free(descent.side);
    return status;
}

const SdpBackend sdp_lowrank = {"lowrank", GRAPH_MAX_NODES, solve_lowrank};
