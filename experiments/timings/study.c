/* How long each back end takes on the paper's graphs, and whether it manages the real networks. */
#include "experiments/harness/study.h"
#include "experiments/timings/report/timings.h"

#include <stdlib.h>

static mint_status check_whole(const Results *results, bool whole, const char *name,
                               mint_error *error) {
    return whole ? MINT_OK
                 : FAIL(error, MINT_BAD_INPUT,
                        "%s/timings/%s.csv: its last rows are missing; mint reproduce restores it",
                        results->store->folder, name);
}

/* The back ends and instances differ between runs, but not between graphs. */
static mint_status load_small_graphs(const Results *results, Records *rows, mint_error *error) {
    RETURN_IF_FAILED(results_load(results, "timings/backends.csv", &timing_schema, rows, error));
    int per_graph = 0;
    FOR_EACH (const TimingRow, row, rows)
        per_graph += row->data == DATA_SPAM && row->graph == BA_1;
    return check_whole(results, rows->count == per_graph * PAPER_DATA * FAMILY_COUNT, "backends",
                       error);
}

/* Whatever else is left out, the last trial is always made. */
static mint_status load_trials(const Results *results, int graph, Records *rows,
                               mint_error *error) {
    int before = rows->count;
    RETURN_IF_FAILED(results_load_of_graph(results, "timings", graph, ".csv", &trial_schema,
                                           ANY_ROWS, rows, error));
    const TrialRow *row = rows->item;
    return check_whole(results,
                       rows->count == before || row[rows->count - 1].backend == BACKEND_LESS_CUTS,
                       graph_names[graph], error);
}

static mint_status load(const Results *results, const void *needed, void *findings,
                        mint_error *error) {
    (void)needed;
    Timings *timings = findings;
    RETURN_IF_FAILED(printed_times_load(timings, error));
    RETURN_IF_FAILED(load_small_graphs(results, &timings->timings, error));
    for (int k = 0; k < REAL_NETWORKS && results->manifest.trial_seconds > 0; k++)
        RETURN_IF_FAILED(load_trials(results, real_networks[k], &timings->trials, error));
    return MINT_OK;
}

static void clear(void *findings) {
    Timings *timings = findings;
    free(timings->timings.item);
    free(timings->trials.item);
    free(timings->printed.item);
}

const Study timings_study = {.pages = {{"timings.md", "Running times", "how they were measured"}},
                             .plan = timings_plan,
                             .size = sizeof(Timings),
                             .load = load,
                             .clear = clear,
                             .save = timings_save};
