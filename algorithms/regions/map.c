/* Keeping and measuring the polygons of an exact map. */
#include "algorithms/regions/regions.h"
#include "core/memory.h"

#include <limits.h>
#include <math.h>
#include <string.h>

void region_map_free(RegionMap *map) {
    free(map->region);
    free(map->corner);
    *map = (RegionMap){0};
}

bool region_map_add(RegionMap *map, Region region, const Alpha *corner) {
    if (region.corners > INT_MAX - map->corners ||
        !RESERVE(map->region, map->region_capacity, map->regions + 1) ||
        !RESERVE(map->corner, map->corner_capacity, map->corners + region.corners))
        return false;
    region.first = map->corners;
    memcpy(map->corner + region.first, corner, (size_t)region.corners * sizeof *corner);
    map->corners += region.corners;
    map->region[map->regions++] = region;
    return true;
}

double region_map_area(const RegionMap *map, RegionKind kind) {
    double area = 0;
    for (int r = 0; r < map->regions; r++)
        if (map->region[r].kind == kind)
            area += map->region[r].area;
    return area;
}

int region_map_count(const RegionMap *map, RegionKind kind) {
    int count = 0;
    for (int r = 0; r < map->regions; r++)
        count += map->region[r].kind == kind;
    return count;
}

static Alpha difference(Alpha a, Alpha b) {
    return (Alpha){a.a1 - b.a1, a.a2 - b.a2, a.a3 - b.a3};
}

static double dot(Alpha a, Alpha b) {
    return a.a1 * b.a1 + a.a2 * b.a2 + a.a3 * b.a3;
}

static double squared_distance_to_side(Alpha from, Alpha to, Alpha alpha) {
    Alpha side = difference(to, from), offset = difference(alpha, from);
    double along = dot(offset, side), length = dot(side, side);
    double share = along <= 0 ? 0 : along >= length ? 1 : along / length;
    Alpha gap = difference(offset, (Alpha){share * side.a1, share * side.a2, share * side.a3});
    return dot(gap, gap);
}

double distance_to_segment(Alpha alpha, Alpha from, Alpha to) {
    return sqrt(squared_distance_to_side(from, to, alpha));
}

/* Inside is where a ray towards rising a1 crosses an odd number of sides. Unlike a test against
 * each side, that holds for polygons whose corners were rounded in a file. */
static double squared_distance(const RegionMap *map, const Region *region, Alpha alpha) {
    const Alpha *corner = map->corner + region->first;
    double least = INFINITY;
    bool inside = false;
    for (int k = 0; k < region->corners; k++) {
        Alpha from = corner[k], to = corner[(k + 1) % region->corners];
        double distance = squared_distance_to_side(from, to, alpha);
        least = distance < least ? distance : least;
        if ((from.a2 > alpha.a2) != (to.a2 > alpha.a2))
            inside ^= (triangle_area(from, to, alpha) > 0) == (to.a2 > from.a2);
    }
    return inside ? 0 : least;
}

double region_map_distance(const RegionMap *map, RegionKind kind, Alpha alpha) {
    double least = INFINITY;
    for (int r = 0; r < map->regions; r++)
        if (map->region[r].kind == kind)
            least = fmin(least, squared_distance(map, &map->region[r], alpha));
    return sqrt(least);
}

bool region_encloses(const RegionMap *map, const Region *region, Alpha alpha) {
    const Alpha *corner = map->corner + region->first;
    for (int k = 0, before = region->corners - 1; k < region->corners; before = k++)
        if (triangle_area(corner[before], corner[k], alpha) <= 1e-12)
            return false;
    return true;
}

const Region *region_map_locate(const RegionMap *map, Alpha alpha) {
    const Region *nearest = NULL;
    double least = INFINITY;
    for (int r = 0; r < map->regions && least > 0; r++) {
        double distance = squared_distance(map, &map->region[r], alpha);
        if (distance < least) {
            least = distance;
            nearest = &map->region[r];
        }
    }
    return nearest;
}
