/* L1-penalised logistic regression by proximal Newton steps on a working set of columns. Each step
 * is found by coordinate descent on the set's dense Hessian ("covariance updates": Friedman, Hastie
 * and Tibshirani 2010), so its many sweeps never touch the rows.
 *
 *     minimise |w|_1 + sum_i c_i log(1 + exp(-y_i w.x_i))
 *
 * Each row has one more column, the constant 1, whose weight is penalised like the others. */
#include "learners/selection.h"

#include "core/arena.h"
#include "learners/sigmoid.h"

#include <string.h>

static const double COST = 0.01, LEAST_WEIGHT = 1e-5;
static const double TOLERANCE = 1e-6;        /* of each column's violation */
static const double INNER_REDUCTION = 0.01;  /* of the worst violation, by the sweeps of one step */
static const double SUFFICIENT_SHARE = 0.01; /* of the predicted decrease, for a step to be taken */
static const double ROUNDING = 1e-13;        /* of the objective, relative */

enum {
    MOST_STEPS = 200,
    MOST_SWEEPS = 20000,
    MOST_HALVINGS = 40,
    LEAST_NEWCOMERS = 50 /* a step may double the working set, and add so many more */
};

typedef struct {
    int column;
    double violation;
} CandidateColumn;

typedef struct {
    const Matrix *x;
    int width;            /* x->columns + 1 */
    double *cost;         /* [rows]: c_i y_i */
    double *odds;         /* [rows]: w.x_i */
    double *odds_change;  /* [rows]: over the whole step */
    double *curvature;    /* [rows]: c_i p_i (1 - p_i) */
    double *w, *gradient; /* [width] */

    int size;                /* of the working set */
    CandidateColumn *member; /* [size] */
    int *place;              /* [width]: in the working set, or -1 */
    SparseEntry *row;        /* [width]: one row, by places */
    double *target;          /* [size]: w after the whole step */
    double *model_slope;     /* [size]: the quadratic model's gradient at the target */
} Lasso;

/* The distance from 0 to the objective's subdifferential in one coordinate. */
static double violation(double w, double slope) {
    return w != 0 ? fabs(slope + copysign(1, w)) : fabs(slope) > 1 ? fabs(slope) - 1 : 0;
}

static void differentiate(Lasso *lasso) {
    memset(lasso->gradient, 0, (size_t)lasso->width * sizeof(double));
    for (int i = 0; i < lasso->x->rows; i++) {
        double cost = lasso->cost[i], wrong = sigmoid(cost > 0 ? -lasso->odds[i] : lasso->odds[i]);
        SparseRow row = matrix_row(lasso->x, i);
        for (int e = 0; e < row.count; e++)
            lasso->gradient[row.entry[e].column] -= cost * wrong * row.entry[e].value;
        lasso->gradient[lasso->x->columns] -= cost * wrong;
        lasso->curvature[i] = fabs(cost) * wrong * (1 - wrong);
    }
}

static int by_falling_violation(const void *left, const void *right) {
    const CandidateColumn *a = left, *b = right;
    return a->violation != b->violation ? (a->violation < b->violation ? 1 : -1)
                                        : a->column - b->column;
}

/* Takes the columns in use and the worst violators among the rest. Returns the worst violation. */
static double choose_working_set(Lasso *lasso) {
    int in_use = 0, count = 0;
    double worst = 0;
    for (int j = 0; j < lasso->width; j++) {
        double amount = violation(lasso->w[j], lasso->gradient[j]);
        worst = fmax(worst, amount);
        in_use += lasso->w[j] != 0;
        if (lasso->w[j] != 0 || amount > 0)
            lasso->member[count++] = (CandidateColumn){j, lasso->w[j] != 0 ? INFINITY : amount};
        lasso->place[j] = -1;
    }
    qsort(lasso->member, (size_t)count, sizeof(CandidateColumn), by_falling_violation);
    lasso->size = count < 2 * in_use + LEAST_NEWCOMERS ? count : 2 * in_use + LEAST_NEWCOMERS;
    for (int k = 0; k < lasso->size; k++)
        lasso->place[lasso->member[k].column] = k;
    return worst;
}

/* Leaves in lasso->row the part of row i that is in the working set, and returns its length. */
static int restrict_row(Lasso *lasso, int i) {
    SparseRow row = matrix_row(lasso->x, i);
    int count = 0;
    for (int e = 0; e <= row.count; e++) {
        SparseEntry entry = e < row.count ? row.entry[e] : (SparseEntry){lasso->x->columns, 1};
        lasso->row[count] = (SparseEntry){lasso->place[entry.column], entry.value};
        count += lasso->row[count].column >= 0;
    }
    return count;
}

/* H = sum_i curvature_i x_i x_i', over the working set. NULL when memory runs out. */
static double *hessian_new(Lasso *lasso) {
    size_t size = (size_t)lasso->size;
    double *hessian = NEW(double, size *size);
    for (int i = 0; hessian && i < lasso->x->rows; i++)
        for (int a = 0, count = restrict_row(lasso, i); a < count; a++) {
            double *column = hessian + (size_t)lasso->row[a].column * size;
            double factor = lasso->curvature[i] * lasso->row[a].value;
            for (int b = 0; b <= a; b++)
                column[lasso->row[b].column] += factor * lasso->row[b].value;
        }
    for (size_t a = 0; hessian && a < size; a++) /* each pair went to one side of the diagonal */
        for (size_t b = 0; b < a; b++)
            hessian[b * size + a] = hessian[a * size + b] += hessian[b * size + a];
    return hessian;
}

