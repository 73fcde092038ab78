/* The weights of the loss's three parts: a point of the simplex. */
#ifndef MINT_CORE_ALPHA_H
#define MINT_CORE_ALPHA_H

#include "core/error.h"
#include "core/random.h"

typedef struct {
    double a1, a2, a3; /* benign nodes lost, benign links cut, malicious links left */
} Alpha;

/* Scales three weights to sum to 1. MINT_BAD_INPUT unless they are finite, >= 0 and not all 0. */
mint_status alpha_scale(double a1, double a2, double a3, Alpha *alpha, mint_error *error);

/* Reads "0.2,0.7,0.1", "2-7-1" or "equal": as weights that alpha_scale would take, or scaled. */
mint_status alpha_read(const char *text, double weight[3], mint_error *error);
mint_status alpha_parse(const char *text, Alpha *alpha, mint_error *error);

/* Uniform on the simplex, on a grid of 1e-9 so that nine decimals print it in full. */
Alpha alpha_random(Random *random);

/* A triangle's share of the simplex; positive if its corners turn as a1 = 1, a2 = 1, a3 = 1 do. */
static inline double triangle_area(Alpha a, Alpha b, Alpha c) {
    return (b.a1 - a.a1) * (c.a2 - a.a2) - (b.a2 - a.a2) * (c.a1 - a.a1);
}

#endif
