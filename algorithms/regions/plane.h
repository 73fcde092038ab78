/* The three losses of a solution make its total a linear function of alpha: a plane over the
 * simplex. The LP's value is the lowest of these planes. */
#ifndef MINT_ALGORITHMS_REGIONS_PLANE_H
#define MINT_ALGORITHMS_REGIONS_PLANE_H

#include "core/instance.h"

/* Planes tie at an alpha where they differ by less than this share of their height. It is far below
 * OPTIMALITY_TOLERANCE, as a region may be thin, and above the rounding in a sum of costs. */
#define PLANE_TOLERANCE 1e-12

static inline bool is_clearly_below(double height, double other) {
    return height < other * (1 - PLANE_TOLERANCE);
}

#endif
