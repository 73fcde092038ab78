#include "experiments/labelled/report/analysis.h"

#include "core/memory.h"
#include "experiments/harness/statistics.h"

#include <math.h>

static mint_status arrange(const Records *rows, const char *path, Outcomes *outcomes,
                           mint_error *error) {
    bool seen[LABELLED_SPLITS][LABELLED_ALPHAS][RULES] = {0};
    outcomes->splits = rows->count / (LABELLED_ALPHAS * RULES);
    bool whole = outcomes->splits > 0 && outcomes->splits <= LABELLED_SPLITS;
    FOR_EACH (const LabelledRow, row, rows) {
        whole = whole && row->split < outcomes->splits && !seen[row->split][row->alpha][row->rule];
        if (!whole)
            break;
        seen[row->split][row->alpha][row->rule] = true;
        outcomes->row[row->split][row->alpha][row->rule] = *row;
    }
    return whole ? MINT_OK
                 : FAIL(error, MINT_BAD_INPUT,
                        "%s: a row is missing or comes twice; mint reproduce restores it", path);
}

mint_status labelled_load(const Store *store, const Manifest *manifest, Labelled *labelled,
                          mint_error *error) {
    mint_status status = MINT_OK;
    Records rows = {0};
    for (int network = 0; network < LABELLED_NETWORKS; network++) {
        char name[64], path[PATH_MAX];
        labelled_file(network, name);
        if (!store_find(store, name, path) && !manifest->source[labelled_sources[network]].used)
            continue;
        rows.count = 0;
        TRY(records_load(&labelled_schema, path, &rows, error));
        TRY(arrange(&rows, path, &labelled->network[network], error));
    }
done:
    free(rows.item);
    return status;
}

bool labelled_exists(const Labelled *labelled) {
    for (int network = 0; network < LABELLED_NETWORKS; network++)
        if (labelled->network[network].splits > 0)
            return true;
    return false;
}

Summary outcomes_summary(const Outcomes *outcomes, int alpha, int rule) {
    double loss = 0, removed = 0, caught = 0, splits = outcomes->splits;
    for (int split = 0; split < outcomes->splits; split++) {
        const LabelledRow *row = &outcomes->row[split][alpha][rule];
        loss += row->loss;
        removed += row->removed;
        caught += row->caught;
    }
    return (Summary){loss / splits, removed / splits / outcomes->row[0][0][RULE_EVERYTHING].removed,
                     removed > 0 ? caught / removed : NAN};
}

Contest outcomes_contest(const Outcomes *outcomes, int alpha, int optimum) {
    Contest contest = {.rival = RULE_NOTHING, .verdict = VERDICT_LEVEL};
    for (int rule = optimum + 1; rule < RULES && !is_optimum(rule); rule++)
        if (outcomes_summary(outcomes, alpha, rule).loss <
            outcomes_summary(outcomes, alpha, contest.rival).loss)
            contest.rival = rule;
    Moments saved = {0};
    for (int split = 0; split < outcomes->splits; split++)
        moments_add(&saved, outcomes->row[split][alpha][contest.rival].loss -
                                outcomes->row[split][alpha][optimum].loss);
    Interval interval = confidence_interval(saved);
    contest.gain = interval.mean / outcomes_summary(outcomes, alpha, contest.rival).loss;
    if (interval.low > 0 && contest.gain >= LEAST_GAIN)
        contest.verdict = VERDICT_BETTER;
    if (interval.high < 0 && contest.gain <= -LEAST_GAIN)
        contest.verdict = VERDICT_WORSE;
    return contest;
}
