/* Four doubles at a time. Lanes are combined in a fixed order and nothing is fused, so every
 * instruction set computes the same bits. */
#ifndef MINT_ALGORITHMS_SDP_LANES_H
#define MINT_ALGORITHMS_SDP_LANES_H

#include <stddef.h>
#include <stdint.h>

enum { LANES = 4 };

typedef double Quad __attribute__((vector_size(LANES * sizeof(double)), may_alias));
typedef int64_t QuadBits __attribute__((vector_size(sizeof(Quad))));

/* On a static function: compile it for AVX2 too, and choose when the program loads. The choice is
 * made before ThreadSanitizer is ready to watch it. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__SANITIZE_THREAD__)
#define VECTORISED __attribute__((target_clones("avx2", "default")))
#else
#define VECTORISED
#endif

/* A part of a VECTORISED function. */
#define INLINED static inline __attribute__((always_inline))

/* Before a loop over a few quads, to keep them in registers even at -O2. */
#define UNROLLED _Pragma("GCC unroll 4")

INLINED double quad_sum(const Quad *quad) {
    return ((*quad)[0] + (*quad)[2]) + ((*quad)[1] + (*quad)[3]);
}

/* `count` zeroed quads that start a cache line, or NULL when memory runs out. */
Quad *quads_new(size_t count);
void quads_free(Quad *quads);

#endif
