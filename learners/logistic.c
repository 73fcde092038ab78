#include "learners/logistic.h"

#include "core/memory.h"
#include "core/random.h"
#include "learners/quality.h"

#include <linear.h>
#include <math.h>
#include <string.h>

enum {
    FOLDS = 5,
    LOWEST_STEP = -14, /* C = 10^(step / 2) */
    HIGHEST_STEP = 8,
    PATIENCE = 2 /* steps past the best C at which a walk ends */
};

/* A walk also ends at a loss this many times the best. */
static const double CLEARLY_WORSE = 1.005;

/* LIBLINEAR stops when the gradient has shrunk by about this factor. */
static const double PATH_TOLERANCE = 1e-6;
static const double FINAL_TOLERANCE = 1e-12;
static const double SELECTION_TOLERANCE = 1e-6;

/* Rows as LIBLINEAR takes them. Each ends with a constant feature, which carries the intercept. */
typedef struct {
    const Matrix *x;
    const bool *malicious;
    struct feature_node *node;
    double constant;
    struct problem problem; /* the rows in use */
} Design;

static void say_nothing(__attribute__((unused)) const char *text) {
}

static struct feature_node *row_nodes(const Design *design, int row) {
    return design->node + (row ? design->x->end[row - 1] : 0) + 2 * (size_t)row;
}

static void set_constant(Design *design, double constant) {
    design->constant = constant;
    for (int i = 0; i < design->x->rows; i++)
        row_nodes(design, i)[matrix_row(design->x, i).count].value = constant;
}

/* Uses the rows outside one fold; without `fold`, all. */
static void use_rows(Design *design, const int *fold, int held_out) {
    struct problem *problem = &design->problem;
    problem->l = 0;
    for (int i = 0; i < design->x->rows; i++)
        if (!fold || fold[i] != held_out) {
            problem->x[problem->l] = row_nodes(design, i);
            problem->y[problem->l++] = design->malicious[i] ? 1 : -1;
        }
}

static bool design_init(Design *design, const Matrix *x, const bool *malicious) {
    *design = (Design){.x = x,
                       .malicious = malicious,
                       .node = NEW(struct feature_node, x->entries + 2 * (size_t)x->rows),
                       .problem = {.n = x->columns + 1,
                                   .y = NEW(double, x->rows),
                                   .x = NEW(struct feature_node *, x->rows),
                                   .bias = -1}};
    if (!design->node || !design->problem.y || !design->problem.x)
        return false;
    for (int i = 0; i < x->rows; i++) {
        SparseRow row = matrix_row(x, i);
        struct feature_node *node = row_nodes(design, i);
        for (int e = 0; e < row.count; e++)
            node[e] = (struct feature_node){row.entry[e].column + 1, row.entry[e].value};
        node[row.count].index = x->columns + 1;
        node[row.count + 1].index = -1;
    }
    return true;
}

static void design_clear(Design *design) {
    free(design->node);
    free(design->problem.y);
    free(design->problem.x);
}

/* With the labels +1 and -1, LIBLINEAR's weights point toward +1. */
static void solve(const Design *design, struct parameter parameter, double *weight) {
#if LIBLINEAR_VERSION >= 240
    parameter.regularize_bias = 1;
#endif
    set_print_string_function(say_nothing);
    struct model *model = train(&design->problem, &parameter);
    memcpy(weight, model->w, (size_t)design->problem.n * sizeof *weight);
    free_and_destroy_model(&model);
}

/* Moves `weight`, a warm start, to the optimum at one step of the path. */
static void refit(Design *design, int step, double tolerance, double *weight) {
    /* LIBLINEAR penalises the constant's weight too. At this size that amounts to a prior of
     * N(0, 100^2) on the intercept, whatever C is: as good as none. */
    double c = pow(10, step / 2.0);
    set_constant(design, 100 / sqrt(c));
    weight[design->x->columns] /= design->constant;
    solve(design,
          (struct parameter){.solver_type = L2R_LR, .eps = tolerance, .C = c, .init_sol = weight},
          weight);
    weight[design->x->columns] *= design->constant;
}

static double log_odds(const double *weight, const Matrix *x, int i) {
    SparseRow row = matrix_row(x, i);
    double sum = weight[x->columns];
    for (int e = 0; e < row.count; e++)
        sum += weight[row.entry[e].column] * row.entry[e].value;
    return sum;
}

