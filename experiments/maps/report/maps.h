/* What the stored rows of the maps come to, and the files that are drawn from that. */
#ifndef MINT_EXPERIMENTS_MAPS_REPORT_MAPS_H
#define MINT_EXPERIMENTS_MAPS_REPORT_MAPS_H

#include "experiments/harness/store.h"
#include "experiments/maps/design.h"
#include "plots/dots.h"
#include "plots/regions.h"

/* Zeroed, it stands for results in format 1, which have no exact maps. */
typedef struct {
    RegionPanel panel[PANELS]; /* of integrality_graphs; without outlines if it could not be had */
    Records survey;            /* SurveyAreaRow */
} ExactMaps;

/* The rows of a real network that could not be had are absent. */
typedef struct {
    Records simplex[PANELS], sweep[PANELS]; /* MapRow */
    ExactMaps exact;
    Records survey;
} Maps;

static inline bool maps_have_sweeps(const Maps *maps) {
    return maps->sweep[0].count + maps->sweep[1].count + maps->sweep[2].count > 0;
}

/* How Algorithm 3 ended on the surveyed graphs numbered `first` to `last`. */
typedef struct {
    int graphs, fractional_graphs;
    double least_integral; /* the smallest share of integral alphas on one graph */
    int alphas, fractional;
    SurveyRow ending[LP_ROUNDED + 1]; /* summed */
} SurveyTotals;

SurveyTotals survey_totals(const Maps *maps, int first, int last);

/* Study.save and Study.draw. Each kind of map has a figure of all panels, and one of each. */
enum { DOTTED, SWEPT, EXACT, MAP_KINDS, MAP_FIGURES = MAP_KINDS * (1 + PANELS) };
mint_status maps_save(const void *findings, const Store *store, mint_error *error);
mint_status maps_draw(const void *findings, int figure, const Store *store, mint_error *error);

#endif
