/* The pictures of exact maps. */
#ifndef MINT_EXPERIMENTS_MAPS_REPORT_REGIONS_PLOT_H
#define MINT_EXPERIMENTS_MAPS_REPORT_REGIONS_PLOT_H

#include "experiments/maps/outlines.h"

/* Draws the panels side by side, each a triangle above an enlarged strip along alpha2 = 0: as
 * PREFIX their integrality, and as PREFIX-decision the share of nodes removed. */
mint_status plot_regions(const char *prefix, int panels, const RegionPanel *const *panel,
                         mint_error *error);

#endif
