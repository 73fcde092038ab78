#include "experiments/analysis/evidence.h"

#include "core/tolerance.h"
#include "plots/plots.h"

#include <math.h>
#include <stdlib.h>

void evidence_free(Evidence *evidence) {
    grid_free(evidence->grid);
    free(evidence->instances.item);
    for (int data = 0; data < PAPER_DATA; data++)
        free(evidence->pools[data].item);
    for (int k = 0; k < PANELS; k++) {
        free(evidence->simplex[k].item);
        free(evidence->sweep[k].item);
    }
    exact_maps_free(&evidence->exact);
    free(evidence->survey.item);
    free(evidence->timings.item);
    free(evidence->trials.item);
}

static void add_ending(SurveyRow *sum, const SurveyRow *row) {
    sum->alphas += row->alphas;
    sum->proven += row->proven;
    sum->at_optimum += row->at_optimum;
    sum->largest_excess = fmax(sum->largest_excess, row->largest_excess);
    if (row->alphas > 0)
        sum->mean_excess += (row->mean_excess - sum->mean_excess) * row->alphas / sum->alphas;
}

SurveyTotals survey_totals(const Evidence *evidence, int first, int last) {
    SurveyTotals totals = {.least_integral = 1};
    int alphas = 0, fractional = 0; /* of the current graph, whose rows end with LP_ROUNDED */
    FOR_EACH (const SurveyRow, row, &evidence->survey) {
        if (row->graph < first || row->graph > last)
            continue;
        add_ending(&totals.ending[row->ending], row);
        alphas += row->alphas;
        fractional += row->ending == LP_INTEGRAL ? 0 : row->alphas;
        if (row->ending != LP_ROUNDED)
            continue;
        totals.graphs++;
        totals.fractional_graphs += fractional > 0;
        totals.least_integral = fmin(totals.least_integral, 1 - (double)fractional / alphas);
        totals.alphas += alphas;
        totals.fractional += fractional;
        alphas = fractional = 0;
    }
    return totals;
}

MapTotals map_totals(const Records *map) {
    MapTotals totals = {0};
    FOR_EACH (const MapRow, row, map) {
        totals.fractional += !row->integral;
        totals.nearly_all += row->removed_share >= NEARLY_ALL;
        totals.threshold_wins += row->normalised < -TIED_DIFFERENCE;
    }
    return totals;
}

double mean_seconds(const Evidence *evidence, int data, bool small_world, int backend) {
    Moments seconds = {0};
    FOR_EACH (const TimingRow, row, &evidence->timings)
        if (row->data == data && (row->graph >= SW_1) == small_world && row->backend == backend)
            moments_add(&seconds, row->seconds);
    return seconds.count > 0 ? seconds.mean : NAN;
}

Disagreement backends_disagreement(const Evidence *evidence, int slow, int fast) {
    Disagreement largest = {0};
    const TimingRow *twin = NULL; /* an instance's slow row comes before its fast one */
    FOR_EACH (const TimingRow, row, &evidence->timings) {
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

const TrialRow *find_trial(const Evidence *evidence, int graph, int backend) {
    FOR_EACH (const TrialRow, row, &evidence->trials)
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
