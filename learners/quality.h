/* How good probabilities are. libmint uses these measures, so they need the C runtime alone. */
#ifndef MINT_LEARNERS_QUALITY_H
#define MINT_LEARNERS_QUALITY_H

#include "core/error.h"
#include "core/graph.h"

#include <stdbool.h>

/* Each measure is NAN where there are no rows. */
typedef struct {
    int rows;
    double auc;      /* ties count half; NAN without both classes */
    double log_loss; /* in nats; a probability below 1e-15 counts as that */
    double brier;
    double mean_score, base_rate; /* the base rate is the share of the rows that is malicious */
    /* The rows are sorted by score and cut into ten bins of like size, or fewer of about 100 rows,
     * never between equal scores. This is the rows' mean of their bin's |mean score - base rate|.
     */
    double calibration_error;
} Quality;

/* Fails only for want of memory. */
mint_status quality_measure(int rows, const bool *malicious, const double *p, Quality *quality,
                            mint_error *error);

/* The hubs are the labelled nodes of highest degree: a hundredth of them, but at least 30 or else a
 * tenth, and all that tie with the last. */
typedef struct {
    Quality all, hubs;
    int hub_degree;         /* the least degree of a hub */
    double degree_log_loss; /* the log-loss with each node weighted by its degree; NAN for 0 / 0 */
} NetworkQuality;

/* Judges p[nodes] by label[nodes]: 1 for malicious, 0 for benign, and below 0 for a node that does
 * not count. Fails only for want of memory. */
mint_status quality_on_network(const Graph *graph, const signed char *label, const double *p,
                               NetworkQuality *quality, mint_error *error);

/* Whether the mean score is further from the base rate than chance explains (three standard
 * errors), and by enough to matter (a tenth of the rarer class's share). */
bool quality_is_biased(const Quality *quality);

/* The theta for which calling p > theta malicious minimises 0.5 FPR + 0.5 FNR: midway between two
 * neighbouring values of p, the highest among equals. Both classes must be present. */
mint_status best_threshold(int rows, const bool *malicious, const double *p, double *theta,
                           mint_error *error);

/* How many of the rows are malicious. */
int count_malicious(int rows, const bool *malicious);

#endif
