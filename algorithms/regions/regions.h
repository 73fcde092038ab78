/* The exact map of the simplex: the convex polygons within which one solution solves the LP. */
#ifndef MINT_ALGORITHMS_REGIONS_REGIONS_H
#define MINT_ALGORITHMS_REGIONS_REGIONS_H

#include "core/clock.h"
#include "core/instance.h"

#include <stddef.h>

typedef enum {
    REGION_UNRESOLVED = -1, /* the search stopped before it had proved anything here */
    REGION_FRACTIONAL,      /* inside it, the LP has no integral optimum */
    REGION_INTEGRAL         /* on all of it, one decision solves the LP, and so is optimal */
} RegionKind;

typedef struct {
    RegionKind kind;
    double area;        /* a share of the simplex */
    Loss loss;          /* l1, l2 and l3 of the solution; if unresolved, of the best one known */
    double removed;     /* its number of nodes removed, where a node at 1/2 counts a half */
    int first, corners; /* its corners in the map; they turn as a1 = 1, a2 = 1, a3 = 1 do */
} Region;

/* The regions tile the simplex. A zeroed map is empty. */
typedef struct {
    Region *region;
    Alpha *corner;
    int regions, corners;
    size_t region_capacity, corner_capacity;
    int nodes;   /* of the graph */
    long solves; /* LPs that it took */
} RegionMap;

/* Zeroed, the search runs to its end. Without a deadline the same input gives the same map. */
typedef struct {
    Deadline deadline;
    long max_solves; /* or 0 */
} RegionLimits;

/* Maps the instance, whose alpha is not used. A search that meets a limit is no failure: it leaves
 * unresolved regions. Returns MINT_OK or MINT_NO_MEMORY; free the map in either case. */
mint_status regions_find(const Instance *instance, RegionLimits limits, RegionMap *map,
                         mint_error *error);

void region_map_free(RegionMap *map);

/* Appends a region and its `region.corners` corners. False when memory runs out. */
bool region_map_add(RegionMap *map, Region region, const Alpha *corner);

/* The share of the simplex, and the number of regions, of one kind. The fractional share lies
 * between that of REGION_FRACTIONAL and its sum with that of REGION_UNRESOLVED. */
double region_map_area(const RegionMap *map, RegionKind kind);
int region_map_count(const RegionMap *map, RegionKind kind);

/* The 2-norm from alpha to the nearest region of a kind: 0 inside one, INFINITY without any. */
double region_map_distance(const RegionMap *map, RegionKind kind, Alpha alpha);

/* True only for an alpha that is inside the region by more than rounding error. */
bool region_encloses(const RegionMap *map, const Region *region, Alpha alpha);

/* The region that holds alpha or, where rounding leaves a crack, the nearest one. */
const Region *region_map_locate(const RegionMap *map, Alpha alpha);

/* In the 2-norm. The three points need not lie on the simplex. */
double distance_to_segment(Alpha alpha, Alpha from, Alpha to);

#endif
