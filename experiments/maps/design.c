#include "experiments/maps/design.h"

#include "experiments/maps/regions_job.h"

const int integrality_graphs[] = {BA_1, SW_1, GRAPH_FACEBOOK_500};

/* clang-format off */
#define ROW MapRow
#define ALPHA_FIELD(name, field) {name, offsetof(ROW, alpha.field), FIELD_FIXED, 9, NULL, false}
#define ALPHA_FIELDS ALPHA_FIELD("alpha1", a1), ALPHA_FIELD("alpha2", a2), ALPHA_FIELD("alpha3", a3)
#define LP_FIELDS ALPHA_FIELDS, INT_FIELD(integral), INT_FIELD(half_nodes), REAL_FIELD(lp_bound, 12)
#define LOSS_FIELDS REAL_FIELD(lp_loss, 12), REAL_FIELD(threshold_loss, 12)
const Schema map_part_schema = SCHEMA(
    INT_FIELD(sample), LP_FIELDS, REAL_FIELD(removed_share, 6), LOSS_FIELDS);
const Schema simplex_schema = SCHEMA(LP_FIELDS);
const Schema sweep_schema = SCHEMA(
    LP_FIELDS, LOSS_FIELDS, REAL_FIELD(difference, 12), REAL_FIELD(normalised, 9));
const Schema decision_schema = SCHEMA(ALPHA_FIELDS, REAL_FIELD(removed_share, 6));
#undef ROW

#define ROW SurveyRow
const Schema survey_schema = SCHEMA(
    WORD_FIELD(graph, graph_names), INT_FIELD(index), WORD_FIELD(ending, ending_names),
    INT_FIELD(alphas), INT_FIELD(proven), INT_FIELD(at_optimum),
    REAL_FIELD(mean_excess, 6), REAL_FIELD(largest_excess, 6));
#undef ROW
/* clang-format on */

Alpha sample_alpha(const Experiment *experiment, int sample) {
    Random random = {seed_for(experiment->seed, "alpha", sample)};
    return alpha_random(&random);
}

uint64_t sample_seed(const Sampler *sampler, int sample) {
    return seed_for(sampler->seed, "sample", sample);
}

void plan_add_map(Plan *plan, const JobKind *kind, int data, int graph, const Setup *setup) {
    Job job = {.kind = kind, .data = data, .graph = graph, .setup = *setup};
    for (job.index = 0; job.index < MAP_PIECES; job.index++)
        plan_add(plan, job, "%s/%s.csv", kind->name, graph_names[graph]);
}

void maps_plan(Plan *plan) {
    Setup protocol = PROTOCOL_SETUP;
    for (int k = 0; k < PANELS; k++) {
        int small = integrality_graphs[k], real = real_networks[k];
        plan_add_map(plan, &simplex_job, graph_default_data(small), small, &protocol);
        plan_add_map(plan, &sweep_job, graph_default_data(real), real, &protocol);
        plan_add(plan, protocol_job(&report_regions_job, small), "regions/%s.csv",
                 graph_names[small]);
    }
    for (int graph = 0; graph <= GRAPH_FACEBOOK_500; graph++)
        for (Job job = protocol_job(&survey_job, graph); job.index < plan->experiment->graphs;
             job.index++) {
            job.split = job.index % plan->experiment->splits;
            plan_add(plan, job, "survey/%s.csv", graph_names[graph]);
        }
}
