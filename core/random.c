#include "core/random.h"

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

void random_permutation(Random *random, int count, int *order) {
    for (int i = 0; i < count; i++) {
        int j = random_below(random, i + 1);
        order[i] = i;
        order[i] = order[j];
        order[j] = i;
    }
}
