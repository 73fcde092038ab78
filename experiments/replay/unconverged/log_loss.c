/* With y = +1 or -1, each row has the margin y (w.x + b), and adds -y (x, 1) times its probability
 * of the wrong class to the gradient.
 *
 * Most non-zeros lie in a few columns. Those are stored densely, so that their sums stay in
 * registers; the intercept is one of them. The others form a sparse matrix for each batch of rows.
 * The order of every sum is fixed, for the unconverged learner magnifies rounding. */
#include "experiments/replay/unconverged/log_loss.h"

#include "core/random.h"
#include "experiments/replay/unconverged/sliced.h"
#include "learners/loss_sum.h"

enum {
    DENSE = 16, /* columns */
    GROUP = 4,  /* of rows or columns, whose sums fill the registers */
    BATCH_ROWS = 8 * BLOCK_ROWS
};

/* Its values are y x. */
typedef struct {
    int rows;
    int fold[BATCH_ROWS];
    double dense[BATCH_ROWS][DENSE];
    SlicedMatrix sparse, minus_transposed; /* the other columns */
} RowBatch;

struct LogLoss {
    int variables, batches;
    int dense_column[DENSE]; /* places to spare repeat the intercept's column, with values of 0 */
    RowBatch *batch;
    Arena arena;
};

/* Picks the fullest columns. `place` receives each column's place among them, or 0. */
static void choose_dense(LogLoss *loss, const Matrix *x, int *place) {
    for (size_t k = 0; k < x->entries; k++)
        place[x->entry[k].column]--; /* for now, minus the column's count */
    loss->dense_column[0] = x->columns;
    for (int d = 1; d < DENSE; d++) {
        int fullest = x->columns;
        for (int j = 0; j < x->columns; j++)
            if (place[j] < place[fullest])
                fullest = j;
        loss->dense_column[d] = fullest;
        place[fullest] = fullest < x->columns ? d : 0;
    }
    for (int j = 0; j < x->columns; j++)
        place[j] = place[j] < 0 ? 0 : place[j];
}

/* Returns the end of the triplets. */
static Triplet *append_row(RowBatch *batch, SparseRow row, double y, const int *place,
                           Triplet *end) {
    double *dense = batch->dense[batch->rows];
    dense[0] = y;
    for (const SparseEntry *x = row.entry; row.count-- > 0; x++) {
        if (place[x->column])
            dense[place[x->column]] = y * x->value;
        else
            *end++ = (Triplet){batch->rows, x->column, y * x->value};
    }
    batch->rows++;
    return end;
}

static bool store_sparse(LogLoss *loss, RowBatch *batch, Triplet *triplet, int count) {
    if (!sliced_init(&batch->sparse, &loss->arena, batch->rows, triplet, count))
        return false;
    for (int k = 0; k < count; k++)
        triplet[k] = (Triplet){triplet[k].column, triplet[k].row, -triplet[k].value};
    return sliced_init(&batch->minus_transposed, &loss->arena, loss->variables, triplet, count);
}

static bool fill(LogLoss *loss, const Dataset *dataset, Rows rows, const int *fold,
                 uint64_t order) {
    Arena work = {0};
    int *place = NEW_IN(&work, int, loss->variables), *shuffled = NEW_IN(&work, int, rows.count);
    Triplet *triplet = NEW_IN(&work, Triplet, (size_t)loss->variables * BATCH_ROWS), *end = triplet;
    bool fine = !work.failed;
    if (fine) {
        choose_dense(loss, &dataset->features, place);
        for (int k = 0; k < rows.count; k++)
            shuffled[k] = k;
        if (order > 0)
            random_permutation(&(Random){seed_for(order - 1, "rows", 0)}, rows.count, shuffled);
    }
    for (int k = 0; fine && k < rows.count; k++) {
        int row = rows.index[shuffled[k]];
        RowBatch *batch = &loss->batch[k / BATCH_ROWS];
        batch->fold[batch->rows] = fold[shuffled[k]];
        end = append_row(batch, matrix_row(&dataset->features, row),
                         dataset->malicious[row] ? 1 : -1, place, end);
        if (batch->rows == BATCH_ROWS || k + 1 == rows.count) {
            fine = store_sparse(loss, batch, triplet, (int)(end - triplet));
            end = triplet;
        }
    }
    arena_free(&work);
    return fine;
}

