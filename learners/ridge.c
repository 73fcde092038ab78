/* The trust-region Newton method of Lin, Weng and Keerthi (2008), with conjugate gradients under a
 * preconditioner M, diagonal (Hsia, Chiang and Lin 2018) or whole. Lengths are measured by |s|^2 =
 * s'Ms.
 *
 * The constants and stopping rules are those of LIBLINEAR 2.30, so under a diagonal M the iterates
 * are the same up to rounding. A fit ends about 1e-6 from the optimum: any other rule moves the
 * stored pools. */
#include "learners/ridge.h"

#include "core/arena.h"
#include "learners/loss_sum.h"

#define EACH_FIT(f) for (int f = 0; f < FOLDS; f++) /* NOLINT(bugprone-macro-parentheses) */

static const double DIAGONAL_SHARE = 0.01; /* M = (1 - share) I + share diag(H) */
static const double CG_REDUCTION = 0.5;    /* of the residual, by one step's conjugate gradients */
static const double NO_PROGRESS = 1e-12;   /* a decrease of this share of the objective */

/* Shares of the predicted decrease: a step is taken, is fair, is good. */
static const double TAKEN = 1e-4, FAIR = 0.25, GOOD = 0.75;

/* Factors of the radius. */
static const double SHRINK_MOST = 0.25, SHRINK = 0.5, GROW = 4;

enum { MOST_STEPS = 1000, LEAST_CG_LIMIT = 5 };
enum { CACHED_COLUMNS = 2000, PREFETCH = 32 /* entries ahead */ };

typedef struct {
    PerFit objective, radius;
    Bits8 users[FOLDS]; /* per fold: the mask of the fits that train on its rows */
    const Ridge *ridge;
    int width; /* x->columns + 1 */
    bool running[FOLDS];
    bool at_radius[FOLDS];               /* whether the last step ended on the region's boundary */
    PerFit *curvature;                   /* [rows]: C p (1 - p) */
    PerFit *gradient, *scale;            /* [width]: g, and M if it is diagonal */
    PerFit *step, *residual;             /* [width]: s and r = -g - Hs */
    PerFit *solved;                      /* [width]: M^-1 r */
    PerFit *direction, *product, *trial; /* [width]: d, Hd and w + s */
    double *single;                      /* [2 width]: work space of multiply_single */
} Newton;

static bool any(const bool flag[FOLDS]) {
    return memchr(flag, true, FOLDS);
}

/* ---- Passes over the rows ---- */

/* sum = x_i.v. Where v is too wide for the cache, it also fetches what the next rows will need. */
INLINED void row_dot(const Ridge *ridge, SparseRow row, const PerFit *v, PerFit *sum) {
    const Matrix *x = ridge->x;
    bool fetches = x->columns > CACHED_COLUMNS && row.count > 0 &&
                   x->entry + x->entries - row.entry > row.count + 4 * PREFETCH;
    Lanes8 total = {0};
    for (int e = 0; e < row.count; e++) {
        if (fetches) {
            __builtin_prefetch(&row.entry[e + 4 * PREFETCH], 0, 0);
            __builtin_prefetch(&v[row.entry[e + PREFETCH].column]);
        }
        SparseEntry entry = row.entry[e];
        EACH_LANE (l)
            total[l] += LANES_OF(v[entry.column])[l] * entry.value;
    }
    EACH_LANE (l)
        LANES_OF(*sum)[l] = total[l] + LANES_OF(v[x->columns])[l] * ridge->constant;
}

/* v += factor x_i */
INLINED void row_add(const Ridge *ridge, SparseRow row, const PerFit *restrict factor,
                     PerFit *restrict v) {
    for (int e = 0; e < row.count; e++)
        v[row.entry[e].column] += *factor * row.entry[e].value;
    v[ridge->x->columns] += *factor * ridge->constant;
}

/* One entry's part of the gradient and of the preconditioner. */
INLINED void add_derivatives(const Newton *newton, SparseEntry x, const PerFit *restrict slope,
                             const PerFit *restrict diagonal) {
    newton->gradient[x.column] += *slope * x.value;
    newton->scale[x.column] += *diagonal * (x.value * x.value);
}

static double sign_of(const Ridge *ridge, int row) {
    return ridge->malicious[row] ? 1 : -1;
}

