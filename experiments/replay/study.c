/* The printed tables, replayed as the authors' code computes them. */
#include "experiments/harness/study.h"
#include "experiments/replay/jobs.h"
#include "experiments/replay/report/protocols.h"

extern const Study tables_study;

static mint_status load(const Results *results, const void *needed, void *findings,
                        mint_error *error) {
    return replay_load(results->store, &results->manifest, needed, findings, error);
}

static void clear(void *findings) {
    replay_free(findings);
}

static mint_status save(const void *findings, const Store *store, mint_error *error) {
    return replay_save(findings, store, error);
}

const Study replay_study = {
    .pages = {{"protocols.md", "The replay",
               "the authors' own code, other seeds, and what is unexplained"}},
    .first_format = 2,
    .needs = &tables_study,
    .plan = replay_plan,
    .size = sizeof(Replay),
    .load = load,
    .clear = clear,
    .save = save};
