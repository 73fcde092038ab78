#include "experiments/timings/report/timings.h"

#include "core/tolerance.h"
#include "experiments/harness/statistics.h"

#include <math.h>
#include <string.h>

static const char paper_timings[] = {
#include "experiments/timings/report/paper_timings.csv.inc"
};

static const char *const graphs_names[] = {"BA", "SW", "facebook", "email", "wiki", NULL};

#define ROW PrintedTime
static const Schema printed_schema =
    SCHEMA(WORD_FIELD(data, data_names), WORD_FIELD(graphs, graphs_names),
           WORD_FIELD(method, method_names), REAL_FIELD(seconds, 5));
#undef ROW

mint_status printed_times_load(Timings *timings, mint_error *error) {
    return embedded_rows(&printed_schema, "paper_timings.csv", paper_timings, &timings->printed,
                         error);
}

double printed_seconds(const Timings *timings, int data, int graphs, Method method) {
    FOR_EACH (const PrintedTime, row, &timings->printed)
        if (row->data == data && row->graphs == graphs && row->method == (int)method)
            return row->seconds;
    return NAN;
}

const char *backend_method_title(int backend) {
    return policy_named(method_names[backend_methods[backend]])->title;
}

const char *backend_solver_title(int backend) {
    return strrchr(backend_titles[backend], ',') + 2;
}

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
