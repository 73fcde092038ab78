/* Short vectors of floats. They only steer the search: bounds are computed in doubles. */
#ifndef MINT_ALGORITHMS_EXACT_VECTOR_H
#define MINT_ALGORITHMS_EXACT_VECTOR_H

#include <math.h>

enum { QUADS = 4, RANK = 4 * QUADS };

typedef float Quad __attribute__((vector_size(16), aligned(4)));

typedef struct {
    Quad quad[QUADS];
} Vector;

/* The product with the fixed spin's vector. */
static inline float vector_lean(const Vector *v) {
    return v->quad[0][0];
}

static inline float vector_dot(const Vector *a, const Vector *b) {
    Quad sum = a->quad[0] * b->quad[0];
    for (int k = 1; k < QUADS; k++)
        sum += a->quad[k] * b->quad[k];
    return (sum[0] + sum[2]) + (sum[1] + sum[3]);
}

static inline void vector_add(Vector *sum, float factor, const Vector *v) {
    for (int k = 0; k < QUADS; k++)
        sum->quad[k] += factor * v->quad[k];
}

/* Points `unit` along `direction`, unless that is too short to tell. */
static inline void vector_point(Vector *unit, const Vector *direction) {
    float square = vector_dot(direction, direction);
    if (square > 1e-30F) {
        float factor = 1 / sqrtf(square);
        for (int k = 0; k < QUADS; k++)
            unit->quad[k] = factor * direction->quad[k];
    }
}

#endif
