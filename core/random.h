/* Random numbers. Every stream is derived from (seed, purpose, indices), so that any instance can
 * be rebuilt alone, whatever else ran and on however many workers. */
#ifndef MINT_CORE_RANDOM_H
#define MINT_CORE_RANDOM_H

#include <stdint.h>

/* A seed for one purpose and index. Nest the calls for more indices. */
uint64_t seed_for(uint64_t seed, const char *purpose, int64_t index);

/* SplitMix64 (Steele, Lea, Flood 2014). Start one with `Random random = {seed_for(...)};`. */
typedef struct {
    uint64_t state;
} Random;

static inline uint64_t random_bits(Random *random) {
    uint64_t z = random->state += 0x9e3779b97f4a7c15U;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9U;
    z = (z ^ (z >> 27)) * 0x94d049bb133111ebU;
    return z ^ (z >> 31);
}

/* Uniform on [0, 1). */
static inline double random_uniform(Random *random) {
    return (double)(random_bits(random) >> 11) * 0x1p-53;
}

/* Uniform on 0 .. bound - 1, for bound >= 1. */
static inline int random_below(Random *random, int bound) {
    return (int)(random_bits(random) % (uint64_t)bound);
}

/* Fills `order` with a uniform permutation of 0 .. count - 1. */
void random_permutation(Random *random, int count, int *order);

#endif
