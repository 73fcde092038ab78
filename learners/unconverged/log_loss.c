/* With y = +1 or -1, each row has the margin y (w.x + b), and adds -y (x, 1) times its probability
 * of the wrong class to the gradient.
 *
 * Most non-zeros lie in a few columns. Those are stored densely, so that their weights and sums
 * stay in registers; the intercept is one of them. */
#include "learners/unconverged/log_loss.h"

#include "core/memory.h"
#include "core/random.h"
#include "learners/loss_sum.h"

enum { DENSE = 16 /* columns */, GROUP = 4 /* rows or columns whose sums fill the registers */ };

typedef struct {
    int row, column; /* the row counts within its block */
    double value;
} Entry;

/* Its values are y x. */
typedef struct {
    int rows, entries;
    int fold[BLOCK_ROWS];
    double dense[BLOCK_ROWS][DENSE];
} RowBlock;

struct LogLoss {
    int variables, blocks;
    int dense_column[DENSE]; /* places to spare repeat the intercept's column, with values of 0 */
    RowBlock *block;
    Entry *entry; /* of the other columns, block after block */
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

/* Returns the end of the entries. */
static Entry *append_row(RowBlock *block, SparseRow row, double y, const int *place, Entry *entry) {
    double *dense = block->dense[block->rows];
    dense[0] = y;
    for (const SparseEntry *x = row.entry; row.count-- > 0; x++) {
        if (place[x->column]) {
            dense[place[x->column]] = y * x->value;
        } else {
            *entry++ = (Entry){block->rows, x->column, y * x->value};
            block->entries++;
        }
    }
    block->rows++;
    return entry;
}

/* Antidiagonals keep the order within each row and each column, and so every sum's bits. But
 * entries that follow each other then seldom add to the same sum, and need not wait for each other.
 */
static int by_antidiagonal(const void *left, const void *right) {
    const Entry *a = left, *b = right;
    return (a->row + a->column) - (b->row + b->column);
}

static bool fill(LogLoss *loss, const Dataset *dataset, Rows rows, const int *fold,
                 uint64_t order) {
    int *place = NEW(int, (size_t)loss->variables + (size_t)rows.count);
    if (!place)
        return false;
    int *shuffled = place + loss->variables;
    choose_dense(loss, &dataset->features, place);
    for (int k = 0; k < rows.count; k++)
        shuffled[k] = k;
    if (order > 0)
        random_permutation(&(Random){seed_for(order - 1, "rows", 0)}, rows.count, shuffled);
    Entry *entry = loss->entry;
    for (int k = 0; k < rows.count; k++) {
        int row = rows.index[shuffled[k]];
        RowBlock *block = &loss->block[k / BLOCK_ROWS];
        block->fold[block->rows] = fold[shuffled[k]];
        entry = append_row(block, matrix_row(&dataset->features, row),
                           dataset->malicious[row] ? 1 : -1, place, entry);
    }
    entry = loss->entry;
    for (int b = 0; b < loss->blocks; entry += loss->block[b++].entries)
        qsort(entry, (size_t)loss->block[b].entries, sizeof *entry, by_antidiagonal);
    free(place);
    return true;
}

LogLoss *log_loss_new(const Dataset *dataset, Rows rows, const int *fold, uint64_t order) {
    LogLoss *loss = NEW(LogLoss, 1);
    if (!loss)
        return NULL;
    size_t entries = 0;
    for (int k = 0; k < rows.count; k++)
        entries += (size_t)matrix_row(&dataset->features, rows.index[k]).count;
    int blocks = (rows.count + BLOCK_ROWS - 1) / BLOCK_ROWS;
    *loss = (LogLoss){dataset->features.columns + 1, blocks, .block = NEW(RowBlock, blocks),
                      .entry = NEW(Entry, entries)};
    if (loss->block && loss->entry && fill(loss, dataset, rows, fold, order))
        return loss;
    log_loss_free(loss);
    return NULL;
}

void log_loss_free(LogLoss *loss) {
    if (!loss)
        return;
    free(loss->block);
    free(loss->entry);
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

INLINED void find_margins(const Lanes8 *w, const RowBlock *block, const Entry *entry,
                          const Double8 *weight, Double8 *margin) {
    for (int i = 0; i < block->rows; i += GROUP) {
        Lanes8 even[GROUP], odd[GROUP];
        sum_alternate(&block->dense[i], w, 0, even);
        sum_alternate(&block->dense[i], w, 1, odd);
        UNROLLED
        for (int r = 0; r < GROUP; r++)
            EACH_LANE (l)
                LANES_OF(margin[i + r])[l] = even[r][l] + odd[r][l];
    }
    for (const Entry *end = entry + block->entries; entry < end; entry++)
        margin[entry->row] += entry->value * weight[entry->column];
}

INLINED void add_to_gradient(const LogLoss *loss, const RowBlock *block, const Entry *entry,
                             const Double8 *share, Double8 *gradient) {
    for (int first = 0; first < DENSE; first += GROUP) {
        Lanes8 sum[GROUP];
        UNROLLED
        for (int d = 0; d < GROUP; d++)
            EACH_LANE (l)
                sum[d][l] = 0;
        for (int i = 0; i < block->rows; i++) {
            UNROLLED
            for (int d = 0; d < GROUP; d++)
                EACH_LANE (l)
                    sum[d][l] += block->dense[i][first + d] * LANES_OF(share[i])[l];
        }
        UNROLLED
        for (int d = 0; d < GROUP; d++)
            EACH_LANE (l)
                LANES_OF(gradient[loss->dense_column[first + d]])[l] -= sum[d][l];
    }
    for (const Entry *end = entry + block->entries; entry < end; entry++)
        gradient[entry->column] -= entry->value * share[entry->row];
}

VECTORISED_512 static void sum_rows(const LogLoss *loss, const Double8 *weight, const Bits8 *users,
                                    Double8 *value, Double8 *gradient) {
    const Entry *entry = loss->entry;
    LossSum sum = LOSS_SUM_ZERO;
    Lanes8 w[DENSE];
    for (int d = 0; d < DENSE; d++)
        memcpy(w[d], &weight[loss->dense_column[d]], sizeof *w);
    for (const RowBlock *block = loss->block; block < loss->block + loss->blocks; block++) {
        Double8 margin[BLOCK_ROWS];
        find_margins(w, block, entry, weight, margin);
        loss_sum_add(&sum, block->rows, block->fold, users, margin);
        add_to_gradient(loss, block, entry, margin, gradient);
        entry += block->entries;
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