/* C times the row's weight. */
static double cost_of(const Ridge *ridge, int row) {
    return ridge->weight ? ridge->c * ridge->weight[row] : ridge->c;
}

/* The objective, gradient, curvature and preconditioner at w. */
VECTORISED_512 static void evaluate(Newton *newton, const PerFit *w) {
    static const int one_fold[BLOCK_ROWS];
    const Ridge *ridge = newton->ridge;
    PerFit squares = {0}, wrong[BLOCK_ROWS];
    LossSum loss = LOSS_SUM_ZERO;
    for (int j = 0; j < newton->width; j++) {
        squares += w[j] * w[j];
        newton->gradient[j] = w[j];
        newton->scale[j] = (PerFit){0} + 1;
    }
    for (int first = 0; first < ridge->x->rows; first += BLOCK_ROWS) {
        int rows = ridge->x->rows - first < BLOCK_ROWS ? ridge->x->rows - first : BLOCK_ROWS;
        for (int k = 0; k < rows; k++) {
            row_dot(ridge, matrix_row(ridge->x, first + k), w, &wrong[k]);
            wrong[k] *= sign_of(ridge, first + k);
        }
        loss_sum_add_weighted(&loss, rows, ridge->fold ? ridge->fold + first : one_fold,
                              newton->users, ridge->weight ? ridge->weight + first : NULL, wrong);
        for (int k = 0, i = first; k < rows; k++, i++) {
            newton->curvature[i] = cost_of(ridge, i) * wrong[k] * (1 - wrong[k]);
            PerFit slope = -cost_of(ridge, i) * sign_of(ridge, i) * wrong[k];
            SparseRow row = matrix_row(ridge->x, i);
            if (ridge->preconditioner) {
                row_add(ridge, row, &slope, newton->gradient);
                continue;
            }
            PerFit diagonal = DIAGONAL_SHARE * newton->curvature[i];
            for (int e = 0; e < row.count; e++)
                add_derivatives(newton, row.entry[e], &slope, &diagonal);
            add_derivatives(newton, (SparseEntry){ridge->x->columns, ridge->constant}, &slope,
                            &diagonal);
        }
    }
    EACH_FIT (f)
        newton->objective[f] = squares[f] / 2 + ridge->c * loss_sum_value(&loss, f);
}

/* Hd = d + X' diag(curvature) X d */
VECTORISED_512 static void multiply(Newton *newton) {
    const Ridge *ridge = newton->ridge;
    memcpy(newton->product, newton->direction, (size_t)newton->width * sizeof(PerFit));
    for (int i = 0; i < ridge->x->rows; i++) {
        SparseRow row = matrix_row(ridge->x, i);
        PerFit factor;
        row_dot(ridge, row, newton->direction, &factor);
        factor *= newton->curvature[i];
        row_add(ridge, row, &factor, newton->product);
    }
}

/* The same for fit 0 alone, whose vectors are packed so that they fit the cache. */
static void multiply_single(Newton *newton) {
    const Ridge *ridge = newton->ridge;
    int last = ridge->x->columns;
    double *d = newton->single, *product = d + newton->width;
    for (int j = 0; j <= last; j++)
        d[j] = product[j] = newton->direction[j][0];
    for (int i = 0; i < ridge->x->rows; i++) {
        SparseRow row = matrix_row(ridge->x, i);
        double sum = 0;
        for (int e = 0; e < row.count; e++)
            sum += d[row.entry[e].column] * row.entry[e].value;
        double factor = (sum + d[last] * ridge->constant) * newton->curvature[i][0];
        for (int e = 0; e < row.count; e++)
            product[row.entry[e].column] += factor * row.entry[e].value;
        product[last] += factor * ridge->constant;
    }
    for (int j = 0; j <= last; j++)
        newton->product[j][0] = product[j];
}

/* ---- One step ---- */

/* sum = a'b, or a'Mb if `scale` is M. */
VECTORISED_512 static void dot(const Newton *newton, const PerFit *a, const PerFit *scale,
                               const PerFit *b, PerFit *restrict sum) {
    Lanes8 total = {0};
    for (int j = 0; j < newton->width && scale; j++)
        EACH_LANE (l)
            total[l] += LANES_OF(a[j])[l] * LANES_OF(scale[j])[l] * LANES_OF(b[j])[l];
    for (int j = 0; j < newton->width && !scale; j++)
        EACH_LANE (l)
            total[l] += LANES_OF(a[j])[l] * LANES_OF(b[j])[l];
    memcpy(sum, total, sizeof total);
}

