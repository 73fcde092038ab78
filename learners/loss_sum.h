/* The log-loss of eight models at once, summed over blocks of rows. For a row of margin m:
 *
 *     loss  = max(0, -m) + log(1 + exp(-|m|))
 *     wrong = 1 / (1 + exp(m)),    the probability of the wrong class: minus the loss's slope */
#ifndef MINT_LEARNERS_LOSS_SUM_H
#define MINT_LEARNERS_LOSS_SUM_H

#include "core/simd.h"

#include <math.h>

enum { BLOCK_ROWS = 64 };

/* The sum so far is linear + log(product) + exponent ln(2): one logarithm serves all rows
 * that have no weight. */
typedef struct {
    Double4 linear[2], product[2];
    Bits4 exponent[2];
} LossSum;

#define LOSS_SUM_ZERO ((LossSum){.product = {{1, 1, 1, 1}, {1, 1, 1, 1}}})

typedef union {
    double value;
    uint64_t bits;
} DoubleBits;

/* min(x, limit), by the sign of their difference: a branch would keep its loop from SIMD. */
INLINED double at_most(double x, double limit) {
    uint64_t above = -((DoubleBits){limit - x}.bits >> 63);
    return (DoubleBits){.bits =
                            (above & (DoubleBits){limit}.bits) | (~above & (DoubleBits){x}.bits)}
        .value;
}

/* e = exp(-|m|) = 2^k exp(r), with |r| <= ln(2) / 2 and exp(r) by its Taylor series. Above 100,
 * where nothing that e is added to would notice, |m| counts as 100. There are two loops because the
 * processor overlaps only short chains of dependent steps. */
INLINED void exponentiate(int count, const double *margin, double *e) {
    const double round_off = 0x1.8p52, ln2_high = 0x1.62e42feep-1, ln2_low = 0x1.a39ef35793c76p-33;
    uint64_t power[BLOCK_ROWS * LANES8] __attribute__((aligned(sizeof(Double8))));
#pragma omp simd
    for (int i = 0; i < count; i++) {
        double x = at_most(fabs(margin[i]), 100);
        double shifted = round_off - x * M_LOG2E, k = round_off - shifted;
        e[i] = k * ln2_high - x + k * ln2_low;
        power[i] = (DoubleBits){shifted}.bits << 52;
    }
#pragma omp simd
    for (int i = 0; i < count; i++) {
        double r = e[i], r2 = r * r, r4 = r2 * r2;
        double low = 1. / 2 + r * (1. / 6) + r2 * (1. / 24 + r * (1. / 120));
        double middle = 1. / 720 + r * (1. / 5040) + r2 * (1. / 40320 + r * (1. / 362880));
        double high = 1. / 3628800 + r * (1. / 39916800) + r2 * (1. / 479001600);
        double series = 1 + (r + r2 * (low + r4 * (middle + r4 * high)));
        e[i] = (DoubleBits){.bits = (DoubleBits){series}.bits + power[i]}.value;
    }
}

/* sum += weight log(1 + e), for 0 <= e <= 1: the logarithm is 2 atanh(s) with s = e / (2 + e),
 * which is at most 1/3, so that 16 terms of its series are exact. */
INLINED void add_logarithm(double weight, const Double4 *e, Double4 *sum) {
    Double4 s = *e / (2 + *e), s2 = s * s, s4 = s2 * s2, odd = {0}, even = {0};
#pragma GCC unroll 8
    for (int k = 7; k >= 0; k--) {
        even = even * s4 + 1.0 / (4 * k + 1);
        odd = odd * s4 + 1.0 / (4 * k + 3);
    }
    *sum += 2 * weight * s * (even + s2 * odd);
}

/* Adds at most BLOCK_ROWS rows, and replaces their margins by `wrong`. Row i counts in the lanes of
 * the mask users[fold[i]]; in the others it adds nothing, and `wrong` is 0. `weight` may
 * be NULL for all 1. */
INLINED void loss_sum_add_weighted(LossSum *sum, int rows, const int *fold, const Bits8 *users,
                                   const double *weight, Double8 *margin) {
    const Bits4 one = (Bits4)(Double4){1, 1, 1, 1};
    Double8 e[BLOCK_ROWS];
    exponentiate(rows * LANES8, LANES_OF(*margin), LANES_OF(*e));
    for (int h = 0; h < 2; h++) {
        Double4 linear = sum->linear[h], product = sum->product[h];
        for (int i = 0; i < rows; i++) {
            Bits4 m = (Bits4)HALF(margin[i], h), used = (Bits4)HALF(users[fold[i]], h);
            Bits4 mistaken = m >> 63 & used, odds = (Bits4)HALF(e[i], h) & used;
            if (weight) {
                linear -= weight[i] * (Double4)(m & mistaken);
                add_logarithm(weight[i], (const Double4 *)&odds, &linear);
            } else {
                linear -= (Double4)(m & mistaken);
                product *= 1 + (Double4)odds;
            }
            HALF(margin[i], h) =
                (Double4)((one & mistaken) | (odds & ~mistaken)) / (1 + (Double4)odds);
        }
        Bits4 exponent = ((Bits4)product >> 52) - 1023;
        sum->linear[h] = linear;
        sum->exponent[h] += exponent;
        sum->product[h] = (Double4)((Bits4)product - exponent * (1L << 52));
    }
}

INLINED void loss_sum_add(LossSum *sum, int rows, const int *fold, const Bits8 *users,
                          Double8 *margin) {
    loss_sum_add_weighted(sum, rows, fold, users, NULL, margin);
}

static inline double loss_sum_value(const LossSum *sum, int lane) {
    int h = lane / LANES4, l = lane % LANES4;
    return sum->linear[h][l] + (log(sum->product[h][l]) + (double)sum->exponent[h][l] * M_LN2);
}

#endif
