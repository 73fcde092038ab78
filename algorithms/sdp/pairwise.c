/* A bound on the SDP by scaled diagonal dominance: Q + diag(d) as a sum of semidefinite 2 x 2
 * blocks. Write s_i for node i's side relative to the pole, h for the pole's column, and
 * t_i = s_i - z_i. For any z and any w > 0, each coupling obeys
 *
 *     Q_ij t_i t_j >= -|Q_ij| (t_i^2 w_j / w_i + t_j^2 w_i / w_j) / 2,
 *
 * which leaves a sum of functions of one s_i each. The best z and w minimise
 * h . z + sum_{i<j} (Q_ij z_i z_j - |Q_ij| w_i w_j) over z_i^2 + w_i^2 = 1. */
#include "algorithms/sdp/problem.h"

enum { MAX_SWEEPS = 200 };
static const double STALLED = 0.01; /* stop at a sweep that gains this share of the tolerance */

typedef struct {
    double z, w;
} CirclePoint;

/* sum_j Q_ij z_j and sum_j |Q_ij| w_j. The pole has z = 1 and w = 0. */
static CirclePoint gradient_at(const SdpProblem *problem, const CirclePoint *pair, int i) {
    CirclePoint gradient = {0};
    for (int k = problem->first[i]; k < problem->first[i + 1]; k++) {
        gradient.z += problem->entry[k] * pair[problem->column[k]].z;
        gradient.w += fabs(problem->entry[k]) * pair[problem->column[k]].w;
    }
    return gradient;
}

static double bound_at(const SdpProblem *problem, const CirclePoint *pair) {
    double sum = 0, terms = 0;
    for (int i = 0; i < problem->size - 1; i++) {
        CirclePoint gradient = gradient_at(problem, pair, i);
        double z = pair[i].z, d = gradient.w / pair[i].w;
        double h = sdp_pole_entry(problem, i);
        double up = gradient.z * (1 - z) - d * (1 - z) * (1 - z) / 2;
        double down = -gradient.z * (1 + z) - d * (1 + z) * (1 + z) / 2;
        sum += z * (gradient.z + h) / 2 + fmin(up, down);
        terms += fabs(gradient.z) + fabs(h) + d;
    }
    return problem->offset + problem->unit * sum -
           sdp_rounding_allowance(problem, 4 * problem->unit * terms);
}

/* Coordinate descent. Returns how far the objective fell. */
static double sweep(const SdpProblem *problem, CirclePoint *pair) {
    const double least_w = 1e-100;
    double fall = 0;
    for (int i = 0; i < problem->size - 1; i++) {
        CirclePoint gradient = gradient_at(problem, pair, i);
        double length = sqrt(gradient.z * gradient.z + gradient.w * gradient.w);
        if (length == 0)
            continue;
        fall += length + gradient.z * pair[i].z - gradient.w * pair[i].w;
        pair[i] = (CirclePoint){-gradient.z / length, fmax(gradient.w / length, least_w)};
    }
    return problem->unit * fall;
}

bool sdp_pairwise_bound(const SdpProblem *problem, const SdpSettings *settings, double *bound) {
    const int entries_past_deadline = 2000000; /* a few milliseconds */
    int pole = problem->size - 1, least_sweeps = entries_past_deadline / problem->first[pole];
    CirclePoint *pair = NEW(CirclePoint, problem->size);
    if (!pair)
        return false;
    for (int i = 0; i < pole; i++)
        pair[i].w = 1;
    pair[pole].z = 1;
    double best = problem->offset - problem->magnitude - sdp_rounding_allowance(problem, 0);
    for (int sweeps = 0; sweeps < MAX_SWEEPS; sweeps++) {
        if (sweeps >= least_sweeps && deadline_passed(&settings->deadline))
            break;
        double fall = sweep(problem, pair), next = bound_at(problem, pair);
        double progress = fall + fabs(next - best);
        best = fmax(best, next);
        if (progress <= STALLED * settings->tolerance * sdp_gap_scale(problem, next))
            break;
    }
    *bound = fmax(*bound, best);
    free(pair);
    return true;
}
