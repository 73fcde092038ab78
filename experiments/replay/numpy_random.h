/* NumPy's legacy generator, RandomState, number for number. */
#ifndef MINT_EXPERIMENTS_REPLAY_NUMPY_RANDOM_H
#define MINT_EXPERIMENTS_REPLAY_NUMPY_RANDOM_H

#include <gsl/gsl_rng.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct {
    gsl_rng twister;
    bool has_spare;
    double spare; /* the other normal of the last pair */
} NumpyRandom;

/* False when memory runs out. Close the generator either way. */
bool numpy_open(NumpyRandom *random, uint32_t seed);
void numpy_close(NumpyRandom *random);

/* Uniform on 0 .. most. */
int numpy_integer(NumpyRandom *random, int most);

/* Permutes the items. A sample without replacement is the start of the result. */
void numpy_shuffle(NumpyRandom *random, int count, int *item);

/* Standard normal. */
double numpy_normal(NumpyRandom *random);

#endif