static double held_out_loss(const Design *design, const int *fold, int held_out,
                            const double *weight) {
    double loss = 0;
    for (int i = 0; i < design->x->rows; i++)
        if (fold[i] == held_out) {
            double margin = (design->malicious[i] ? 1 : -1) * log_odds(weight, design->x, i);
            loss += fmax(-margin, 0) + log1p(exp(-fabs(margin))); /* log(1 + exp(-margin)) */
        }
    return loss;
}

/* Deals the shuffled rows out to the folds, one class after the other. Returns fold[rows]. */
static int *deal_folds(int rows, const bool *malicious, uint64_t seed) {
    int *fold = NEW(int, 2 * (size_t)rows);
    if (!fold)
        return NULL;
    int *order = fold + rows, dealt[2] = {count_malicious(rows, malicious), 0};
    Random random = {seed_for(seed, "folds", 0)};
    random_permutation(&random, rows, order);
    for (int k = 0; k < rows; k++)
        fold[order[k]] = dealt[malicious[order[k]]]++ % FOLDS;
    return fold;
}

/* The cross-validated loss at one step. Each fold starts from its last weights. */
static double loss_at_step(Design *design, const int *fold, int step, double *fold_weights) {
    double loss = 0;
    for (int f = 0; f < FOLDS; f++) {
        double *weight = fold_weights + (size_t)f * (size_t)design->problem.n;
        use_rows(design, fold, f);
        refit(design, step, PATH_TOLERANCE, weight);
        loss += held_out_loss(design, fold, f, weight);
    }
    return loss;
}

/* Walks up from C = 10 / rows until the loss has turned, and down if that gained nothing. Returns
 * the best step, and in `mean` the mean of the folds' weights there. */
static int cross_validate(Design *design, const int *fold, double *fold_weights, double *mean) {
    size_t width = (size_t)design->problem.n;
    int start = (int)fmax(round(2 * log10(10.0 / design->x->rows)), LOWEST_STEP), best = start;
    double best_loss = INFINITY;
    for (int way = 1; way >= -1 && best == start; way -= 2)
        for (int step = way > 0 ? start : start - 1;
             step >= LOWEST_STEP && step <= HIGHEST_STEP && abs(step - best) <= PATIENCE;
             step += way) {
            double loss = loss_at_step(design, fold, step, fold_weights);
            if (loss > CLEARLY_WORSE * best_loss)
                break;
            if (loss >= best_loss)
                continue;
            best_loss = loss;
            best = step;
            memset(mean, 0, width * sizeof *mean);
            for (size_t k = 0; k < FOLDS * width; k++)
                mean[k % width] += fold_weights[k] / FOLDS;
        }
    return best;
}

double *logistic_fit(const Matrix *x, const bool *malicious, uint64_t seed) {
    Design design;
    size_t width = (size_t)x->columns + 1;
    double *weight = NEW(double, width), *fold_weights = NEW(double, FOLDS *width);
    int *fold = deal_folds(x->rows, malicious, seed);
    if (design_init(&design, x, malicious) && weight && fold_weights && fold) {
        int step = cross_validate(&design, fold, fold_weights, weight);
        use_rows(&design, NULL, 0);
        refit(&design, step, FINAL_TOLERANCE, weight);
    } else {
        free(weight);
        weight = NULL;
    }
    design_clear(&design);
    free(fold_weights);
    free(fold);
    return weight;
}

void logistic_predict(const double *weight, const Matrix *x, double *p) {
    for (int i = 0; i < x->rows; i++)
        p[i] = 1 / (1 + exp(-log_odds(weight, x, i)));
}

/* The constant of 1 and the cut-off are scikit-learn's, which Davidson used. */
bool logistic_select(const Matrix *x, const bool *malicious, bool *keep) {
    Design design;
    double *weight = NEW(double, (size_t)x->columns + 1);
    bool fine = design_init(&design, x, malicious) && weight;
    if (fine) {
        double half = x->rows / 2.0, positives = count_malicious(x->rows, malicious);
        set_constant(&design, 1);
        use_rows(&design, NULL, 0);
        solve(&design,
              (struct parameter){.solver_type = L1R_LR,
                                 .eps = SELECTION_TOLERANCE,
                                 .C = 0.01,
                                 .nr_weight = 2,
                                 .weight_label = (int[]){1, -1},
                                 .weight =
                                     (double[]){half / positives, half / (x->rows - positives)}},
              weight);
        for (int j = 0; j < x->columns; j++)
            keep[j] = fabs(weight[j]) >= 1e-5;
    }
    design_clear(&design);
    free(weight);
    return fine;
}
