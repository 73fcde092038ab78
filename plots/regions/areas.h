/* What an exact map comes to, in numbers. */
#ifndef MINT_PLOTS_REGIONS_AREAS_H
#define MINT_PLOTS_REGIONS_AREAS_H

#include "algorithms/regions/regions.h"
#include "core/paper_alphas.h"
#include "formats/records.h"

/* Areas are shares of the simplex. With an unresolved area, the others are lower bounds, and so are
 * the distances. */
typedef struct {
    int regions, fractional_regions; /* of those that are resolved */
    double fractional, unresolved;
    double nearly_all;             /* the area on which nearly every node is removed */
    double distance[PAPER_ALPHAS]; /* to the nearest alpha not proved integral; NAN without one */
    /* The pictures enlarge the strip in which alpha2 is below the first, and alpha3 above the
     * second. It holds most of the fractional area. */
    double strip_alpha2, strip_alpha3;
} MapAreas;

extern const Schema areas_schema;

MapAreas map_areas(const RegionMap *map);

typedef struct {
    char text[48];
} Percent;

/* "0.323%" or, if the bounds differ in those digits, "0.3% to 0.338%", rounded outwards. */
Percent percent_between(double low, double high);

#endif
