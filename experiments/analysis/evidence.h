/* The rows of one run: all that its tables, claims and figures are computed from. */
#ifndef MINT_EXPERIMENTS_ANALYSIS_EVIDENCE_H
#define MINT_EXPERIMENTS_ANALYSIS_EVIDENCE_H

#include "experiments/analysis/compare.h"
#include "experiments/regions/study.h"

/* The maps, survey rows and trials of a real network that could not be had are absent. */
typedef struct {
    Paper paper;
    int splits;
    Records instances; /* InstanceRow, of every variant */
    Grid *grid;        /* of those */
    Records pools[PAPER_DATA];
    Records simplex[PANELS], sweep[PANELS]; /* MapRow */
    ExactMaps exact;
    Records survey, timings, trials;
} Evidence;

void evidence_free(Evidence *evidence);

/* How Algorithm 3 ended on the surveyed graphs numbered `first` to `last`. */
typedef struct {
    int graphs, fractional_graphs;
    double least_integral; /* the smallest share of integral alphas on one graph */
    int alphas, fractional;
    SurveyRow ending[LP_ROUNDED + 1]; /* summed */
} SurveyTotals;

SurveyTotals survey_totals(const Evidence *evidence, int first, int last);

/* Counts over the rows of a map. */
typedef struct {
    int fractional, nearly_all, threshold_wins;
} MapTotals;

MapTotals map_totals(const Records *map);

/* A back end's mean seconds on the three BA or the three SW families. */
double mean_seconds(const Evidence *evidence, int data, bool small_world, int backend);

/* The largest relative differences between a slow back end and its fast twin on
 * the same instance. */
typedef struct {
    int instances;
    double bound, objective;
    int integrality; /* how often they disagree on it */
} Disagreement;

Disagreement backends_disagreement(const Evidence *evidence, int slow, int fast);

/* NULL if it was not tried. */
const TrialRow *find_trial(const Evidence *evidence, int graph, int backend);

/* Such as "3.1 s" or "over 1 GB". Returns `text`. */
const char *describe_trial(const TrialRow *trial, char text[32]);

#endif
