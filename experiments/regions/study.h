/* The exact maps of the report: their jobs, their stored rows, and their figures. */
#ifndef MINT_EXPERIMENTS_REGIONS_STUDY_H
#define MINT_EXPERIMENTS_REGIONS_STUDY_H

#include "experiments/regions/plot.h"
#include "experiments/report/manifest.h"
#include "experiments/report/store.h"
#include "experiments/run/plan.h"

/* Zeroed, it stands for results in format 1, which have no exact maps. */
typedef struct {
    RegionPanel panel[PANELS]; /* of integrality_graphs; without outlines if it could not be had */
    Records survey;            /* SurveyAreaRow */
} ExactMaps;

/* Adds the maps of the integrality figure. The survey's jobs map their own graphs. */
void exact_maps_plan(Plan *plan);

/* Fills zeroed `maps`. Free them even after a failure. */
mint_status exact_maps_load(const Store *store, const Manifest *manifest, ExactMaps *maps,
                            mint_error *error);
void exact_maps_free(ExactMaps *maps);

/* Draws one panel into the store or, for a number below 0, all of them side by side. */
mint_status exact_maps_draw(const ExactMaps *maps, int panel, const Store *store,
                            mint_error *error);

#endif
