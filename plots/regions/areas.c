#include "plots/regions/areas.h"

#include "core/memory.h"
#include "plots/plots.h"

#include <math.h>

/* clang-format off */
#define ROW MapAreas
#define DISTANCE(name, k) {name, offsetof(ROW, distance[k]), FIELD_REAL, 9, NULL, true}
const Schema areas_schema = SCHEMA(
    INT_FIELD(regions), INT_FIELD(fractional_regions),
    REAL_FIELD(fractional, 9), REAL_FIELD(unresolved, 9), REAL_FIELD(nearly_all, 9),
    DISTANCE("distance_1_2_7", ALPHA_1_2_7), DISTANCE("distance_2_7_1", ALPHA_2_7_1),
    DISTANCE("distance_7_2_1", ALPHA_7_2_1), DISTANCE("distance_equal", ALPHA_EQUAL),
    REAL_FIELD(strip_alpha2, 9), REAL_FIELD(strip_alpha3, 9));
#undef ROW

/* clang-format on */

/* The area of the fractional regions that lie wholly within a strip. */
static double fractional_within(const RegionMap *map, double alpha2, double alpha3) {
    double area = 0;
    for (int r = 0; r < map->regions; r++) {
        const Region *region = &map->region[r];
        bool within = region->kind == REGION_FRACTIONAL;
        for (int k = region->first; within && k < region->first + region->corners; k++)
            within = map->corner[k].a2 < alpha2 && map->corner[k].a3 > alpha3;
        area += within ? region->area : 0;
    }
    return area;
}

/* The smallest strip with round limits that holds nine tenths of the fractional area. */
static void choose_strip(const RegionMap *map, MapAreas *areas) {
    static const double top[] = {0.1, 0.05, 0.02, 0.01, 0.005, 0.002, 0.001};
    static const double left[] = {0.5, 0.75, 0.9};
    double most = 0.9 * areas->fractional;
    areas->strip_alpha2 = areas->fractional > 0 ? 0.2 : 0.05;
    for (int k = 0; k < COUNT_OF(top) && fractional_within(map, top[k], -1) > most; k++)
        areas->strip_alpha2 = top[k];
    for (int k = 0; k < COUNT_OF(left) && fractional_within(map, 1, left[k]) > most; k++)
        if (1 - left[k] > 2 * areas->strip_alpha2) /* or little of it would lie in the simplex */
            areas->strip_alpha3 = left[k];
}

MapAreas map_areas(const RegionMap *map) {
    MapAreas areas = {.regions = map->regions - region_map_count(map, REGION_UNRESOLVED),
                      .fractional_regions = region_map_count(map, REGION_FRACTIONAL),
                      .fractional = region_map_area(map, REGION_FRACTIONAL),
                      .unresolved = region_map_area(map, REGION_UNRESOLVED)};
    for (int r = 0; r < map->regions; r++) {
        const Region *region = &map->region[r];
        if (region->kind != REGION_UNRESOLVED && region->removed / map->nodes >= NEARLY_ALL)
            areas.nearly_all += region->area;
    }
    for (int k = 0; k < PAPER_ALPHAS; k++) {
        double distance = fmin(region_map_distance(map, REGION_FRACTIONAL, paper_alphas[k]),
                               region_map_distance(map, REGION_UNRESOLVED, paper_alphas[k]));
        areas.distance[k] = isinf(distance) ? NAN : distance;
    }
    choose_strip(map, &areas);
    return areas;
}

/* A share as a percentage with three digits. */
static double three_digits(double share, double (*to_whole)(double)) {
    if (share <= 0)
        return 0;
    double unit = pow(10, floor(log10(share)) - 2);
    return fmin(100 * unit * to_whole(share / unit), 100);
}

Percent percent_between(double low, double high) {
    Percent percent;
    if (three_digits(low, round) == three_digits(high, round))
        snprintf(percent.text, sizeof percent.text, "%g%%", three_digits(low, round));
    else
        snprintf(percent.text, sizeof percent.text, "%g%% to %g%%", three_digits(low, floor),
                 three_digits(high, ceil));
    return percent;
}
