/* With y = +1 or -1 and the margin m = y (w.x + b) of each row:
 *
 *     value    = sum of max(0, -m) + log(1 + exp(-|m|))
 *     gradient = sum of -y (x, 1) / (1 + exp(m))
 *
 * Most non-zeros lie in a few columns. Those are stored densely, so that their weights and sums
 * stay in registers; the intercept is one of them. */
#include "learners/unconverged/log_loss.h"

#include "core/memory.h"
#include "core/random.h"

#include <math.h>

enum { DENSE = 16 /* columns */, BLOCK = 64 /* rows that go through each step together */ };

typedef struct {
    int row, column; /* the row counts within its block */
    double value;
} Entry;

/* Its values are y x. */
typedef struct {
    int rows, entries;
    int fold[BLOCK];
    double dense[BLOCK][DENSE];
} Block;

struct LogLoss {
    int variables, blocks;
    int dense_column[DENSE]; /* places to spare repeat the intercept's column, with values of 0 */
    Block *block;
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
static Entry *append_row(Block *block, SparseRow row, double y, const int *place, Entry *entry) {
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
        Block *block = &loss->block[k / BLOCK];
        block->fold[block->rows] = fold[shuffled[k]];
        entry = append_row(block, matrix_row(&dataset->features, row),
                           dataset->malicious[row] ? 1 : -1, place, entry);
    }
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
    int blocks = (rows.count + BLOCK - 1) / BLOCK;
    *loss = (LogLoss){dataset->features.columns + 1, blocks, .block = NEW(Block, blocks),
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

/* Replaces x <= 0 by exp(x) = 2^k exp(r), with |r| <= ln(2) / 2 and exp(r) by its Taylor series.
 * Below -100, where nothing that it is added to would notice, x counts as -100. */
INLINED void exponentiate(Double8 *x) {
    const double round_off = 0x1.8p52, ln2_high = 0x1.62e42feep-1, ln2_low = 0x1.a39ef35793c76p-33;
    const Double8 lowest = (Double8){0} - 100;
    Double8 r = SIMD_SELECT(SIMD_NEGATIVE(*x - lowest), lowest, *x);
    Double8 shifted = r * M_LOG2E + round_off, k = shifted - round_off;
    r = r - k * ln2_high - k * ln2_low;
    Double8 r2 = r * r, r4 = r2 * r2;
    Double8 low = 1. / 2 + r * (1. / 6) + r2 * (1. / 24 + r * (1. / 120));
    Double8 middle = 1. / 720 + r * (1. / 5040) + r2 * (1. / 40320 + r * (1. / 362880));
    Double8 high = 1. / 3628800 + r * (1. / 39916800) + r2 * (1. / 479001600);
    Double8 series = 1 + (r + r2 * (low + r4 * (middle + r4 * high)));
    *x = (Double8)((Bits8)series + ((Bits8)shifted << 52));
}

/* The value so far is linear + log(product) + exponent ln(2): one logarithm serves all rows. */
typedef struct {
    Double8 linear, product;
    Bits8 exponent;
} Sum;

/* Adds a row to the sum, and replaces its margin m by 1 / (1 + exp(m)); or by 0 if held out. */
INLINED void add_row(Sum *sum, int fold, const Bits8 *held_out, Double8 *margin) {
    const Double8 zero = {0}, one = zero + 1;
    Bits8 other = *held_out ^ fold, used = SIMD_NEGATIVE(other | -other);
    Bits8 wrong = SIMD_NEGATIVE(*margin) & used;
    Double8 e = (Double8)((Bits8)*margin | INT64_MIN);
    exponentiate(&e);
    e = SIMD_SELECT(used, e, zero);
    sum->linear -= SIMD_SELECT(wrong, *margin, zero);
    sum->product *= 1 + e;
    *margin = SIMD_SELECT(wrong, one, e) / (1 + e);
}

INLINED void keep_in_range(Sum *sum) {
    Bits8 exponent = ((Bits8)sum->product >> 52) - 1023;
    sum->exponent += exponent;
    sum->product = (Double8)((Bits8)sum->product - (exponent << 52));
}

INLINED void find_margins(const LogLoss *loss, const Block *block, const Entry *entry,
                          const Double8 *weight, Double8 *margin) {
    Double8 w[DENSE];
    for (int d = 0; d < DENSE; d++)
        w[d] = weight[loss->dense_column[d]];
    for (int i = 0; i < block->rows; i++) {
        const double *x = block->dense[i];
        Double8 even = x[0] * w[0], odd = x[1] * w[1];
#pragma GCC unroll 8
        for (int d = 2; d < DENSE; d += 2) {
            even += x[d] * w[d];
            odd += x[d + 1] * w[d + 1];
        }
        margin[i] = even + odd;
    }
    for (const Entry *end = entry + block->entries; entry < end; entry++)
        margin[entry->row] += entry->value * weight[entry->column];
}

INLINED void add_to_gradient(const LogLoss *loss, const Block *block, const Entry *entry,
                             const Double8 *share, Double8 *gradient) {
    Double8 sum[DENSE] = {0};
    for (int i = 0; i < block->rows; i++) {
#pragma GCC unroll 16
        for (int d = 0; d < DENSE; d++)
            sum[d] += block->dense[i][d] * share[i];
    }
#pragma GCC unroll 16
    for (int d = 0; d < DENSE; d++)
        gradient[loss->dense_column[d]] -= sum[d];
    for (const Entry *end = entry + block->entries; entry < end; entry++)
        gradient[entry->column] -= entry->value * share[entry->row];
}

VECTORISED_512 static void sum_rows(const LogLoss *loss, const Double8 *weight,
                                    const Bits8 *held_out, Sum *total, Double8 *gradient) {
    const Entry *entry = loss->entry;
    Sum sum = *total;
    for (const Block *block = loss->block; block < loss->block + loss->blocks; block++) {
        Double8 margin[BLOCK];
        find_margins(loss, block, entry, weight, margin);
        for (int i = 0; i < block->rows; i++)
            add_row(&sum, block->fold[i], held_out, &margin[i]);
        keep_in_range(&sum);
        add_to_gradient(loss, block, entry, margin, gradient);
        entry += block->entries;
    }
    *total = sum;
}

void log_loss_evaluate(const LogLoss *loss, const Double8 *weight, const Bits8 *held_out,
                       Double8 *value, Double8 *gradient) {
    Sum sum = {.product = (Double8){0} + 1};
    memset(gradient, 0, (size_t)loss->variables * sizeof *gradient);
    sum_rows(loss, weight, held_out, &sum, gradient);
    for (int lane = 0; lane < SIMD_LANES; lane++)
        (*value)[lane] =
            sum.linear[lane] + (log(sum.product[lane]) + (double)sum.exponent[lane] * M_LN2);
}
