/* Packs of four doubles, for SIMD. Lanes are combined in a fixed order and nothing is fused, so
 * every instruction set computes the same bits. */
#ifndef MINT_CORE_LANES_H
#define MINT_CORE_LANES_H

#include <stddef.h>
#include <stdint.h>

enum { LANES = 4 };

typedef double Double4 __attribute__((vector_size(LANES * sizeof(double)), may_alias));
typedef int64_t Bits4 __attribute__((vector_size(sizeof(Double4))));

/* On a static function: compile it for AVX2 too, and choose when the program loads. The choice is
 * made before ThreadSanitizer is ready to watch it. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__SANITIZE_THREAD__)
#define VECTORISED __attribute__((target_clones("avx2", "default")))
#else
#define VECTORISED
#endif

/* A part of a VECTORISED function. */
#define INLINED static inline __attribute__((always_inline))

/* Before a loop over a few packs, to keep them in registers even at -O2. */
#define UNROLLED _Pragma("GCC unroll 4")

INLINED double lanes_sum(const Double4 *pack) {
    return ((*pack)[0] + (*pack)[2]) + ((*pack)[1] + (*pack)[3]);
}

/* `count` zeroed packs that start a cache line, or NULL when memory runs out. */
Double4 *lanes_new(size_t count);
void lanes_free(Double4 *packs);

#endif
