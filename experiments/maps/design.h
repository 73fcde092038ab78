/* The maps over all alphas: their graphs, rows and jobs. */
#ifndef MINT_EXPERIMENTS_MAPS_DESIGN_H
#define MINT_EXPERIMENTS_MAPS_DESIGN_H

#include "algorithms/dots.h"
#include "algorithms/regions/regions.h"
#include "experiments/harness/plan.h"
#include "experiments/harness/sampler.h"

/* The graphs of the two three-panel figures are these, and the real networks. */
enum { PANELS = REAL_NETWORKS };
extern const int integrality_graphs[PANELS];

/* The alphas of one graph at which Algorithm 3 ends in one way. An excess is MINT-LP's loss under
 * P-hat over the exact solver's, less 1. */
typedef struct {
    int graph, index, ending;
    int alphas, proven, at_optimum;
    double mean_excess, largest_excess;
} SurveyRow;

extern const Schema survey_schema;

/* The map of one graph of the survey. */
typedef struct {
    int graph, index;
    double fractional, unresolved;
} SurveyAreaRow;

extern const Schema survey_area_schema;

/* Over the surveyed graphs numbered `first` to `last`. */
typedef struct {
    int graphs, complete;     /* the latter have no unresolved area */
    int with_fractional;      /* graphs on which some area is proved fractional */
    int wholly_integral;      /* and those on which all is proved integral */
    double mean[2], worst[2]; /* the lower and upper bound on the fractional area */
} AreaTotals;

AreaTotals area_totals(const Records *rows, int first, int last);

extern const JobKind simplex_job; /* data, setup, graph; `index` is the piece of the map */
extern const JobKind sweep_job;   /* the same */
extern const JobKind survey_job;  /* data, graph, split, index: Algorithm 3 over the simplex */

/* data, setup, graph: the exact map of the dotted map's instance. It stops at the setup's time
 * limit, or after `flags` solves for each sample; 0 is no limit. */
extern const JobKind regions_job;

/* The map from the rows of that job's part. Free it even after a failure. */
mint_status region_map_from_part(const Records *rows, RegionMap *map, mint_error *error);

/* The JobKind.save of those kinds. They run after the cache, and so are in study.c. */
mint_status simplex_store(Records *rows, const char *prefix, mint_error *error);
mint_status sweep_store(Records *rows, const char *prefix, mint_error *error);
mint_status regions_store(Records *rows, const char *prefix, mint_error *error);

/* The pieces of one map, of kind simplex_job or sweep_job. */
void plan_add_map(Plan *plan, const JobKind *kind, int data, int graph, const Setup *setup);

void maps_plan(Plan *plan);

#endif
