/* The shapes that the pictures of an exact map show. A map may have a million polygons, mostly far
 * smaller than a pixel; its shapes are their unions, with a bounded number of points. */
#ifndef MINT_PLOTS_REGIONS_OUTLINES_H
#define MINT_PLOTS_REGIONS_OUTLINES_H

#include "plots/regions/areas.h"

typedef enum {
    OUTLINE_REMOVED, /* for each level of the colour scale, where at least that share is removed */
    OUTLINE_REGIONS, /* the largest integral regions, a loop each */
    OUTLINE_SMALL,   /* the other integral regions, whose sides would run together */
    OUTLINE_UNRESOLVED,
    OUTLINE_FRACTIONAL,
    OUTLINE_SHAPES
} OutlineShape;

/* A point of a closed loop. Holes run the other way round. */
typedef struct {
    int shape, level;
    int point; /* counts from 0 within its loop */
    double alpha2, alpha3;
} OutlineRow;

extern const Schema outline_schema;

#define STRIP_SHAPE 0.375 /* the enlarged strip's height on the page, over its width */

/* Appends OutlineRows, by shape and rising level. */
mint_status outlines_trace(const RegionMap *map, const MapAreas *areas, Records *rows,
                           mint_error *error);

typedef struct {
    char title[256];
    MapAreas areas;
    Records outlines; /* OutlineRow */
} RegionPanel;

/* Fills in the areas and outlines of a zeroed panel. Free `outlines.item` even after a failure. */
mint_status region_panel_of(const RegionMap *map, RegionPanel *panel, mint_error *error);

#endif
