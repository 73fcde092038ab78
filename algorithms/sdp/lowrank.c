/* The SDP at low rank, by the mixing method (Wang, Chang, Kolter 2017) with over-relaxation: a
 * sweep takes each unit vector in turn and moves it toward
 *
 *     v_i = -g_i / |g_i|,    where g_i = sum_j Q_ij v_j is the gradient.
 *
 * At an optimum, d_i = |g_i| solves the dual. So near one these lengths, slightly raised, are a
 * certificate, and the descent ends when that certificate is within the gap asked for. */
#include "algorithms/sdp/problem.h"

#include <string.h>

enum {
    SMALL_SIZE = 300,  /* below it the rank starts at 8, and from it on at 16 */
    MAX_PACKS = 16,    /* a rank of 64 */
    FIRST_SWEEPS = 20, /* before the first certificate is tried; enough for most instances */
    MAX_SWEEPS = 20000,
    SHUFFLED_BLOCK = 2048, /* rows that are swept in random order */
    NOISE_MARGIN = 64      /* no gap is sought below this many allowances for rounding */
};
static const double MOMENTUM_DELAY = 20;   /* sweep k has momentum k / (k + this) */
static const double NEW_AXIS_SPREAD = 0.1; /* of the coordinates that a rise in rank adds */
static const double EVEN_SHARE = 0.1;      /* of a raise in d, spread evenly and not by length */
/* Shares of the gap. After a sweep that gains less, ... */
static const double NEARLY_CONVERGED = 0.01; /* ... a certificate is worth trying */
static const double STATIONARY = 1e-7;       /* ... one that fails shows that the rank is too low */

typedef struct {
    const SdpProblem *problem;
    const SdpSettings *settings;
    Arena *arena;
    SdpPoint *point;
    Random random;
    int *order; /* of the rows in a sweep */
    int sweeps;
    double gain;    /* in the last sweep */
    double *length; /* per row: of its gradient in the last sweep */
    Cholesky *cholesky;
    double *d, *side; /* per row: work space for certificates */
    double bound;
} Descent;

/* Gives the vectors `packs` packs, the new ones random with `spread`. False when memory runs out.
 */
static bool raise_rank(Descent *descent, int packs, double spread) {
    SdpPoint *old = descent->point;
    SdpPoint wider = {packs, NEW_IN(descent->arena, Double4, descent->problem->size * packs)};
    if (!wider.vector)
        return false;
    for (int i = 0; i < descent->problem->size; i++) {
        Double4 *vector = sdp_vector(&wider, i);
        for (int q = 0; q < old->packs; q++)
            vector[q] = sdp_vector(old, i)[q];
        for (int axis = old->packs * LANES4; axis < packs * LANES4; axis++)
            vector[axis / LANES4][axis % LANES4] =
                spread * (random_uniform(&descent->random) - 0.5);
        sdp_normalise(&wider, i);
    }
    *old = wider;
    return true;
}

/* Tilts the random start towards each node's best reply to keeping all the others, so that a solve
 * cut short has something worth rounding. */
static void tilt_start(Descent *descent) {
    const SdpProblem *problem = descent->problem;
    for (int i = 0; i < problem->size; i++) {
        double gradient = 0;
        for (int k = problem->first[i]; k < problem->first[i + 1] - 1; k++)
            gradient -= problem->entry[k];
        bool with_pole = i == problem->size - 1 || gradient + sdp_pole_entry(problem, i) < 0;
        sdp_vector(descent->point, i)[0][0] += with_pole ? 1 : -1;
        sdp_normalise(descent->point, i);
    }
}

/* On a ring swept in order, over-relaxation makes the vectors rotate for ever without descending.
 * A random order prevents that. Shuffling only within blocks keeps memory accesses local. */
static void shuffle_order(Descent *descent) {
    for (int start = 0; start < descent->problem->size; start += SHUFFLED_BLOCK) {
        int count = (int)fmin(descent->problem->size - start, SHUFFLED_BLOCK);
        random_permutation(&descent->random, count, descent->order + start);
        for (int k = 0; k < count; k++)
            descent->order[start + k] += start;
    }
}

/* Moves each vector v to u + momentum (u - v), normalised, where u = -g / |g|. Returns
 * the sum of what the moves to u alone would gain. */
INLINED double sweep_packs(Descent *descent, int packs, double momentum) {
    const SdpProblem *problem = descent->problem;
    Double4 *vectors = descent->point->vector;
    double gain = 0;
    for (int turn = 0; turn < problem->size; turn++) {
        int i = descent->order[turn];
        Double4 gradient[MAX_PACKS], squares = {0}, products = {0};
        Double4 *vector = vectors + (size_t)i * (size_t)packs;
        for (int q = 0; q < packs; q += 2) {
            Double4 low = {0}, high = {0};
            for (int k = problem->first[i]; k < problem->first[i + 1]; k++) {
                const Double4 *other = vectors + (size_t)problem->column[k] * (size_t)packs + q;
                low += problem->entry[k] * other[0];
                high += problem->entry[k] * other[1];
            }
            squares += low * low + high * high;
            products += low * vector[q] + high * vector[q + 1];
            gradient[q] = low;
            gradient[q + 1] = high;
        }
        double length = descent->length[i] = sqrt(pack4_sum(&squares));
        double along = pack4_sum(&products);
        if (length < 1e-100)
            continue;
        gain += length + along;
        /* |(1 + m) u - m v|^2 = 1 + 2 m (1 + m) (1 - u . v) */
        double scale =
            1 / sqrt(length * (length + 2 * momentum * (1 + momentum) * (length + along)));
        for (int q = 0; q < packs; q++)
            vector[q] =
                -(1 + momentum) * scale * gradient[q] - momentum * length * scale * vector[q];
    }
    return problem->unit * gain;
}

