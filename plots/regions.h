/* The pictures of exact maps, and the table of their polygons. */
#ifndef MINT_PLOTS_REGIONS_H
#define MINT_PLOTS_REGIONS_H

#include "plots/regions/outlines.h"

/* Draws the panels side by side, each a triangle above an enlarged strip along alpha2 = 0: as
 * PREFIX their integrality, and as PREFIX-decision the share of nodes removed. */
mint_status plot_regions(const char *prefix, int panels, const RegionPanel *const *panel,
                         mint_error *error);

/* Writes the polygons as CSV, the largest first. It sorts the map. */
mint_status region_map_save(RegionMap *map, const char *path, mint_error *error);

#endif
