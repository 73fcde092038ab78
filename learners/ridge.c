/* The trust-region Newton method of Lin, Weng and Keerthi (2008), with conjugate gradients under a
 * diagonal preconditioner M (Hsia, Chiang and Lin 2018). Lengths are measured by |s|^2 = s'Ms.
 *
 * The constants and stopping rules are those of LIBLINEAR 2.30, so the iterates are the same up to
 * rounding. A fit ends about 1e-6 from the optimum: any other rule moves the stored pools. */
#include "learners/ridge.h"

#include "core/memory.h"
#include "core/simd.h"
#include "learners/sigmoid.h"

#include <string.h>

#define EACH_FIT(f) for (int f = 0; f < FOLDS; f++) /* NOLINT(bugprone-macro-parentheses) */

static const double DIAGONAL_SHARE = 0.01; /* M = (1 - share) I + share diag(H) */
static const double CG_REDUCTION = 0.5;    /* of the residual, by one step's conjugate gradients */
static const double NO_PROGRESS = 1e-12;   /* a decrease of this share of the objective */

/* Shares of the predicted decrease: a step is taken, is fair, is good. */
static const double TAKEN = 1e-4, FAIR = 0.25, GOOD = 0.75;

/* Factors of the radius. */
static const double SHRINK_MOST = 0.25, SHRINK = 0.5, GROW = 4;

enum { MOST_STEPS = 1000, LEAST_CG_LIMIT = 5 };

typedef struct {
    const Ridge *ridge;
    int width; /* x->columns + 1 */
    bool running[FOLDS];
    bool at_radius[FOLDS]; /* whether the last step ended on the region's boundary */
    PerFit objective, radius;
    PerFit *curvature;                   /* [rows]: C p (1 - p) */
    PerFit *gradient, *scale;            /* [width]: g and M */
    PerFit *step, *residual;             /* [width]: s and r = -g - Hs */
    PerFit *direction, *product, *trial; /* [width]: d, Hd and w + s */
} Newton;

static bool any(const bool flag[FOLDS]) {
    return memchr(flag, true, FOLDS);
}

static bool trains_on(const Ridge *ridge, int fit, int row) {
    return ridge->fold ? ridge->fold[row] != fit : fit == 0;
}

/* ---- Passes over the rows ---- */

/* sum = x_i.v */
static inline void row_dot(const Ridge *ridge, SparseRow row, PerFit *v, double *restrict sum) {
    EACH_FIT (f)
        sum[f] = 0;
    for (int e = 0; e < row.count; e++)
        EACH_FIT (f)
            sum[f] += v[row.entry[e].column][f] * row.entry[e].value;
    EACH_FIT (f)
        sum[f] += v[ridge->x->columns][f] * ridge->constant;
}

/* v += factor x_i, or with `squared` the same for the squares of x_i. */
static inline void row_add(const Ridge *ridge, SparseRow row, bool squared,
                           const double *restrict factor, PerFit *restrict v) {
    for (int e = 0; e < row.count; e++) {
        SparseEntry entry = row.entry[e];
        EACH_FIT (f)
            v[entry.column][f] += factor[f] * (squared ? entry.value * entry.value : entry.value);
    }
    EACH_FIT (f)
        v[ridge->x->columns][f] += factor[f] * ridge->constant * (squared ? ridge->constant : 1);
}

/* The objective, gradient, curvature and preconditioner of the running fits at w. */
VECTORISED static void evaluate(Newton *newton, PerFit *w) {
    const Ridge *ridge = newton->ridge;
    PerFit objective = {0};
    for (int j = 0; j < newton->width; j++)
        EACH_FIT (f) {
            objective[f] += w[j][f] * w[j][f] / 2;
            newton->gradient[j][f] = w[j][f];
            newton->scale[j][f] = 1;
        }
    for (int i = 0; i < ridge->x->rows; i++) {
        SparseRow row = matrix_row(ridge->x, i);
        PerFit odds, slope = {0}, curvature = {0}, diagonal = {0};
        double y = ridge->malicious[i] ? 1 : -1;
        row_dot(ridge, row, w, odds);
        EACH_FIT (f)
            if (newton->running[f] && trains_on(ridge, f, i)) {
                double wrong;
                objective[f] += ridge->c * logistic_loss(y * odds[f], &wrong);
                slope[f] = -ridge->c * y * wrong;
                curvature[f] = ridge->c * wrong * (1 - wrong);
                diagonal[f] = DIAGONAL_SHARE * curvature[f];
            }
        row_add(ridge, row, false, slope, newton->gradient);
        row_add(ridge, row, true, diagonal, newton->scale);
        memcpy(newton->curvature[i], curvature, sizeof curvature);
    }
    memcpy(newton->objective, objective, sizeof objective);
}

