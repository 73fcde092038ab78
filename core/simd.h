/* Packs of four and of eight doubles. Lanes are combined in a fixed order and nothing is fused, so
 * every instruction set computes the same bits. Packs pass by pointer, since their calling
 * convention differs by set. An arena (core/arena.h) allocates them aligned. */
#ifndef MINT_CORE_SIMD_H
#define MINT_CORE_SIMD_H

#include <stdint.h>
#include <string.h>

/* On a static function: compile it for AVX2 too, or for AVX2 and AVX-512, and choose when the
 * program loads. The choice would be made before ThreadSanitizer is ready to watch it. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__SANITIZE_THREAD__)
#define VECTORISED __attribute__((target_clones("avx2", "default")))
#define VECTORISED_512 __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define VECTORISED
#define VECTORISED_512
#endif

/* A part of a VECTORISED function. */
#define INLINED static inline __attribute__((always_inline))

/* Before a loop over a few packs, to keep them in registers even at -O2. */
#define UNROLLED _Pragma("GCC unroll 4")

/* Packs of four. */

enum { LANES4 = 4 };

typedef double Double4 __attribute__((vector_size(LANES4 * sizeof(double)), may_alias));
typedef int64_t Bits4 __attribute__((vector_size(sizeof(Double4))));

INLINED double pack4_sum(const Double4 *pack) {
    return ((*pack)[0] + (*pack)[2]) + ((*pack)[1] + (*pack)[3]);
}

/* Packs of eight, for loops that gain from AVX-512. */

enum { LANES8 = 8 };

typedef double Double8 __attribute__((vector_size(LANES8 * sizeof(double)), may_alias));
typedef int64_t Bits8 __attribute__((vector_size(sizeof(Double8))));

/* Without AVX-512, gcc moves a Double8 variable through memory in pieces, which is several times
 * slower. So a hot loop works on each HALF of it, or on Lanes8 in EACH_LANE loops, for which gcc
 * finds registers of any width. */
typedef double Lanes8[LANES8] __attribute__((aligned(sizeof(Double8))));
#define LANES_OF(pack) ((double *)&(pack))
#define HALF(pack, h) (((Double4 *)&(pack))[h])
#define EACH_LANE(l) /* NOLINTNEXTLINE(bugprone-macro-parentheses) */                              \
    _Pragma("omp simd") for (int l = 0; l < LANES8; l++)

/* The vectors that hold `count` doubles. */
static inline int pack8_count(int count) {
    return (count + LANES8 - 1) / LANES8;
}

INLINED double pack8_sum(const Double8 *x) {
    return (((*x)[0] + (*x)[4]) + ((*x)[2] + (*x)[6])) +
           (((*x)[1] + (*x)[5]) + ((*x)[3] + (*x)[7]));
}

INLINED double pack8_dot(int count, const Double8 *a, const Double8 *b) {
    Lanes8 sum = {0};
    for (int k = 0; k < count; k++)
        EACH_LANE (l)
            sum[l] += LANES_OF(a[k])[l] * LANES_OF(b[k])[l];
    return pack8_sum((const Double8 *)sum);
}

/* y += factor x */
INLINED void pack8_add(int count, double factor, const Double8 *x, Double8 *y) {
    for (int k = 0; k < count; k++)
        EACH_LANE (l)
            LANES_OF(y[k])[l] += factor * LANES_OF(x[k])[l];
}

#endif
