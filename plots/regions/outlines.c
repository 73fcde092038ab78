/* The outline of a union of regions is what is left of their sides once those that run both ways
 * have cancelled. It is then thinned (Douglas and Peucker 1973), more coarsely if need be until the
 * shape is within its allowance of points. */
#include "plots/regions/outlines.h"

#include "core/memory.h"
#include "plots/colour_bar.h"

#include <math.h>

static const char *const shape_names[] = {"removed",    "regions",    "small",
                                          "unresolved", "fractional", NULL};

#define ROW OutlineRow
const Schema outline_schema =
    SCHEMA(WORD_FIELD(shape, shape_names), INT_FIELD(level), INT_FIELD(point),
           REAL_FIELD(alpha2, 5), REAL_FIELD(alpha3, 5));
#undef ROW

/* These keep three panels under 1 MB of SVG. */
static const int allowance[OUTLINE_SHAPES] = {5000, 5000, 1500, 1500, 1500};

static const double finest_tolerance = 2e-4; /* of the triangle's side: a seventh of a pixel */
static const double same_point = 1e-12;      /* corners are joined on a grid this fine */

/* A side of a region, between the places of two corners. */
typedef struct {
    int low, high;
    int way; /* 1 if it runs from low to high, else -1 */
    int region;
} Side;

typedef struct {
    int to, next; /* `next` is another arc from the same place, or -1 */
} OutlineArc;

typedef struct {
    const RegionMap *map;
    Records *rows;
    Alpha stretch;     /* of each weight, in the enlarged strip */
    double tolerance;  /* of thinning */
    double least_area; /* of a region that is outlined */
    /* Each of these has an entry for each corner of the map. */
    Side *side;     /* sorted, so that those between two places are together */
    int *first_arc; /* of the outline being traced, or -1 */
    OutlineArc *arc;
    Alpha *loop;
    bool *kept;
} Tracing;

static int compare_places(Alpha a, Alpha b) {
    double across = rint(a.a3 / same_point) - rint(b.a3 / same_point);
    double order = across != 0 ? across : rint(a.a2 / same_point) - rint(b.a2 / same_point);
    return (order > 0) - (order < 0);
}

static int by_place(const void *a, const void *b, void *corners) {
    const Alpha *corner = corners;
    int i = *(const int *)a, j = *(const int *)b, order = compare_places(corner[i], corner[j]);
    return order != 0 ? order : i - j;
}

static int by_ends(const void *left, const void *right) {
    const Side *a = left, *b = right;
    return a->low != b->low ? a->low - b->low : a->high - b->high;
}

/* A place is the first of the corners that lie at one point. */
static bool list_sides(Tracing *tracing) {
    const RegionMap *map = tracing->map;
    int *order = tracing->first_arc, *place = NEW(int, map->corners);
    if (!place)
        return false;
    for (int k = 0; k < map->corners; k++)
        order[k] = k;
    qsort_r(order, (size_t)map->corners, sizeof *order, by_place, map->corner);
    for (int k = 0, first = 0; k < map->corners; k++) {
        if (compare_places(map->corner[order[k]], map->corner[order[first]]) != 0)
            first = k;
        place[order[k]] = order[first];
    }
    for (int r = 0; r < map->regions; r++)
        for (int k = 0, first = map->region[r].first, n = map->region[r].corners; k < n; k++) {
            int from = place[first + k], to = place[first + (k + 1) % n];
            tracing->side[first + k] = from < to ? (Side){from, to, 1, r} : (Side){to, from, -1, r};
        }
    qsort(tracing->side, (size_t)map->corners, sizeof(Side), by_ends);
    for (int k = 0; k < map->corners; k++)
        tracing->first_arc[k] = -1;
    free(place);
    return true;
}

/* From a point to a segment, as the enlarged strip shows them. */
static double shown_distance(const Tracing *tracing, Alpha point, Alpha from, Alpha to) {
    Alpha scaled[3] = {point, from, to};
    for (int k = 0; k < 3; k++)
        scaled[k] =
            (Alpha){0, tracing->stretch.a2 * scaled[k].a2, tracing->stretch.a3 * scaled[k].a3};
    return distance_to_segment(scaled[0], scaled[1], scaled[2]);
}

/* Marks the points of the loop that must stay, and counts them. */
static int thin_loop(const Tracing *tracing, int size) {
    const Alpha *loop = tracing->loop;
    int count = 1;
    for (int k = 0; k < size; k++)
        tracing->kept[k] = k == 0;
    for (int from = 0; from < size;) {
        int to = from + 1, farthest = 0;
        while (to < size && !tracing->kept[to])
            to++;
        double largest = tracing->tolerance;
        for (int k = from + 1; k < to; k++) {
            double distance = shown_distance(tracing, loop[k], loop[from], loop[to % size]);
            if (distance > largest) {
                largest = distance;
                farthest = k;
            }
        }
        tracing->kept[farthest] = true;
        count += farthest > 0;
        from = farthest > 0 ? from : to;
    }
    return count;
}

static bool add_point(const Tracing *tracing, OutlineRow *row, Alpha alpha) {
    row->alpha2 = alpha.a2;
    row->alpha3 = alpha.a3;
    bool added = records_add(tracing->rows, row, sizeof *row);
    row->point++;
    return added;
}

