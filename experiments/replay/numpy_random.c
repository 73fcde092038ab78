/* The bits are those of MT19937 (Matsumoto, Nishimura 1998) with its seeding of 2002. */
#include "experiments/replay/numpy_random.h"

#include "core/memory.h"

#include <math.h>

bool numpy_open(NumpyRandom *random, uint32_t seed) {
    *random = (NumpyRandom){.twister = {gsl_rng_mt19937, NEW(char, gsl_rng_mt19937->size)}};
    if (!random->twister.state)
        return false;
    /* GSL replaces a seed of 0, and then keeps the low 32 bits. */
    gsl_rng_set(&random->twister, (unsigned long)(seed | UINT64_C(1) << 32));
    return true;
}

void numpy_close(NumpyRandom *random) {
    free(random->twister.state);
}

static uint32_t next_bits(NumpyRandom *random) {
    return (uint32_t)gsl_rng_get(&random->twister);
}

int numpy_integer(NumpyRandom *random, int most) {
    if (most == 0)
        return 0;
    uint32_t mask = UINT32_MAX >> __builtin_clz((uint32_t)most), value;
    do
        value = next_bits(random) & mask;
    while (value > (uint32_t)most);
    return (int)value;
}

void numpy_shuffle(NumpyRandom *random, int count, int *item) {
    for (int i = count - 1; i > 0; i--) {
        int j = numpy_integer(random, i), other = item[j];
        item[j] = item[i];
        item[i] = other;
    }
}

static double uniform(NumpyRandom *random) {
    uint32_t high = next_bits(random) >> 5, low = next_bits(random) >> 6;
    return (high * 0x1p26 + low) * 0x1p-53;
}

/* Marsaglia's polar method. */
double numpy_normal(NumpyRandom *random) {
    random->has_spare = !random->has_spare;
    if (!random->has_spare)
        return random->spare;
    double x, y, square;
    do {
        x = 2 * uniform(random) - 1;
        y = 2 * uniform(random) - 1;
        square = x * x + y * y;
    } while (square >= 1 || square == 0);
    double factor = sqrt(-2 * log(square) / square);
    random->spare = factor * x;
    return factor * y;
}