/* sum = a'Mb */
static void measure(const Newton *newton, const PerFit *a, const PerFit *b, PerFit *sum) {
    if (newton->ridge->preconditioner)
        preconditioner_dot(newton->ridge->preconditioner, a, b, sum);
    else
        dot(newton, a, newton->scale, b, sum);
}

/* Moves s by `length` along d, and gives r' M^-1 r. */
VECTORISED_512 static void advance(Newton *newton, const PerFit *length, PerFit *restrict size) {
    Lanes8 total = {0};
    for (int j = 0; j < newton->width; j++)
        EACH_LANE (l) {
            double t = LANES_OF(*length)[l];
            LANES_OF(newton->step[j])[l] += t * LANES_OF(newton->direction[j])[l];
            double r = LANES_OF(newton->residual[j])[l] -= t * LANES_OF(newton->product[j])[l];
            total[l] += r * r / LANES_OF(newton->scale[j])[l];
            LANES_OF(newton->solved[j])[l] = r / LANES_OF(newton->scale[j])[l];
        }
    memcpy(size, total, sizeof total);
    if (newton->ridge->preconditioner) {
        preconditioner_solve(newton->ridge->preconditioner, newton->residual, newton->solved);
        dot(newton, newton->residual, NULL, newton->solved, size);
    }
}

/* The t >= 0 with |s + t d| = radius, from s'Ms, s'Md and d'Md. */
static double distance_to_radius(double ss, double sd, double dd, double radius) {
    double slack = radius * radius - ss, root = sqrt(sd * sd + dd * slack);
    return sd >= 0 ? slack / (sd + root) : (root - sd) / dd;
}

