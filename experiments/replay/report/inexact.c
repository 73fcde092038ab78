#include "experiments/replay/report/inexact.h"

#include "experiments/replay/jobs.h"

const double inexact_tolerance[] = {0, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2};

static int attempts(void) {
    return 1 + LP_DEFAULTS.perturbations;
}

static mint_status check_rows(const Records *rows, DrawRun run, int instances, mint_error *error) {
    int expected = PAPER_DATA * instances * PAPER_ALPHAS * attempts();
    if (rows->count != expected)
        return FAIL(error, MINT_BAD_INPUT, "it has %d rows, not %d", rows->count, expected);
    for (int k = 0; k < expected; k++) {
        const InexactRow *row = (const InexactRow *)rows->item + k;
        int alpha = k / attempts(), graph = alpha / PAPER_ALPHAS;
        if (row->attempt != k % attempts() || row->alpha != alpha % PAPER_ALPHAS ||
            row->index != graph % run.graphs || row->graph != graph % instances / run.graphs ||
            row->data != graph / instances)
            return FAIL(error, MINT_BAD_INPUT, "line %d is out of place", k + 2);
    }
    return MINT_OK;
}

static InexactOutcome follow_algorithm(const Records *rows, int instances, double tolerance) {
    InexactOutcome outcome = {0};
    double iterations[PAPER_DATA] = {0};
    int failed[PAPER_ALPHAS] = {0};
    bool passed = false;
    FOR_EACH (const InexactRow, row, rows) {
        if (passed && row->attempt > 0)
            continue;
        passed = row->distance <= tolerance;
        outcome.lps[row->data] += 1.0 / (instances * PAPER_ALPHAS);
        iterations[row->data] += row->iterations;
        if (!passed && row->attempt == 0) {
            outcome.fractional[row->data][row->alpha] += 1.0 / instances;
            failed[row->alpha]++;
        }
    }
    int half = PAPER_DATA * instances / 2;
    outcome.work_ratio = iterations[DATA_HATE] / iterations[DATA_SPAM];
    outcome.fits_times = outcome.work_ratio >= PRINTED_TIME_RATIO / 2 ||
                         outcome.lps[DATA_HATE] / outcome.lps[DATA_SPAM] >= PRINTED_TIME_RATIO / 2;
    outcome.fits_fractions = failed[ALPHA_2_7_1] > half && failed[ALPHA_1_2_7] < half;
    return outcome;
}

mint_status inexact_judge(const ReplaySize *size, const Records *rows, Inexact *inexact,
                          mint_error *error) {
    DrawRun run = inexact_run(size, DATA_SPAM);
    *inexact = (Inexact){.instances = __builtin_popcount(run.families) * run.graphs};
    RETURN_IF_FAILED(check_rows(rows, run, inexact->instances, error));
    FOR_EACH (const InexactRow, row, rows)
        if (row->attempt == 0 && !row->integral)
            inexact->fractional[row->data][row->alpha] += 1.0 / inexact->instances;
    for (int k = 0; k < INEXACT_TOLERANCES; k++) {
        inexact->at[k] = follow_algorithm(rows, inexact->instances, inexact_tolerance[k]);
        inexact->explains |= inexact->at[k].fits_times && inexact->at[k].fits_fractions;
    }
    return MINT_OK;
}
