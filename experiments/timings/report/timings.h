/* What the stored running times come to, and the page that is drawn from that. */
#ifndef MINT_EXPERIMENTS_TIMINGS_REPORT_TIMINGS_H
#define MINT_EXPERIMENTS_TIMINGS_REPORT_TIMINGS_H

#include "experiments/harness/store.h"
#include "experiments/timings/design.h"

typedef struct {
    Records timings; /* TimingRow */
    Records trials;  /* TrialRow; none for a real network that could not be had */
} Timings;

/* A back end's mean seconds on the three BA or the three SW families. */
double mean_seconds(const Timings *timings, int data, bool small_world, int backend);

/* The largest relative differences between a slow back end and its fast twin on
 * the same instance. */
typedef struct {
    int instances;
    double bound, objective;
    int integrality; /* how often they disagree on it */
} Disagreement;

Disagreement backends_disagreement(const Timings *timings, int slow, int fast);

/* NULL if it was not tried. */
const TrialRow *find_trial(const Timings *timings, int graph, int backend);

/* Such as "3.1 s" or "over 1 GB". Returns `text`. */
const char *describe_trial(const TrialRow *trial, char text[32]);

/* Study.save. */
mint_status timings_save(const void *findings, const Store *store, mint_error *error);

#endif
