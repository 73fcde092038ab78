#include "learners/logistic.h"

#include "core/arena.h"
#include "core/random.h"
#include "learners/quality.h"
#include "learners/ridge.h"
#include "learners/sigmoid.h"

enum {
    LOWEST_STEP = -14, /* C = 10^(step / 2) */
    HIGHEST_STEP = 8,
    PATIENCE = 2 /* steps past the best C at which a walk ends */
};

/* With few columns and more than twice so many rows, C hardly matters, and a sample settles it. */
enum { ROWS_OF_A_CLASS = 30000 };

/* A walk also ends at a loss this many times the best. */
static const double CLEARLY_WORSE = 1.005;

/* On the path of the cross-validation, and in the final fit. */
typedef struct {
    double path, final;
} Tolerances;

static const Tolerances DIAGONAL = {1e-6, 1e-12}, PRECONDITIONED = {1e-6, 1e-10};

/* Moves `w`, a warm start whose last entry is the intercept, to the optimum at one step. */
static bool refit(Ridge *ridge, int step, PerFit *w) {
    /* The constant's weight is penalised too. At this size that amounts to a prior of N(0, 100^2)
     * on the intercept, whatever C is: as good as none. */
    ridge->c = pow(10, step / 2.0);
    ridge->constant = 100 / sqrt(ridge->c);
    w[ridge->x->columns] /= ridge->constant;
    bool fine = ridge_solve(ridge, w);
    w[ridge->x->columns] *= ridge->constant;
    return fine;
}

/* Weight j is weight[j * stride]. */
static double log_odds(const double *weight, size_t stride, const Matrix *x, int i) {
    SparseRow row = matrix_row(x, i);
    double sum = weight[(size_t)x->columns * stride];
    for (int e = 0; e < row.count; e++)
        sum += weight[(size_t)row.entry[e].column * stride] * row.entry[e].value;
    return sum;
}

static double held_out_loss(const Ridge *ridge, PerFit *w) {
    double loss = 0;
    for (int i = 0; i < ridge->x->rows; i++) {
        double odds = log_odds((double *)w + ridge->fold[i], LANES8, ridge->x, i);
        loss += (ridge->weight ? ridge->weight[i] : 1) *
                logistic_loss(ridge->malicious[i] ? odds : -odds, NULL);
    }
    return loss;
}

/* Deals the shuffled rows out to the folds, one class after the other; a copy follows its original.
 * Returns fold[rows]. */
static int *deal_folds(const LabelledRows *rows, uint64_t seed) {
    int count = rows->x->rows, *fold = NEW(int, 2 * (size_t)count);
    if (!fold)
        return NULL;
    int *order = fold + count, dealt[2] = {count_malicious(count, rows->malicious), 0};
    random_permutation(&(Random){seed_for(seed, "folds", 0)}, count, order);
    for (int k = 0; k < count; k++)
        if (!rows->original || rows->original[order[k]] == order[k])
            fold[order[k]] = dealt[rows->malicious[order[k]]]++ % FOLDS;
    for (int i = 0; rows->original && i < count; i++)
        fold[i] = fold[rows->original[i]];
    return fold;
}

/* Walks up from C = 10 / rows until the loss has turned, and down if that gained nothing. Each fold
 * starts from its last weights. Gives the best step, and the mean of the folds' weights there. */
static bool cross_validate(Ridge *ridge, PerFit *w, int *best, double *mean) {
    int start = *best = (int)fmax(round(2 * log10(10.0 / ridge->x->rows)), LOWEST_STEP);
    double best_loss = INFINITY;
    for (int way = 1; way >= -1 && *best == start; way -= 2)
        for (int step = way > 0 ? start : start - 1;
             step >= LOWEST_STEP && step <= HIGHEST_STEP && abs(step - *best) <= PATIENCE;
             step += way) {
            if (!refit(ridge, step, w))
                return false;
            double loss = held_out_loss(ridge, w);
            if (loss > CLEARLY_WORSE * best_loss)
                break;
            if (loss >= best_loss)
                continue;
            best_loss = loss;
            *best = step;
            for (int j = 0; j <= ridge->x->columns; j++) {
                mean[j] = 0;
                for (int f = 0; f < FOLDS; f++)
                    mean[j] += w[j][f] / FOLDS;
            }
        }
    return true;
}

