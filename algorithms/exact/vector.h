/* Short vectors of floats. They only steer the search: bounds are computed in doubles. */
#ifndef MINT_ALGORITHMS_EXACT_VECTOR_H
#define MINT_ALGORITHMS_EXACT_VECTOR_H

#include "core/simd.h"

#include <math.h>

enum { RANK = 16 };

typedef float Float4 __attribute__((vector_size(16)));
typedef float Float8 __attribute__((vector_size(32), may_alias));

typedef union {
    Float8 half[2];
    float axis[RANK];
} Vector;

/* The product with the pole: the relaxed spin, in [-1, 1]. */
INLINED float vector_spin(const Vector *v) {
    return v->axis[0];
}

INLINED float vector_dot(const Vector *a, const Vector *b) {
    Float8 s = a->half[0] * b->half[0] + a->half[1] * b->half[1];
    Float4 t = (Float4){s[0], s[1], s[2], s[3]} + (Float4){s[4], s[5], s[6], s[7]};
    t += (Float4){t[2], t[3], t[2], t[3]};
    return t[0] + t[1];
}

/* sum += factor v */
INLINED void vector_add(Vector *sum, float factor, const Vector *v) {
    sum->half[0] += factor * v->half[0];
    sum->half[1] += factor * v->half[1];
}

/* unit = direction / |direction|, unless that length is about to underflow. */
INLINED void vector_normalise(Vector *unit, const Vector *direction) {
    float square = vector_dot(direction, direction);
    if (square > 1e-30F) {
        float factor = 1 / sqrtf(square);
        unit->half[0] = factor * direction->half[0];
        unit->half[1] = factor * direction->half[1];
    }
}

#endif
