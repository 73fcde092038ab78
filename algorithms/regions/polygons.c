/* The LP's value is concave and lies on or below each plane. So a plane is the LP's value on the
 * convex hull of its face's proven vertices. What that hull leaves of the face is unresolved: one
 * convex cap for each run of unproven vertices. */
#include "algorithms/regions/polygons.h"

#include "core/memory.h"

#include <math.h>

/* Corners this close are one, and a polygon this thin is a line: that of a solution which is
 * optimal only where others tie. */
static const double least_width = 1e-14;

typedef struct {
    const LowerEnvelope *envelope;
    RegionMap *map;
    bool *traced;  /* per half-edge */
    int *outline;  /* the vertices of the current face */
    Alpha *corner; /* of the current polygon */
    int corners;
} Tracer;

static double separation(Alpha a, Alpha b) {
    return fabs(a.a1 - b.a1) + fabs(a.a2 - b.a2);
}

static void add_corner(Tracer *tracer, Alpha alpha) {
    if (tracer->corners == 0 ||
        (separation(alpha, tracer->corner[0]) > least_width &&
         separation(alpha, tracer->corner[tracer->corners - 1]) > least_width))
        tracer->corner[tracer->corners++] = alpha;
}

/* Moves the current polygon into the map, unless it has no area. */
static bool close_polygon(Tracer *tracer, Region region) {
    const Alpha *corner = tracer->corner;
    double length = 0;
    region.corners = tracer->corners;
    region.area = 0;
    tracer->corners = 0;
    for (int k = 1; k < region.corners; k++) {
        region.area += triangle_area(corner[0], corner[k - 1], corner[k]);
        length = fmax(length, separation(corner[0], corner[k]));
    }
    return region.area <= least_width * length || region_map_add(tracer->map, region, corner);
}

static bool add_face(Tracer *tracer, int size, Region region) {
    const EnvelopeVertex *vertex = tracer->envelope->vertex;
    const int *outline = tracer->outline;
    for (int k = 0; k < size; k++)
        if (vertex[outline[k]].proven)
            add_corner(tracer, vertex[outline[k]].alpha);
    int regions = tracer->map->regions;
    if (!close_polygon(tracer, region))
        return false;
    bool has_hull = tracer->map->regions > regions;

    /* Start at a corner of the hull, and end a cap at each of the others. */
    int start = 0;
    while (has_hull && !vertex[outline[start]].proven)
        start++;
    region.kind = REGION_UNRESOLVED;
    for (int k = 0; k <= size; k++) {
        const EnvelopeVertex *at = &vertex[outline[(start + k) % size]];
        add_corner(tracer, at->alpha);
        if (has_hull && at->proven) {
            if (!close_polygon(tracer, region))
                return false;
            add_corner(tracer, at->alpha);
        }
    }
    return close_polygon(tracer, region);
}

bool polygons_collect(const LowerEnvelope *envelope, const Region *face, RegionMap *map) {
    int edges = 3 * envelope->vertices;
    Tracer tracer = {envelope, map, NEW(bool, edges), NEW(int, edges), .corner = NEW(Alpha, edges)};
    bool whole = tracer.traced && tracer.outline && tracer.corner;
    for (int first = 0; whole && first < edges; first++) {
        const EnvelopeVertex *vertex = &envelope->vertex[first / 3];
        if (vertex->gone || vertex->face[first % 3] == BORDER || tracer.traced[first])
            continue;
        int size = 0;
        for (int edge = first; !tracer.traced[edge]; edge = following_edge(envelope, edge)) {
            tracer.traced[edge] = true;
            tracer.outline[size++] = edge / 3;
        }
        whole = add_face(&tracer, size, face[vertex->face[first % 3]]);
    }
    free(tracer.traced);
    free(tracer.outline);
    free(tracer.corner);
    return whole;
}
