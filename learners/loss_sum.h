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
    Lanes8 linear, product;
    int64_t exponent[LANES8];
} LossSum;

#define LOSS_SUM_ZERO ((LossSum){.product = {1, 1, 1, 1, 1, 1, 1, 1}})

/* e = exp(-|m|) = 2^k exp(r), with |r| <= ln(2) / 2 and exp(r) by its Taylor series. Above 100,
 * where nothing that e is added to would notice, |m| counts as 100. There are two loops because the
 * processor overlaps only short chains of dependent steps. */
INLINED void exponentiate(int count, const double *margin, double *e) {
    const double round_off = 0x1.8p52, ln2_high = 0x1.62e42feep-1, ln2_low = 0x1.a39ef35793c76p-33;
    uint64_t power[BLOCK_ROWS * LANES8] __attribute__((aligned(sizeof(Double8))));
#pragma omp simd
    for (int i = 0; i < count; i++) {
        double x = fabs(margin[i]);
        x = select_bits(sign_mask(100 - x), 100, x);
        double shifted = round_off - x * M_LOG2E, k = round_off - shifted;
        e[i] = k * ln2_high - x + k * ln2_low;
        power[i] = bits_of_double(shifted) << 52;
    }
#pragma omp simd
    for (int i = 0; i < count; i++) {
        double r = e[i], r2 = r * r, r4 = r2 * r2;
        double low = 1. / 2 + r * (1. / 6) + r2 * (1. / 24 + r * (1. / 120));
        double middle = 1. / 720 + r * (1. / 5040) + r2 * (1. / 40320 + r * (1. / 362880));
        double high = 1. / 3628800 + r * (1. / 39916800) + r2 * (1. / 479001600);
        double series = 1 + (r + r2 * (low + r4 * (middle + r4 * high)));
        e[i] = double_of_bits(bits_of_double(series) + power[i]);
    }
}

/* Adds at most BLOCK_ROWS rows, and replaces their margins by `wrong`. Row i counts in the lanes of
 * the mask users[fold[i]]; in the others it adds nothing, and `wrong` is 0. */
INLINED void loss_sum_add(LossSum *sum, int rows, const int *fold, const Bits8 *users,
                          Double8 *margin) {
    Lanes8 e[BLOCK_ROWS];
    Lanes8 linear, product;
    EACH_LANE (l) {
        linear[l] = sum->linear[l];
        product[l] = sum->product[l];
    }
    exponentiate(rows * LANES8, LANES_OF(*margin), (double *)e);
    for (int i = 0; i < rows; i++) {
        const uint64_t *used = (const uint64_t *)&users[fold[i]];
        double *m = LANES_OF(margin[i]);
        EACH_LANE (l) {
            uint64_t mistaken = sign_mask(m[l]) & used[l];
            double odds = select_bits(used[l], e[i][l], 0);
            linear[l] -= select_bits(mistaken, m[l], 0);
            product[l] *= 1 + odds;
            m[l] = select_bits(mistaken, 1, odds) / (1 + odds);
        }
    }
    EACH_LANE (l) {
        uint64_t bits = bits_of_double(product[l]), exponent = (bits >> 52) - 1023;
        sum->linear[l] = linear[l];
        sum->exponent[l] += (int64_t)exponent;
        sum->product[l] = double_of_bits(bits - (exponent << 52));
    }
}

static inline double loss_sum_value(const LossSum *sum, int lane) {
    return sum->linear[lane] + (log(sum->product[lane]) + (double)sum->exponent[lane] * M_LN2);
}

#endif
