/* The job that maps one instance exactly, and the ways from its part to files. */
#ifndef MINT_EXPERIMENTS_MAPS_REGIONS_JOB_H
#define MINT_EXPERIMENTS_MAPS_REGIONS_JOB_H

#include "experiments/harness/job.h"
#include "experiments/maps/outlines.h"

/* data, setup, graph: the instance of the dotted map. The first stops at the setup's time limit, if
 * any. The second is the report's, which must not depend on a clock: it counts solves. */
extern const JobKind regions_job, report_regions_job;

/* The map from the rows of either job's part. Free it even after a failure. */
mint_status region_map_from_part(const Records *rows, RegionMap *map, mint_error *error);

/* Fills in the areas and outlines of a zeroed panel. Free `outlines.item` even after a failure. */
mint_status region_panel_of(const RegionMap *map, RegionPanel *panel, mint_error *error);

/* Writes the polygons as CSV, the largest first. It sorts the map. */
mint_status region_map_save(RegionMap *map, const char *path, mint_error *error);

#endif