LogLoss *log_loss_new(const Dataset *dataset, Rows rows, const int *fold, uint64_t order) {
    LogLoss *loss = NEW(LogLoss, 1);
    if (!loss)
        return NULL;
    loss->variables = dataset->features.columns + 1;
    loss->batches = (rows.count + BATCH_ROWS - 1) / BATCH_ROWS;
    loss->batch = NEW_IN(&loss->arena, RowBatch, loss->batches);
    if (loss->batch && fill(loss, dataset, rows, fold, order))
        return loss;
    log_loss_free(loss);
    return NULL;
}

void log_loss_free(LogLoss *loss) {
    if (loss)
        arena_free(&loss->arena);
    free(loss);
}

/* For GROUP rows: the sum of x w over every second dense column. */
INLINED void sum_alternate(const double (*x)[DENSE], const Lanes8 *w, int first, Lanes8 *sum) {
    UNROLLED
    for (int r = 0; r < GROUP; r++)
        EACH_LANE (l)
            sum[r][l] = x[r][first] * w[first][l];
#pragma GCC unroll 1
    for (int d = first + 2; d < DENSE; d += 2) {
        UNROLLED
        for (int r = 0; r < GROUP; r++)
            EACH_LANE (l)
                sum[r][l] += x[r][d] * w[d][l];
    }
}

INLINED void find_dense_margins(const RowBatch *batch, const Lanes8 *w, Double8 *margin) {
    for (int i = 0; i < batch->rows; i += GROUP) {
        Lanes8 even[GROUP], odd[GROUP];
        sum_alternate(&batch->dense[i], w, 0, even);
        sum_alternate(&batch->dense[i], w, 1, odd);
        UNROLLED
        for (int r = 0; r < GROUP; r++)
            EACH_LANE (l)
                LANES_OF(margin[i + r])[l] = even[r][l] + odd[r][l];
    }
}

INLINED void add_dense_gradient(const LogLoss *loss, int rows, const double (*x)[DENSE],
                                const Double8 *wrong, Double8 *gradient) {
    for (int first = 0; first < DENSE; first += GROUP) {
        Lanes8 sum[GROUP];
        UNROLLED
        for (int d = 0; d < GROUP; d++)
            EACH_LANE (l)
                sum[d][l] = 0;
        for (int i = 0; i < rows; i++) {
            UNROLLED
            for (int d = 0; d < GROUP; d++)
                EACH_LANE (l)
                    sum[d][l] += x[i][first + d] * LANES_OF(wrong[i])[l];
        }
        UNROLLED
        for (int d = 0; d < GROUP; d++)
            EACH_LANE (l)
                LANES_OF(gradient[loss->dense_column[first + d]])[l] -= sum[d][l];
    }
}

VECTORISED_512 static void sum_rows(const LogLoss *loss, const Double8 *weight, const Bits8 *users,
                                    Double8 *value, Double8 *gradient) {
    LossSum sum = LOSS_SUM_ZERO;
    Lanes8 w[DENSE];
    for (int d = 0; d < DENSE; d++)
        memcpy(w[d], &weight[loss->dense_column[d]], sizeof *w);
    for (const RowBatch *batch = loss->batch; batch < loss->batch + loss->batches; batch++) {
        Double8 margin[BATCH_ROWS]; /* and then the probability of the wrong class */
        find_dense_margins(batch, w, margin);
        sliced_multiply_add(&batch->sparse, weight, margin);
        for (int i = 0; i < batch->rows; i += BLOCK_ROWS) {
            int rows = batch->rows - i < BLOCK_ROWS ? batch->rows - i : BLOCK_ROWS;
            loss_sum_add(&sum, rows, batch->fold + i, users, margin + i);
            add_dense_gradient(loss, rows, batch->dense + i, margin + i, gradient);
        }
        sliced_multiply_add(&batch->minus_transposed, margin, gradient);
    }
    for (int lane = 0; lane < LANES8; lane++)
        (*value)[lane] = loss_sum_value(&sum, lane);
}

void log_loss_evaluate(const LogLoss *loss, const Double8 *weight, const Bits8 *held_out,
                       Double8 *value, Double8 *gradient) {
    Bits8 users[LOG_LOSS_FOLDS];
    for (int fold = 0; fold < LOG_LOSS_FOLDS; fold++)
        users[fold] = *held_out != fold;
    memset(gradient, 0, (size_t)loss->variables * sizeof *gradient);
    sum_rows(loss, weight, users, value, gradient);
}
