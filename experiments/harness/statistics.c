#include "experiments/harness/statistics.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

void moments_add(Moments *moments, double value) {
    double step = value - moments->mean;
    moments->mean += step / ++moments->count;
    moments->squares += step * (value - moments->mean);
}

static Interval student_interval(Moments moments, double variance_factor) {
    if (moments.count < 2)
        return (Interval){moments.mean, NAN, NAN};
    double freedom = moments.count - 1;
    double half =
        gsl_cdf_tdist_Pinv(0.975, freedom) * sqrt(moments.squares / freedom * variance_factor);
    return (Interval){moments.mean, moments.mean - half, moments.mean + half};
}

Interval prediction_interval(Moments moments) {
    return student_interval(moments, 1 + 1.0 / moments.count);
}

Interval confidence_interval(Moments moments) {
    return student_interval(moments, 1.0 / moments.count);
}

double median(double *value, int count) {
    return count > 0 ? gsl_stats_median(value, 1, (size_t)count) : NAN;
}
