/* The convex hull of some points of the simplex, grown one point at a time. */
#ifndef MINT_ALGORITHMS_LP_HULL_H
#define MINT_ALGORITHMS_LP_HULL_H

#include "core/alpha.h"

#include <stdbool.h>

enum { HULL_MAX_CORNERS = 24 };

/* Zeroed, it is empty. It borrows its corners. */
typedef struct {
    int corners;
    const Alpha *corner[HULL_MAX_CORNERS]; /* anticlockwise in the plane of a1 and a2 */
} Hull;

/* Leaves the hull as it is if that would take too many corners. */
void hull_add(Hull *hull, const Alpha *point);

/* True only for a point inside, by more than rounding error. */
bool hull_contains(const Hull *hull, const Alpha *point);

#endif