/* Conjugate gradients on Hs = -g, which stop at the region's boundary (Steihaug 1983). */
VECTORISED_512 static void find_step(Newton *newton) {
    bool going[FOLDS];
    PerFit length = {0}, size, first_size, last_size, ss, sd, dd, curvature;
    for (int j = 0; j < newton->width; j++) {
        newton->step[j] = newton->direction[j] = newton->product[j] = (PerFit){0};
        newton->residual[j] = -newton->gradient[j];
    }
    advance(newton, &length, &size);
    EACH_FIT (f) {
        first_size[f] = last_size[f] = size[f];
        going[f] = newton->running[f] && size[f] > 0;
        newton->at_radius[f] = false;
    }
    for (int k = 0; any(going) && (k < newton->width || k < LEAST_CG_LIMIT); k++) {
        PerFit beta = {0};
        if (k > 0 && newton->ridge->preconditioner)
            newton->ridge->preconditioner->credit--;
        EACH_FIT (f)
            beta[f] = going[f] ? size[f] / last_size[f] : 0;
        for (int j = 0; j < newton->width; j++)
            newton->direction[j] = newton->solved[j] + beta * newton->direction[j];
        (newton->ridge->fold ? multiply : multiply_single)(newton);
        dot(newton, newton->direction, NULL, newton->product, &curvature);
        measure(newton, newton->step, newton->step, &ss);
        measure(newton, newton->step, newton->direction, &sd);
        measure(newton, newton->direction, newton->direction, &dd);
        EACH_FIT (f) {
            double farthest = distance_to_radius(ss[f], sd[f], dd[f], newton->radius[f]);
            newton->at_radius[f] |= going[f] && size[f] / curvature[f] > farthest;
            length[f] = going[f] ? fmin(size[f] / curvature[f], farthest) : 0;
            last_size[f] = size[f];
        }
        advance(newton, &length, &size);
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
    PerFit before = newton->objective, slope, sr, ss;
    bool refused = false;
    dot(newton, newton->gradient, NULL, newton->step, &slope);
    dot(newton, newton->step, NULL, newton->residual, &sr);
    measure(newton, newton->step, newton->step, &ss);
    for (int j = 0; j < newton->width; j++)
        newton->trial[j] = w[j] + newton->step[j];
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

/* The squared size of the gradient at which each fit ends: a share of that at w = 0, which is the
 * less, the rarer the fit's smaller class. */
VECTORISED_512 static void set_goals(Newton *newton, PerFit *goal) {
    const Ridge *ridge = newton->ridge;
    PerFit count[2] = {0};
    for (int i = 0; i < ridge->x->rows; i++) {
        Bits8 users = newton->users[ridge->fold ? ridge->fold[i] : 0];
        PerFit used = (PerFit)(users & (Bits8)((PerFit){0} + 1));
        PerFit slope = -cost_of(ridge, i) * sign_of(ridge, i) / 2 * used;
        row_add(ridge, matrix_row(ridge->x, i), &slope, newton->gradient);
        count[ridge->malicious[i]] += used;
    }
    dot(newton, newton->gradient, NULL, newton->gradient, goal);
    EACH_FIT (f) {
        double rarer = fmin(count[0][f], count[1][f]), all = count[0][f] + count[1][f];
        (*goal)[f] *= pow(ridge->tolerance * (fmax(rarer, 1) / fmax(all, 1)), 2);
    }
}

/* A whole M is measured again once it has cost as many passes as that takes, and is factored again
 * for a new C. */
static void update_preconditioner(const Newton *newton, bool new_c) {
    const Ridge *ridge = newton->ridge;
    Preconditioner *m = ridge->preconditioner;
    bool stale = m && m->credit <= 0;
    if (stale)
        preconditioner_measure(m, ridge->x, newton->curvature,
                               1 / (ridge->c * (ridge->fold ? FOLDS : 1)));
    if (stale || (m && new_c))
        preconditioner_factor(m, ridge->c, ridge->constant);
}

/* Ends the fits that are close enough. Under a whole M, g' M^-1 g / 2 is nearly the distance to the
 * optimum, whatever the columns' scales. */
static void end_fits(Newton *newton, const PerFit *goal) {
    const Ridge *ridge = newton->ridge;
    PerFit size;
    if (ridge->preconditioner)
        preconditioner_solve(ridge->preconditioner, newton->gradient, newton->solved);
    dot(newton, newton->gradient, NULL, ridge->preconditioner ? newton->solved : newton->gradient,
        &size);
    EACH_FIT (f)
        newton->running[f] &=
            size[f] >
            (ridge->preconditioner ? 2 * ridge->tolerance * newton->objective[f] : (*goal)[f]);
}

static void minimise(Newton *newton, PerFit *w) {
    PerFit goal = {0}, size;
    EACH_FIT (f) {
        newton->running[f] = newton->ridge->fold || f == 0;
        for (int fold = 0; fold < FOLDS; fold++)
            newton->users[fold][f] = (newton->ridge->fold ? fold != f : f == 0) ? -1 : 0;
    }
    if (!newton->ridge->preconditioner)
        set_goals(newton, &goal);
    evaluate(newton, w);
    update_preconditioner(newton, true);
    measure(newton, newton->gradient, newton->gradient, &size);
    EACH_FIT (f)
        newton->radius[f] = sqrt(size[f]);
    for (int steps = 0; steps < MOST_STEPS; steps++) {
        end_fits(newton, &goal);
        if (!any(newton->running))
            return;
        update_preconditioner(newton, false);
        find_step(newton);
        try_step(newton, steps == 0, w);
    }
}

bool ridge_solve(const Ridge *ridge, PerFit *w) {
    int width = ridge->x->columns + 1;
    Arena arena = {0};
    Newton newton = {.ridge = ridge,
                     .width = width,
                     .curvature = NEW_IN(&arena, PerFit, ridge->x->rows),
                     .gradient = NEW_IN(&arena, PerFit, width),
                     .scale = NEW_IN(&arena, PerFit, width),
                     .step = NEW_IN(&arena, PerFit, width),
                     .residual = NEW_IN(&arena, PerFit, width),
                     .solved = NEW_IN(&arena, PerFit, width),
                     .direction = NEW_IN(&arena, PerFit, width),
                     .product = NEW_IN(&arena, PerFit, width),
                     .trial = NEW_IN(&arena, PerFit, width),
                     .single = NEW_IN(&arena, double, 2 * width)};
    if (!arena.failed)
        minimise(&newton, w);
    return arena_free(&arena);
}
