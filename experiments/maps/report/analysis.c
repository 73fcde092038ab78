#include "experiments/maps/report/maps.h"

#include <math.h>

static void add_ending(SurveyRow *sum, const SurveyRow *row) {
    sum->alphas += row->alphas;
    sum->proven += row->proven;
    sum->at_optimum += row->at_optimum;
    sum->largest_excess = fmax(sum->largest_excess, row->largest_excess);
    if (row->alphas > 0)
        sum->mean_excess += (row->mean_excess - sum->mean_excess) * row->alphas / sum->alphas;
}

SurveyTotals survey_totals(const Maps *maps, int first, int last) {
    SurveyTotals totals = {.least_integral = 1};
    int alphas = 0, fractional = 0; /* of the current graph, whose rows end with LP_ROUNDED */
    FOR_EACH (const SurveyRow, row, &maps->survey) {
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
