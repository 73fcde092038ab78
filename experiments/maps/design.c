#include "experiments/maps/design.h"

#include <math.h>

const int integrality_graphs[] = {BA_1, SW_1, GRAPH_FACEBOOK_500};

/* clang-format off */
#define ROW SurveyRow
const Schema survey_schema = SCHEMA(
    WORD_FIELD(graph, graph_names), INT_FIELD(index), WORD_FIELD(ending, ending_names),
    INT_FIELD(alphas), INT_FIELD(proven), INT_FIELD(at_optimum),
    REAL_FIELD(mean_excess, 6), REAL_FIELD(largest_excess, 6));
#undef ROW

#define ROW SurveyAreaRow
const Schema survey_area_schema = SCHEMA(
    WORD_FIELD(graph, graph_names), INT_FIELD(index),
    REAL_FIELD(fractional, 9), REAL_FIELD(unresolved, 9));
#undef ROW
/* clang-format on */

AreaTotals area_totals(const Records *rows, int first, int last) {
    AreaTotals totals = {0};
    FOR_EACH (const SurveyAreaRow, row, rows) {
        if (row->graph < first || row->graph > last)
            continue;
        const double bound[2] = {row->fractional, row->fractional + row->unresolved};
        totals.graphs++;
        totals.complete += row->unresolved == 0;
        totals.with_fractional += bound[0] > 0;
        totals.wholly_integral += bound[1] == 0;
        for (int k = 0; k < 2; k++) {
            totals.mean[k] += (bound[k] - totals.mean[k]) / totals.graphs;
            totals.worst[k] = fmax(totals.worst[k], bound[k]);
        }
    }
    return totals;
}

void plan_add_map(Plan *plan, const JobKind *kind, int data, int graph, const Setup *setup) {
    Job job = {.kind = kind, .data = data, .graph = graph, .setup = *setup};
    for (job.index = 0; job.index < MAP_PIECES; job.index++)
        plan_add(plan, job, "%s/%s.csv", kind->name, graph_names[graph]);
}

/* The report must not depend on a clock. Its largest exact map needs under half of this limit. */
enum { SOLVES_PER_SAMPLE = 40 };

void maps_plan(Plan *plan) {
    Setup protocol = PROTOCOL_SETUP;
    for (int k = 0; k < PANELS; k++) {
        int small = integrality_graphs[k], real = real_networks[k];
        plan_add_map(plan, &simplex_job, graph_default_data(small), small, &protocol);
        plan_add_map(plan, &sweep_job, graph_default_data(real), real, &protocol);
        Job exact = protocol_job(&regions_job, small);
        exact.flags = SOLVES_PER_SAMPLE;
        plan_add(plan, exact, "regions/%s.csv", graph_names[small]);
    }
    for (int graph = 0; graph <= GRAPH_FACEBOOK_500; graph++)
        for (Job job = protocol_job(&survey_job, graph); job.index < plan->experiment->graphs;
             job.index++) {
            job.split = job.index % plan->experiment->splits;
            plan_add(plan, job, "survey/%s.csv", graph_names[graph]);
        }
}