/* Hd = d + X' diag(curvature) X d */
VECTORISED static void multiply(Newton *newton) {
    const Ridge *ridge = newton->ridge;
    memcpy(newton->product, newton->direction, (size_t)newton->width * sizeof(PerFit));
    for (int i = 0; i < ridge->x->rows; i++) {
        SparseRow row = matrix_row(ridge->x, i);
        PerFit factor;
        row_dot(ridge, row, newton->direction, factor);
        EACH_FIT (f)
            factor[f] *= newton->curvature[i][f];
        row_add(ridge, row, false, factor, newton->product);
    }
}

/* ---- One step ---- */

/* sum = a'b, or a'Mb if `scale` is M. */
static void dot(const Newton *newton, PerFit *a, PerFit *scale, PerFit *b, double *restrict sum) {
    EACH_FIT (f)
        sum[f] = 0;
    for (int j = 0; j < newton->width; j++)
        EACH_FIT (f)
            sum[f] += a[j][f] * (scale ? scale[j][f] : 1) * b[j][f];
}

/* Moves s by `length` along d, and gives r' M^-1 r. */
static void advance(Newton *newton, const PerFit length, double *restrict size) {
    EACH_FIT (f)
        size[f] = 0;
    for (int j = 0; j < newton->width; j++)
        EACH_FIT (f) {
            newton->step[j][f] += length[f] * newton->direction[j][f];
            double r = newton->residual[j][f] -= length[f] * newton->product[j][f];
            size[f] += r * r / newton->scale[j][f];
        }
}

/* The t >= 0 with |s + t d| = radius, from s'Ms, s'Md and d'Md. */
static double distance_to_radius(double ss, double sd, double dd, double radius) {
    double slack = radius * radius - ss, root = sqrt(sd * sd + dd * slack);
    return sd >= 0 ? slack / (sd + root) : (root - sd) / dd;
}

/* Conjugate gradients on Hs = -g, which stop at the region's boundary (Steihaug 1983). */
static void find_step(Newton *newton) {
    bool going[FOLDS];
    PerFit length = {0}, size, first_size, last_size, ss, sd, dd, curvature;
    for (int j = 0; j < newton->width; j++)
        EACH_FIT (f) {
            newton->step[j][f] = newton->direction[j][f] = newton->product[j][f] = 0;
            newton->residual[j][f] = -newton->gradient[j][f];
        }
    advance(newton, length, size);
    EACH_FIT (f) {
        first_size[f] = last_size[f] = size[f];
        going[f] = newton->running[f] && size[f] > 0;
        newton->at_radius[f] = false;
    }
    for (int k = 0; any(going) && (k < newton->width || k < LEAST_CG_LIMIT); k++) {
        PerFit beta;
        EACH_FIT (f)
            beta[f] = going[f] ? size[f] / last_size[f] : 0;
        for (int j = 0; j < newton->width; j++)
            EACH_FIT (f)
                newton->direction[j][f] = newton->residual[j][f] / newton->scale[j][f] +
                                          beta[f] * newton->direction[j][f];
        multiply(newton);
        dot(newton, newton->direction, NULL, newton->product, curvature);
        dot(newton, newton->step, newton->scale, newton->step, ss);
        dot(newton, newton->step, newton->scale, newton->direction, sd);
        dot(newton, newton->direction, newton->scale, newton->direction, dd);
        EACH_FIT (f) {
            double farthest = distance_to_radius(ss[f], sd[f], dd[f], newton->radius[f]);
            newton->at_radius[f] |= going[f] && size[f] / curvature[f] > farthest;
            length[f] = going[f] ? fmin(size[f] / curvature[f], farthest) : 0;
            last_size[f] = size[f];
        }
        advance(newton, length, size);
        EACH_FIT (f)
            going[f] &=
                !newton->at_radius[f] && size[f] > CG_REDUCTION * CG_REDUCTION * first_size[f];
    }
}

