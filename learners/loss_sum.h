/* The log-loss of eight models at once, summed over blocks of rows. For a row of margin m:
 *
 *     loss  = max(0, -m) + log(1 + exp(-|m|))
 *     wrong = 1 / (1 + exp(m)),    the probability of the wrong class: minus the loss's slope */
#ifndef MINT_LEARNERS_LOSS_SUM_H
#define MINT_LEARNERS_LOSS_SUM_H

#include "core/simd.h"

#include <math.h>

enum { BLOCK_ROWS = 64 };

/* The sum so far is linear + log(product) + exponent ln(2): one logarithm serves all rows. */
typedef struct {
    Double8 linear, product;
    Bits8 exponent;
} LossSum;

#define LOSS_SUM_ZERO ((LossSum){.product = (Double8){0} + 1})

/* e = exp(-|m|) = 2^k exp(r), with |r| <= ln(2) / 2 and exp(r) by its Taylor series. Above 100,
 * where nothing that e is added to would notice, |m| counts as 100. There are two loops because the
 * processor overlaps only short chains of dependent steps. */
INLINED void exponentiate(int rows, const Double8 *margin, Double8 *e) {
    const double round_off = 0x1.8p52, ln2_high = 0x1.62e42feep-1, ln2_low = 0x1.a39ef35793c76p-33;
    const Double8 lowest = (Double8){0} - 100;
    Bits8 power[BLOCK_ROWS];
    for (int i = 0; i < rows; i++) {
        Double8 x = (Double8)((Bits8)margin[i] | INT64_MIN);
        x = SIMD_SELECT(SIMD_NEGATIVE(x - lowest), lowest, x);
        Double8 shifted = x * M_LOG2E + round_off, k = shifted - round_off;
        e[i] = x - k * ln2_high - k * ln2_low;
        power[i] = (Bits8)shifted << 52;
    }
    for (int i = 0; i < rows; i++) {
        Double8 r = e[i], r2 = r * r, r4 = r2 * r2;
        Double8 low = 1. / 2 + r * (1. / 6) + r2 * (1. / 24 + r * (1. / 120));
        Double8 middle = 1. / 720 + r * (1. / 5040) + r2 * (1. / 40320 + r * (1. / 362880));
        Double8 high = 1. / 3628800 + r * (1. / 39916800) + r2 * (1. / 479001600);
        Double8 series = 1 + (r + r2 * (low + r4 * (middle + r4 * high)));
        e[i] = (Double8)((Bits8)series + power[i]);
    }
}

/* Adds at most BLOCK_ROWS rows, and replaces their margins by `wrong`. Row i counts in the lanes of
 * the mask users[fold[i]]; in the others it adds nothing, and `wrong` is 0. */
INLINED void loss_sum_add(LossSum *sum, int rows, const int *fold, const Bits8 *users,
                          Double8 *margin) {
    const Double8 zero = {0}, one = zero + 1;
    Double8 e[BLOCK_ROWS];
    exponentiate(rows, margin, e);
    for (int i = 0; i < rows; i++) {
        Bits8 used = users[fold[i]], mistaken = SIMD_NEGATIVE(margin[i]) & used;
        Double8 odds = SIMD_SELECT(used, e[i], zero);
        sum->linear -= SIMD_SELECT(mistaken, margin[i], zero);
        sum->product *= 1 + odds;
        margin[i] = SIMD_SELECT(mistaken, one, odds) / (1 + odds);
    }
    Bits8 exponent = ((Bits8)sum->product >> 52) - 1023;
    sum->exponent += exponent;
    sum->product = (Double8)((Bits8)sum->product - (exponent << 52));
}

static inline double loss_sum_value(const LossSum *sum, int lane) {
    return sum->linear[lane] + (log(sum->product[lane]) + (double)sum->exponent[lane] * M_LN2);
}

#endif