/* A loop that is too thin to fill is dropped. A fractional one stays while points are not scarce,
 * as its outline will show it. */
static bool add_loop(const Tracing *tracing, OutlineRow row, int size) {
    bool any_size = row.shape == OUTLINE_FRACTIONAL && tracing->tolerance < 16 * finest_tolerance;
    if (thin_loop(tracing, size) < 3 && !any_size)
        return true;
    for (int k = 0; k < size; k++)
        if (tracing->kept[k] && !add_point(tracing, &row, tracing->loop[k]))
            return false;
    return true;
}

static bool belongs(const Tracing *tracing, const Region *region, OutlineRow to) {
    if (to.shape == OUTLINE_REMOVED)
        return removal_level(region->removed / tracing->map->nodes) >= to.level;
    if (to.shape == OUTLINE_SMALL)
        return region->kind == REGION_INTEGRAL && region->area < tracing->least_area;
    return region->kind == (to.shape == OUTLINE_FRACTIONAL ? REGION_FRACTIONAL : REGION_UNRESOLVED);
}

/* Makes an arc of each side that does not cancel. */
static void find_arcs(const Tracing *tracing, const bool *member) {
    const Side *side = tracing->side;
    for (int k = 0, arcs = 0, sides = tracing->map->corners; k < sides;) {
        int low = side[k].low, high = side[k].high, net = 0;
        for (; k < sides && side[k].low == low && side[k].high == high; k++)
            net += member[side[k].region] * side[k].way;
        int from = net > 0 ? low : high;
        for (int copies = low == high ? 0 : abs(net); copies > 0; copies--) {
            tracing->arc[arcs] = (OutlineArc){low + high - from, tracing->first_arc[from]};
            tracing->first_arc[from] = arcs++;
        }
    }
}

/* As many arcs enter each place as leave it, so a walk can end only where it began. */
static bool add_union(const Tracing *tracing, OutlineRow row) {
    const RegionMap *map = tracing->map;
    bool *member = tracing->kept;
    for (int r = 0; r < map->regions; r++)
        member[r] = belongs(tracing, &map->region[r], row);
    find_arcs(tracing, member);
    for (int start = 0; start < map->corners; start++) {
        int size = 0;
        for (int at = start; tracing->first_arc[at] >= 0;) {
            OutlineArc arc = tracing->arc[tracing->first_arc[at]];
            tracing->loop[size++] = map->corner[at];
            tracing->first_arc[at] = arc.next;
            at = arc.to;
        }
        if (size > 0 && !add_loop(tracing, row, size))
            return false;
    }
    return true;
}

static bool add_large_regions(Tracing *tracing) {
    const RegionMap *map = tracing->map;
    tracing->least_area = tracing->tolerance / 1000;
    for (int r = 0; r < map->regions; r++) {
        const Region *region = &map->region[r];
        if (region->kind != REGION_INTEGRAL || region->area < tracing->least_area)
            continue;
        OutlineRow row = {.shape = OUTLINE_REGIONS};
        for (int k = 0; k < region->corners; k++)
            if (!add_point(tracing, &row, map->corner[region->first + k]))
                return false;
    }
    return true;
}

static bool add_shape(Tracing *tracing, OutlineShape shape) {
    if (shape == OUTLINE_REGIONS)
        return add_large_regions(tracing);
    for (int level = 0; level < (shape == OUTLINE_REMOVED ? RAMP_LEVELS : 1); level++)
        if (!add_union(tracing, (OutlineRow){.shape = (int)shape, .level = level}))
            return false;
    return true;
}

mint_status outlines_trace(const RegionMap *map, const MapAreas *areas, Records *rows,
                           mint_error *error) {
    int corners = map->corners;
    Tracing tracing = {
        .map = map,
        .rows = rows,
        .stretch = {0, STRIP_SHAPE / areas->strip_alpha2, 1 / (1 - areas->strip_alpha3)},
        .side = NEW(Side, corners),
        .first_arc = NEW(int, corners),
        .arc = NEW(OutlineArc, corners),
        .loop = NEW(Alpha, corners),
        .kept = NEW(bool, corners)};
    bool whole = tracing.side && tracing.first_arc && tracing.arc && tracing.loop && tracing.kept &&
                 list_sides(&tracing);
    for (OutlineShape shape = 0; whole && shape < OUTLINE_SHAPES; shape++) {
        int before = rows->count;
        tracing.tolerance = finest_tolerance;
        while ((whole = add_shape(&tracing, shape)) && rows->count - before > allowance[shape]) {
            rows->count = before;
            tracing.tolerance *= 1.5;
        }
    }
    free(tracing.side);
    free(tracing.first_arc);
    free(tracing.arc);
    free(tracing.loop);
    free(tracing.kept);
    return whole ? MINT_OK : OUT_OF_MEMORY(error);
}

mint_status region_panel_of(const RegionMap *map, RegionPanel *panel, mint_error *error) {
    panel->areas = map_areas(map);
    return outlines_trace(map, &panel->areas, &panel->outlines, error);
}
