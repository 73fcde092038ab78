/* Eight doubles at a time. Lanes are combined in a fixed order and nothing is fused, so every
 * instruction set computes the same bits. */
#ifndef MINT_CORE_SIMD_H
#define MINT_CORE_SIMD_H

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { SIMD_LANES = 8 };

typedef double Double8 __attribute__((vector_size(SIMD_LANES * sizeof(double)), may_alias));
typedef int64_t Bits8 __attribute__((vector_size(sizeof(Double8))));

/* On a static function: compile it for each instruction set, and choose when the program loads.
 * The choice is made before ThreadSanitizer is ready to watch it. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__SANITIZE_THREAD__)
#define SIMD_CLONES __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define SIMD_CLONES
#endif

/* A part of such a function. Vectors pass by pointer: their calling convention differs by set. */
#define SIMD_INLINE static inline __attribute__((always_inline))

/* Lane by lane: `yes` where the mask is all ones, and `no` where it is 0. */
#define SIMD_SELECT(mask, yes, no) ((Double8)(((mask) & (Bits8)(yes)) | (~(mask) & (Bits8)(no))))

/* The mask of the lanes whose sign bit is set. */
#define SIMD_NEGATIVE(x) ((Bits8)(x) >> 63)

/* The vectors that hold `count` doubles. */
static inline int simd_count(int count) {
    return (count + SIMD_LANES - 1) / SIMD_LANES;
}

/* `count` zeroed vectors, for free(); NULL when memory runs out. */
static inline Double8 *simd_new(int count) {
    size_t bytes = ((size_t)count + 1) * sizeof(Double8);
    Double8 *block = aligned_alloc(sizeof(Double8), bytes);
    return block ? memset(block, 0, bytes) : NULL;
}

SIMD_INLINE double simd_sum(const Double8 *x) {
    return (((*x)[0] + (*x)[4]) + ((*x)[2] + (*x)[6])) +
           (((*x)[1] + (*x)[5]) + ((*x)[3] + (*x)[7]));
}

SIMD_INLINE double simd_dot(int count, const Double8 *a, const Double8 *b) {
    Double8 sum = {0};
    for (int k = 0; k < count; k++)
        sum += a[k] * b[k];
    return simd_sum(&sum);
}

/* y += factor x */
SIMD_INLINE void simd_add(int count, double factor, const Double8 *x, Double8 *y) {
    for (int k = 0; k < count; k++)
        y[k] += factor * x[k];
}

#endif