/* Minimises |t|_1 + g.(t - w) + (t - w)' H (t - w) / 2 over the target t. */
static void descend(Lasso *lasso, const double *hessian, double tolerance) {
    double *target = lasso->target, *slope = lasso->model_slope, worst = INFINITY;
    for (int k = 0; k < lasso->size; k++) {
        target[k] = lasso->w[lasso->member[k].column];
        slope[k] = lasso->gradient[lasso->member[k].column];
    }
    for (int sweep = 0; sweep < MOST_SWEEPS && worst > tolerance; sweep++) {
        worst = 0;
        for (int k = 0; k < lasso->size; k++) {
            const double *column = hessian + (size_t)k * (size_t)lasso->size;
            double amount = violation(target[k], slope[k]), pull = column[k] * target[k] - slope[k];
            if (amount == 0 || column[k] <= 0)
                continue;
            double next = fabs(pull) > 1 ? (pull - copysign(1, pull)) / column[k] : 0;
            double change = next - target[k];
            for (int other = 0; other < lasso->size; other++)
                slope[other] += change * column[other];
            target[k] = next;
            worst = amount > worst ? amount : worst;
        }
    }
}

/* The objective at a share of the way to the target. */
static double objective(const Lasso *lasso, double share) {
    double sum = 0;
    for (int k = 0; k < lasso->size; k++)
        sum += fabs((1 - share) * lasso->w[lasso->member[k].column] + share * lasso->target[k]);
    for (int i = 0; i < lasso->x->rows; i++) {
        double odds = lasso->odds[i] + share * lasso->odds_change[i];
        sum += fabs(lasso->cost[i]) * logistic_loss(lasso->cost[i] > 0 ? odds : -odds, NULL);
    }
    return sum;
}

/* Moves toward the target, halving the step until Armijo's condition holds. False if none does. */
static bool take_step(Lasso *lasso) {
    double predicted = 0, *change = lasso->model_slope;
    for (int k = 0; k < lasso->size; k++) {
        int j = lasso->member[k].column;
        change[k] = lasso->target[k] - lasso->w[j];
        predicted += lasso->gradient[j] * change[k] + fabs(lasso->target[k]) - fabs(lasso->w[j]);
    }
    for (int i = 0; i < lasso->x->rows; i++) {
        lasso->odds_change[i] = 0;
        for (int e = 0, count = restrict_row(lasso, i); e < count; e++)
            lasso->odds_change[i] += change[lasso->row[e].column] * lasso->row[e].value;
    }
    double before = objective(lasso, 0) * (1 + ROUNDING), share = 1;
    for (int halvings = 0;
         !(objective(lasso, share) <= before + SUFFICIENT_SHARE * share * predicted); share /= 2)
        if (++halvings > MOST_HALVINGS)
            return false;
    for (int k = 0; k < lasso->size; k++)
        lasso->w[lasso->member[k].column] += share * change[k];
    for (int i = 0; i < lasso->x->rows; i++)
        lasso->odds[i] += share * lasso->odds_change[i];
    return true;
}

static bool minimise(Lasso *lasso) {
    memset(lasso->w, 0, (size_t)lasso->width * sizeof(double));
    memset(lasso->odds, 0, (size_t)lasso->x->rows * sizeof(double));
    for (int step = 0; step < MOST_STEPS; step++) {
        differentiate(lasso);
        double worst = choose_working_set(lasso);
        if (worst <= TOLERANCE)
            break;
        double *hessian = hessian_new(lasso);
        if (!hessian)
            return false;
        descend(lasso, hessian, INNER_REDUCTION * worst);
        free(hessian);
        if (!take_step(lasso))
            break;
    }
    return true;
}

/* Balancing gives a class the weight rows / (classes x its rows). "The rest" of several has 1. */
static void set_costs(Lasso *lasso, const int *class_of_row, int classes, int positive) {
    int rows = lasso->x->rows, count = 0;
    for (int i = 0; i < rows; i++)
        count += class_of_row[i] == positive;
    double share = (double)rows / classes, rest = classes == 2 ? share / (rows - count) : 1;
    for (int i = 0; i < rows; i++)
        lasso->cost[i] = COST * (class_of_row[i] == positive ? share / count : -rest);
}

bool select_columns(const Matrix *x, const int *class_of_row, int classes, bool *keep) {
    int width = x->columns + 1;
    Arena arena = {0};
    Lasso lasso = {.x = x,
                   .width = width,
                   .cost = NEW_IN(&arena, double, x->rows),
                   .odds = NEW_IN(&arena, double, x->rows),
                   .odds_change = NEW_IN(&arena, double, x->rows),
                   .curvature = NEW_IN(&arena, double, x->rows),
                   .w = NEW_IN(&arena, double, width),
                   .gradient = NEW_IN(&arena, double, width),
                   .member = NEW_IN(&arena, CandidateColumn, width),
                   .place = NEW_IN(&arena, int, width),
                   .row = NEW_IN(&arena, SparseEntry, width),
                   .target = NEW_IN(&arena, double, width),
                   .model_slope = NEW_IN(&arena, double, width)};
    double *size = NEW_IN(&arena, double, width); /* each column's |w|, summed over the classes */
    bool fine = !arena.failed;
    for (int positive = classes == 2; fine && positive < classes; positive++) {
        set_costs(&lasso, class_of_row, classes, positive);
        fine = minimise(&lasso);
        for (int j = 0; j < x->columns; j++) {
            size[j] += fabs(lasso.w[j]);
            keep[j] = size[j] >= LEAST_WEIGHT;
        }
    }
    arena_free(&arena);
    return fine;
}
