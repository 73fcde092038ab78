#include "experiments/replay/report/inexact.h"

#include "experiments/replay/jobs.h"

/* A solution passes as integral if every x is within the tolerance of 0 or 1. */
static const double tolerances[INEXACT_TOLERANCES] = {0, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2};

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

static bool fits_the_paper(const Records *rows, int instances, double tolerance) {
    int failed[PAPER_ALPHAS] = {0};
    FOR_EACH (const InexactRow, row, rows)
        failed[row->alpha] += row->attempt == 0 && row->distance > tolerance;
    return 2 * failed[ALPHA_2_7_1] > instances && 2 * failed[ALPHA_1_2_7] < instances;
}

mint_status inexact_judge(const ReplaySize *size, const Records *rows, Inexact *inexact,
                          mint_error *error) {
    DrawRun run = inexact_run(size, DATA_SPAM);
    int per_data = __builtin_popcount(run.families) * run.graphs;
    RETURN_IF_FAILED(check_rows(rows, run, per_data, error));
    *inexact = (Inexact){.instances = PAPER_DATA * per_data};
    FOR_EACH (const InexactRow, row, rows)
        inexact->fractional += row->attempt == 0 && row->alpha == ALPHA_2_7_1 && !row->integral;
    for (int k = 0; k < INEXACT_TOLERANCES; k++)
        inexact->fitting += fits_the_paper(rows, inexact->instances, tolerances[k]);
    return MINT_OK;
}
