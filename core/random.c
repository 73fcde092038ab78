#include "core/random.h"

#include <math.h>

static uint64_t absorb(uint64_t seed, uint64_t value) {
    Random first = {seed};
    Random second = {random_bits(&first) ^ value};
    return random_bits(&second);
}

uint64_t seed_for(uint64_t seed, const char *purpose, int64_t index) {
    for (const char *letter = purpose; *letter; letter++)
        seed = absorb(seed, (unsigned char)*letter);
    return absorb(seed, (uint64_t)index);
}

double random_normal(Random *random) {
    double radius = sqrt(-2 * log(1 - random_uniform(random))); /* Box-Muller */
    return radius * cos(2 * M_PI * random_uniform(random));
}

void random_permutation(Random *random, int count, int *order) {
    for (int i = 0; i < count; i++) {
        int j = random_below(random, i + 1);
        order[i] = i;
        order[i] = order[j];
        order[j] = i;
    }
}