VECTORISED static double sweep(Descent *descent, double momentum) {
    int packs = descent->point->packs;
    return packs == 2 ? sweep_packs(descent, 2, momentum) : sweep_packs(descent, packs, momentum);
}

/* The momentum grows towards 1, which suits the slow modes that remain after many sweeps. Returns
 * false once the deadline has passed. */
static bool advance(Descent *descent, int sweeps) {
    for (int k = 0; k < sweeps; k++) {
        descent->sweeps++;
        descent->gain = sweep(descent, descent->sweeps / (descent->sweeps + MOMENTUM_DELAY));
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
        descent->d[i] =
            length[i] + raise * ((1 - EVEN_SHARE) * fabs(length[i]) / sum + EVEN_SHARE / pole);
    double bound = sdp_dual_bound(descent->problem, descent->cholesky, descent->d,
                                  &descent->settings->deadline);
    descent->bound = fmax(descent->bound, bound);
    return isfinite(bound);
}

/* The SDP's optimum is often a decision, which descent approaches but never reaches. If the
 * decision nearest the point is as good as its `value`, and its own gradients certify it, it
 * becomes the point. */
static bool snap_to_decision(Descent *descent, double value, double gap) {
    const SdpProblem *problem = descent->problem;
    double *side = descent->side, *d = descent->d, loss = problem->offset;
    for (int i = 0; i < problem->size; i++)
        side[i] = copysign(1, sdp_dot(descent->point, i, problem->size - 1));
    for (int i = 0; i < problem->size; i++) {
        double gradient = 0;
        for (int k = problem->first[i]; k < problem->first[i + 1]; k++)
            gradient += problem->entry[k] * side[problem->column[k]];
        d[i] = -side[i] * gradient;
        loss -= problem->unit * d[i] / 2;
    }
    double noise = sdp_rounding_allowance(problem, 0);
    if (loss > value + noise || !certify(descent, d, noise) || loss - descent->bound > gap)
        return false;
    for (int i = 0; i < problem->size; i++) {
        Double4 *vector = sdp_vector(descent->point, i);
        memset(vector, 0, (size_t)descent->point->packs * sizeof(Double4));
        vector[0][0] = side[i];
    }
    return true;
}

/* A little inside the tolerance, unless rounding errors would hide so small a gap. */
static double gap_to_reach(const Descent *descent, double value) {
    double tolerance = descent->settings->tolerance;
    return fmax(sdp_gap_scale(descent->problem, value) * tolerance / (1 + tolerance),
                NOISE_MARGIN * sdp_rounding_allowance(descent->problem, 0) + DBL_MIN);
}

/* This and the next return false when memory runs out. */
static bool descend_until_certified(Descent *descent) {
    double gap;
    do {
        double value = sdp_value(descent->problem, descent->point);
        gap = gap_to_reach(descent, value);
        if (descent->gain > NEARLY_CONVERGED * gap)
            continue;
        if (snap_to_decision(descent, value, gap))
            return true;
        bool certified = certify(descent, descent->length, gap / 2);
        if (value - descent->bound <= gap)
            return true;
        if (!certified && descent->gain < STATIONARY * gap && descent->point->packs < MAX_PACKS &&
            !raise_rank(descent, descent->point->packs + 2, NEW_AXIS_SPREAD))
            return false;
    } while (descent->sweeps < MAX_SWEEPS && advance(descent, descent->sweeps / 4));

    /* Out of sweeps: take the narrowest gap that can be certified. */
    while (gap < descent->problem->magnitude && !deadline_passed(&descent->settings->deadline) &&
           !certify(descent, descent->length, gap))
        gap *= 4;
    return sdp_pairwise_bound(descent->problem, descent->settings, &descent->bound);
}

/* Where the factor would be too large: descends until the objective hardly falls any more. */
static bool descend_until_stalled(Descent *descent) {
    if (!sdp_pairwise_bound(descent->problem, descent->settings, &descent->bound))
        return false;
    double before = INFINITY;
    while (descent->sweeps < MAX_SWEEPS && !deadline_passed(&descent->settings->deadline)) {
        double value = sdp_value(descent->problem, descent->point);
        if (fmin(before - value, value - descent->bound) <= gap_to_reach(descent, value) / 4)
            break;
        before = value;
        advance(descent, descent->sweeps / 4);
    }
    return true;
}

static mint_status solve_lowrank(const SdpProblem *problem, const SdpSettings *settings,
                                 Arena *arena, SdpPoint *point, double *bound, mint_error *error) {
    Descent descent = {problem,
                       settings,
                       arena,
                       point,
                       .random = {seed_for(settings->seed, "sdp start", 0)},
                       .order = NEW_IN(arena, int, problem->size),
                       .length = NEW_IN(arena, double, problem->size),
                       .d = NEW_IN(arena, double, problem->size),
                       .side = NEW_IN(arena, double, problem->size),
                       .bound = -INFINITY};
    if (arena->failed || !raise_rank(&descent, problem->size < SMALL_SIZE ? 2 : 4, 1))
        return OUT_OF_MEMORY(error);
    tilt_start(&descent);
    shuffle_order(&descent);
    if (advance(&descent, FIRST_SWEEPS) &&
        !cholesky_new(sdp_matrix(problem), INFINITY, &settings->deadline, &descent.cholesky))
        return OUT_OF_MEMORY(error);
    bool ok = (descent.cholesky ? descend_until_certified : descend_until_stalled)(&descent);
    *bound = descent.bound;
    cholesky_free(descent.cholesky);
    return ok ? MINT_OK : OUT_OF_MEMORY(error);
}

const SdpBackend sdp_lowrank = {"lowrank", GRAPH_MAX_NODES, solve_lowrank};
