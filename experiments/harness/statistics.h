/* Intervals from independent splits. */
#ifndef MINT_EXPERIMENTS_ANALYSIS_STATISTICS_H
#define MINT_EXPERIMENTS_ANALYSIS_STATISTICS_H

/* A running mean and sum of squared deviations (Welford). Starts zeroed. */
typedef struct {
    int count;
    double mean, squares;
} Moments;

void moments_add(Moments *moments, double value);

/* `low` and `high` are NAN when there is one value only. */
typedef struct {
    double mean, low, high;
} Interval;

/* Holds one more value 95% of the time: mean +- t(K - 1) s sqrt(1 + 1/K). */
Interval prediction_interval(Moments moments);

/* Holds the true mean 95% of the time: mean +- t(K - 1) s sqrt(1/K). */
Interval confidence_interval(Moments moments);

/* Reorders the values. NAN if there are none. */
double median(double *value, int count);

#endif