/* Gives the best step, and a warm start for it in weight[x->columns + 1]. */
static bool choose_step(const LabelledRows *rows, Preconditioner *m, uint64_t seed, PerFit *w,
                        int *step, double *weight) {
    int *fold = deal_folds(rows, seed);
    Ridge folds = {rows->x,
                   rows->malicious,
                   fold,
                   .tolerance = (m ? PRECONDITIONED : DIAGONAL).path,
                   .weight = rows->weight,
                   .preconditioner = m};
    bool fine = fold && cross_validate(&folds, w, step, weight);
    free(fold);
    return fine;
}

/* The same on about ROWS_OF_A_CLASS rows of each class. Their weights keep the classes' shares, and
 * leave the rarer class as it is, since that bounds what can be learned. */
static bool choose_step_on_sample(const LabelledRows *rows, Preconditioner *m, uint64_t seed,
                                  PerFit *w, int *step, double *weight) {
    int all = rows->x->rows, count = count_malicious(all, rows->malicious);
    const double rate[2] = {fmin(1, (double)ROWS_OF_A_CLASS / (all - count)),
                            fmin(1, (double)ROWS_OF_A_CLASS / count)};
    Arena arena = {0};
    Matrix x = {.columns = rows->x->columns};
    bool *malicious = NEW_IN(&arena, bool, all);
    double *row_weight = NEW_IN(&arena, double, all);
    int *original = NEW_IN(&arena, int, all), *place = NEW_IN(&arena, int, all); /* from 1 */
    Random random = {seed_for(seed, "sample", 0)};
    bool fine = !arena.failed;
    for (int i = 0; fine && i < all; i++) {
        if (random_uniform(&random) >= rate[rows->malicious[i]])
            continue;
        int *first = &place[rows->original ? rows->original[i] : i];
        *first = *first ? *first : x.rows + 1;
        original[x.rows] = *first - 1;
        malicious[x.rows] = rows->malicious[i];
        row_weight[x.rows] = rows->weight[i] * fmax(rate[0], rate[1]) / rate[rows->malicious[i]];
        fine = matrix_add_row(&x, matrix_row(rows->x, i), 0) && matrix_end_row(&x);
    }
    fine = fine && choose_step(&(LabelledRows){&x, malicious, row_weight, original}, m, seed, w,
                               step, weight);
    m->credit = 0; /* it is the sample's */
    matrix_clear(&x);
    arena_free(&arena);
    return fine;
}

static bool fit_all_rows(const LabelledRows *rows, Preconditioner *m, int step, PerFit *w,
                         double *weight) {
    Ridge ridge = {rows->x, rows->malicious, .tolerance = (m ? PRECONDITIONED : DIAGONAL).final,
                   .weight = rows->weight, .preconditioner = m};
    for (int j = 0; j <= rows->x->columns; j++)
        w[j][0] = weight[j];
    bool fine = refit(&ridge, step, w);
    for (int j = 0; j <= rows->x->columns; j++)
        weight[j] = w[j][0];
    return fine;
}

double *logistic_fit(const LabelledRows *rows, uint64_t seed) {
    Arena arena = {0};
    double *weight = NEW(double, (size_t)rows->x->columns + 1);
    PerFit *w = NEW_IN(&arena, PerFit, rows->x->columns + 1);
    /* The paper's pools, which have no weights, rest on LIBLINEAR's very iterates. */
    Preconditioner *m = rows->weight ? preconditioner_new(rows->x, &arena) : NULL;
    bool samples = m && rows->x->rows > 2 * ROWS_OF_A_CLASS;
    int step;
    if (!weight || arena.failed ||
        !(samples ? choose_step_on_sample : choose_step)(rows, m, seed, w, &step, weight) ||
        !fit_all_rows(rows, m, step, w, weight)) {
        free(weight);
        weight = NULL;
    }
    arena_free(&arena);
    return weight;
}

void logistic_predict(const double *weight, const Matrix *x, double *p) {
    for (int i = 0; i < x->rows; i++)
        p[i] = sigmoid(log_odds(weight, 1, x, i));
}