/* The next radius, after a step of this length. Along it the objective fell by `actual`, its
 * quadratic model by `predicted`, and its slope at the start was g's. */
static double next_radius(double radius, bool at_radius, double length, double actual,
                          double predicted, double slope) {
    double bend = -actual - slope; /* the parabola through these is least at `best` */
    double best = length * (bend <= 0 ? GROW : fmax(SHRINK_MOST, -0.5 * slope / bend));
    if (actual < TAKEN * predicted)
        return fmin(best, SHRINK * radius);
    if (actual < GOOD * predicted)
        return fmax(SHRINK_MOST * radius,
                    fmin(best, (actual < FAIR * predicted ? SHRINK : GROW) * radius));
    return at_radius ? GROW * radius : fmax(radius, fmin(best, GROW * radius));
}

/* Takes the step in each fit where it pays, and ends those that no longer gain. */
static void try_step(Newton *newton, bool first, PerFit *w) {
    PerFit before, slope, sr, ss;
    bool refused = false;
    memcpy(before, newton->objective, sizeof before);
    dot(newton, newton->gradient, NULL, newton->step, slope);
    dot(newton, newton->step, NULL, newton->residual, sr);
    dot(newton, newton->step, newton->scale, newton->step, ss);
    for (int j = 0; j < newton->width; j++)
        EACH_FIT (f)
            newton->trial[j][f] = w[j][f] + newton->step[j][f];
    evaluate(newton, newton->trial);
    EACH_FIT (f) {
        if (!newton->running[f])
            continue;
        double actual = before[f] - newton->objective[f], predicted = (sr[f] - slope[f]) / 2;
        double length = sqrt(ss[f]), radius = newton->radius[f];
        newton->radius[f] = next_radius(first ? fmin(radius, length) : radius, newton->at_radius[f],
                                        length, actual, predicted, slope[f]);
        bool taken = actual > TAKEN * predicted;
        for (int j = 0; taken && j < newton->width; j++)
            w[j][f] = newton->trial[j][f];
        newton->running[f] =
            predicted > 0 && fmax(fabs(actual), predicted) > NO_PROGRESS * before[f];
        refused |= newton->running[f] && !taken;
    }
    if (refused)
        evaluate(newton, w);
}

/* The squared size of the gradient at which each fit ends. The rarer its smaller class, the less.
 */
static void set_goals(Newton *newton, PerFit goal) {
    const Ridge *ridge = newton->ridge;
    evaluate(newton, newton->trial); /* which is still 0 */
    dot(newton, newton->gradient, NULL, newton->gradient, goal);
    EACH_FIT (f) {
        double count[2] = {0};
        for (int i = 0; i < ridge->x->rows; i++)
            count[ridge->malicious[i]] += trains_on(ridge, f, i);
        double share = fmax(fmin(count[0], count[1]), 1) / fmax(count[0] + count[1], 1);
        goal[f] *= pow(ridge->tolerance * share, 2);
    }
}

static void minimise(Newton *newton, PerFit *w) {
    PerFit goal, size;
    EACH_FIT (f)
        newton->running[f] = newton->ridge->fold || f == 0;
    set_goals(newton, goal);
    evaluate(newton, w);
    dot(newton, newton->gradient, newton->scale, newton->gradient, size);
    EACH_FIT (f)
        newton->radius[f] = sqrt(size[f]);
    for (int steps = 0; steps < MOST_STEPS; steps++) {
        dot(newton, newton->gradient, NULL, newton->gradient, size);
        EACH_FIT (f)
            newton->running[f] &= size[f] > goal[f];
        if (!any(newton->running))
            return;
        find_step(newton);
        try_step(newton, steps == 0, w);
    }
}

bool ridge_solve(const Ridge *ridge, PerFit *w) {
    size_t width = (size_t)ridge->x->columns + 1;
    PerFit *space = NEW(PerFit, 7 * width + (size_t)ridge->x->rows);
    if (!space)
        return false;
    Newton newton = {.ridge = ridge,
                     .width = (int)width,
                     .gradient = space,
                     .scale = space + width,
                     .step = space + 2 * width,
                     .residual = space + 3 * width,
                     .direction = space + 4 * width,
                     .product = space + 5 * width,
                     .trial = space + 6 * width,
                     .curvature = space + 7 * width};
    minimise(&newton, w);
    free(space);
    return true;
}
