/* The maps over all alphas: their graphs, rows and jobs. */
#ifndef MINT_EXPERIMENTS_MAPS_DESIGN_H
#define MINT_EXPERIMENTS_MAPS_DESIGN_H

#include "experiments/harness/plan.h"
#include "experiments/harness/sampler.h"

/* The graphs of the two three-panel figures are these, and the real networks. */
enum { PANELS = REAL_NETWORKS };
extern const int integrality_graphs[PANELS];

/* One alpha of a map. The four schemas are views of it. */
typedef struct {
    int sample;
    Alpha alpha;
    int integral, half_nodes;
    double lp_bound;
    double removed_share;
    double lp_loss, threshold_loss, difference, normalised; /* under P; loss-difference maps only */
} MapRow;

extern const Schema map_part_schema, simplex_schema, sweep_schema, decision_schema;

/* The alphas of one graph at which Algorithm 3 ends in one way. An excess is MINT-LP's loss under
 * P-hat over the exact solver's, less 1. */
typedef struct {
    int graph, index, ending;
    int alphas, proven, at_optimum;
    double mean_excess, largest_excess;
} SurveyRow;

extern const Schema survey_schema;

extern const JobKind simplex_job; /* data, setup, graph; `index` is the piece of the map */
extern const JobKind sweep_job;   /* the same */
extern const JobKind survey_job;  /* data, graph, split, index: Algorithm 3 over the simplex */

/* A map is solved in the four half-size triangles of the simplex, each a job. */
enum { MAP_PIECES = 4 };

/* The alpha of one sample of a map, which all maps share; and Algorithm 3's seed for it. */
Alpha sample_alpha(const Experiment *experiment, int sample);
uint64_t sample_seed(const Sampler *sampler, int sample);

/* The pieces of one map, of kind simplex_job or sweep_job. */
void plan_add_map(Plan *plan, const JobKind *kind, int data, int graph, const Setup *setup);

void maps_plan(Plan *plan);

#endif
