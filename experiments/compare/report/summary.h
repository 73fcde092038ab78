/* What the rows of a comparison come to, and the files that are drawn from that. */
#ifndef MINT_EXPERIMENTS_COMPARE_REPORT_SUMMARY_H
#define MINT_EXPERIMENTS_COMPARE_REPORT_SUMMARY_H

#include "experiments/compare/design.h"
#include "experiments/harness/statistics.h"
#include "formats/text/text.h"

/* One point of the grid. The intervals hold the true mean 95% of the time, given the splits. What
 * its policy refuses is NAN. */
typedef struct {
    Interval loss;
    Interval difference; /* its loss less that of Comparison.against, on the same instances */
    double removed;      /* the mean */
    double proven;       /* the share that the exact method proved optimal; NAN for others */
} PointSummary;

typedef struct {
    const Comparison *comparison;
    const Experiment *experiment;
    PointSummary *point; /* by number; free() it */
} ComparisonSummary;

const PointSummary *summary_at(const ComparisonSummary *summary, GridPoint point);

/* What people call an axis, and the point's place on it. */
extern const char *const axis_titles[AXES];
Phrase place_title(const Comparison *comparison, int axis, GridPoint point);

/* Such as "Spam, BA-1, alpha 2-7-1": the point's places on a set of axes, but for no noise and no
 * budget where these are all there is. */
Phrase describe_places(const Comparison *comparison, unsigned axes, GridPoint point);

/* The set of the axes, but for that of the policies, that have more than one place. */
unsigned varying_axes(const Comparison *comparison);

/* "loss under P", or whatever else decisions are judged by. */
const char *loss_title(const Comparison *comparison);

/* Enough for the smallest mean loss to show four digits. */
int summary_decimals(const ComparisonSummary *summary);

/* In the functions below, `folder` ends in a slash. */

/* Fills summary->point from a finished plan, a job at a time, and writes instances.csv,
 * summary.csv and differences.csv. */
mint_status summary_gather(ComparisonSummary *summary, const Plan *plan, const char *folder,
                           mint_error *error);

/* Writes tables.md and tables.tex. `command` is the one that ran the comparison. */
mint_status summary_save_tables(const ComparisonSummary *summary, const char *command,
                                const char *folder, mint_error *error);

/* Draws the loss against one axis; for an axis below 0, against the last that varies of data,
 * graph, alpha, budget and noise. */
mint_status summary_draw(const ComparisonSummary *summary, int axis, const char *folder,
                         mint_error *error);

#endif
