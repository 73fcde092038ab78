#include "experiments/timings/report/timings.h"

#include "core/tolerance.h"
#include "experiments/harness/statistics.h"

#include <math.h>

double mean_seconds(const Timings *timings, int data, bool small_world, int backend) {
    Moments seconds = {0};
    FOR_EACH (const TimingRow, row, &timings->timings)
        if (row->data == data && (row->graph >= SW_1) == small_world && row->backend == backend)
            moments_add(&seconds, row->seconds);
    return seconds.count > 0 ? seconds.mean : NAN;
}

Disagreement backends_disagreement(const Timings *timings, int slow, int fast) {
    Disagreement largest = {0};
    const TimingRow *twin = NULL; /* an instance's slow row comes before its fast one */
    FOR_EACH (const TimingRow, row, &timings->timings) {
        if (row->backend == slow)
            twin = row;
        if (row->backend != fast || !twin)
            continue;
        largest.instances++;
        largest.bound = fmax(largest.bound, relative_difference(twin->bound, row->bound));
        largest.objective =
            fmax(largest.objective, relative_difference(twin->objective, row->objective));
        largest.integrality += twin->integral != row->integral;
    }
    return largest;
}

const TrialRow *find_trial(const Timings *timings, int graph, int backend) {
    FOR_EACH (const TrialRow, row, &timings->trials)
        if (row->graph == graph && row->backend == backend)
            return row;
    return NULL;
}

const char *describe_trial(const TrialRow *trial, char text[32]) {
    if (!trial)
        snprintf(text, 32, "not tried");
    else if (trial->outcome == TRIAL_SOLVED)
        snprintf(text, 32, "%.2f s", trial->seconds);
    else if (trial->outcome == TRIAL_TIME)
        snprintf(text, 32, "over %g s", trial->limit_seconds);
    else
        snprintf(text, 32, "over %g GB", trial->limit_gigabytes);
    return text;
}
