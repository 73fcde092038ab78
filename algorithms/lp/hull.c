/* An incremental convex hull in the plane, by the beneath-beyond method. */
#include "algorithms/lp/hull.h"

static const double ROUNDING = 1e-15; /* in a triangle_area */

/* Positive when the point is left of the side that starts at corner k. */
static double left_of_side(const Hull *hull, int k, const Alpha *point) {
    return triangle_area(*hull->corner[k], *hull->corner[k + 1 < hull->corners ? k + 1 : 0],
                         *point);
}

/* The sides that face the point form one run, which two sides through the point replace. */
void hull_add(Hull *hull, const Alpha *point) {
    if (hull->corners < 2) {
        if (hull->corners == 0 || hull->corner[0]->a1 != point->a1 ||
            hull->corner[0]->a2 != point->a2)
            hull->corner[hull->corners++] = point;
        return;
    }
    const Alpha *corner[2 * HULL_MAX_CORNERS];
    int corners = 0;
    bool before = left_of_side(hull, hull->corners - 1, point) < 0;
    for (int k = 0; k < hull->corners; k++) {
        bool facing = left_of_side(hull, k, point) < 0;
        if (!before || !facing)
            corner[corners++] = hull->corner[k];
        if (!before && facing)
            corner[corners++] = point;
        before = facing;
    }
    if (corners > HULL_MAX_CORNERS)
        return;
    hull->corners = corners;
    for (int k = 0; k < corners; k++)
        hull->corner[k] = corner[k];
}

/* Sound even if rounding has dented the outline: one that always turns the same way about a point
 * winds round it. */
bool hull_contains(const Hull *hull, const Alpha *point) {
    for (int k = 0; k < hull->corners; k++)
        if (left_of_side(hull, k, point) <= ROUNDING)
            return false;
    return hull->corners > 2;
}
