/* With y = +1 or -1 and the margin m = y (w.x + b) of each row:
 *
 *     value    = sum of max(0, -m) + log(1 + exp(-|m|))
 *     gradient = sum of -y (x, 1) / (1 + exp(m))
 */
#include "learners/unconverged/log_loss.h"

#include "core/memory.h"
#include "core/random.h"

#include <math.h>

enum { BLOCK = 32 }; /* rows whose three steps overlap in the processor */

typedef struct {
    int row, fold, entries;
    uint64_t shuffle;
} RowKey;

struct LogLoss {
    int rows, variables;
    RowKey *key;   /* by length, so that the loops over a row's entries are predictable */
    int *column;   /* of the rows' entries, one row after the other */
    double *value; /* y x; each row ends with y itself, for the intercept */
};

static int compare_rows(const void *left, const void *right) {
    const RowKey *a = left, *b = right;
    if (a->entries != b->entries)
        return a->entries - b->entries;
    return (a->shuffle > b->shuffle) - (a->shuffle < b->shuffle);
}

static void copy_entries(LogLoss *loss, const Dataset *dataset) {
    size_t at = 0;
    for (const RowKey *key = loss->key; key < loss->key + loss->rows; key++) {
        SparseRow row = matrix_row(&dataset->features, key->row);
        double y = dataset->malicious[key->row] ? 1 : -1;
        for (int e = 0; e < row.count; e++, at++) {
            loss->column[at] = row.entry[e].column;
            loss->value[at] = y * row.entry[e].value;
        }
        loss->column[at] = loss->variables - 1;
        loss->value[at++] = y;
    }
}

LogLoss *log_loss_new(const Dataset *dataset, Rows rows, const int *fold, uint64_t order) {
    LogLoss *loss = NEW(LogLoss, 1);
    if (!loss)
        return NULL;
    size_t entries = 0;
    for (int k = 0; k < rows.count; k++)
        entries += (size_t)matrix_row(&dataset->features, rows.index[k]).count + 1;
    *loss = (LogLoss){rows.count, dataset->features.columns + 1, NEW(RowKey, rows.count),
                      NEW(int, entries), NEW(double, entries)};
    if (!loss->key || !loss->column || !loss->value) {
        log_loss_free(loss);
        return NULL;
    }
    Random random = {seed_for(order, "rows", 0)};
    for (int k = 0; k < rows.count; k++)
        loss->key[k] = (RowKey){rows.index[k], fold[k],
                                matrix_row(&dataset->features, rows.index[k]).count + 1,
                                random_bits(&random)};
    qsort(loss->key, (size_t)rows.count, sizeof *loss->key, compare_rows);
    copy_entries(loss, dataset);
    return loss;
}

void log_loss_free(LogLoss *loss) {
    if (!loss)
        return;
    free(loss->key);
    free(loss->column);
    free(loss->value);
    free(loss);
}

/* Replaces x <= 0 by exp(x) = 2^k exp(r), with |r| <= ln(2) / 2 and exp(r) by its Taylor series.
 * Below -100, where nothing that it is added to would notice, x counts as -100. */
SIMD_INLINE void exponentiate(Double8 *x) {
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

SIMD_INLINE void find_margin(int entries, const int *column, const double *value,
                             const Double8 *weight, Double8 *margin) {
    Double8 even = {0}, odd = {0};
    int e = 0;
    for (; e + 1 < entries; e += 2) {
        even += value[e] * weight[column[e]];
        odd += value[e + 1] * weight[column[e + 1]];
    }
    if (e < entries)
        even += value[e] * weight[column[e]];
    *margin = even + odd;
}

/* The value so far is linear + log(product) + exponent ln(2): one logarithm serves all rows. */
typedef struct {
    Double8 linear, product;
    Bits8 exponent;
} Sum;

/* Adds a row to the sum, and replaces its margin m by 1 / (1 + exp(m)); or by 0 if held out. */
SIMD_INLINE void add_row(Sum *sum, int fold, const Bits8 *held_out, Double8 *margin) {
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

SIMD_INLINE void keep_in_range(Sum *sum) {
    Bits8 exponent = ((Bits8)sum->product >> 52) - 1023;
    sum->exponent += exponent;
    sum->product = (Double8)((Bits8)sum->product - (exponent << 52));
}

SIMD_CLONES static void sum_rows(const LogLoss *loss, const Double8 *weight, const Bits8 *held_out,
                                 Sum *total, Double8 *gradient) {
    const int *column = loss->column;
    const double *value = loss->value;
    Sum sum = *total;
    for (int first = 0; first < loss->rows; first += BLOCK) {
        const RowKey *key = loss->key + first;
        int rows = loss->rows - first < BLOCK ? loss->rows - first : BLOCK;
        Double8 margin[BLOCK];
        for (int i = 0, at = 0; i < rows; at += key[i++].entries)
            find_margin(key[i].entries, column + at, value + at, weight, &margin[i]);
        for (int i = 0; i < rows; i++)
            add_row(&sum, key[i].fold, held_out, &margin[i]);
        keep_in_range(&sum);
        for (int i = 0; i < rows; i++) {
            Double8 share = margin[i];
            for (const int *end = column + key[i].entries; column < end; column++, value++)
                gradient[*column] -= *value * share;
        }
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
