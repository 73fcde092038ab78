/* How long each back end takes on the paper's graphs, and whether it manages the real networks. */
#include "experiments/harness/study.h"
#include "experiments/timings/report/timings.h"

#include <stdlib.h>

static mint_status load(const Results *results, const void *needed, void *findings,
                        mint_error *error) {
    (void)needed;
    Timings *timings = findings;
    RETURN_IF_FAILED(
        results_load(results, "timings/backends.csv", &timing_schema, &timings->timings, error));
    for (int k = 0; k < REAL_NETWORKS && results->manifest.trial_seconds > 0; k++)
        RETURN_IF_FAILED(results_load_of_graph(results, "timings", real_networks[k], ".csv",
                                               &trial_schema, &timings->trials, error));
    return MINT_OK;
}

static void clear(void *findings) {
    Timings *timings = findings;
    free(timings->timings.item);
    free(timings->trials.item);
}

const Study timings_study = {.plan = timings_plan,
                             .size = sizeof(Timings),
                             .load = load,
                             .clear = clear,
                             .save = timings_save};
