/* What the stored running times come to, and the page that is drawn from that. */
#ifndef MINT_EXPERIMENTS_TIMINGS_REPORT_TIMINGS_H
#define MINT_EXPERIMENTS_TIMINGS_REPORT_TIMINGS_H

#include "experiments/harness/report/page.h"
#include "experiments/timings/design.h"

typedef struct {
    Records timings; /* TimingRow */
    Records trials;  /* TrialRow; none for a real network that could not be had */
    Records printed; /* PrintedTime */
} Timings;

/* A row of paper_timings.csv: the paper's Table 4, and its times on the real networks. */
enum { ON_BA, ON_SW, ON_REAL_NETWORK /* plus its place in real_networks */ };
typedef struct {
    int data, graphs, method;
    double seconds;
} PrintedTime;

mint_status printed_times_load(Timings *timings, mint_error *error);

/* NAN if the paper gives none. */
double printed_seconds(const Timings *timings, int data, int graphs, Method method);

/* A back end's mean seconds on the three BA or the three SW families, or NAN. */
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

/* Adds Table 4 and our times as the list `times`, in seconds multiplied by `unit`. */
void table_4_facts(const Timings *timings, double unit, Facts *facts);

/* The title of a back end's method, and the rest of its own title, such as "CSDP". */
const char *backend_method_title(int backend);
const char *backend_solver_title(int backend);

/* Study.save. */
mint_status timings_save(const void *findings, const Store *store, mint_error *error);

#endif
