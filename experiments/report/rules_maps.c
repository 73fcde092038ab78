/* The claims that rest on the maps over all alphas. */
#include "experiments/report/rules.h"

static const double LITTLE_EXCESS = 0.05;
static const double RARE_WINS = 10; /* times the paper's share */

/* Results in format 1 have no exact maps; there the shares of the dots stand in for the areas. */
static AreaTotals fractional_areas(const Maps *maps, int last_graph, Facts *facts) {
    fact_number(facts, "sampled", maps->exact.survey.count == 0);
    if (maps->exact.survey.count > 0)
        return area_totals(&maps->exact.survey, BA_1, last_graph);
    SurveyTotals dots = survey_totals(maps, BA_1, last_graph);
    double mean = (double)dots.fractional / dots.alphas, worst = 1 - dots.least_integral;
    return (AreaTotals){.graphs = dots.graphs,
                        .with_fractional = dots.fractional_graphs,
                        .wholly_integral = dots.graphs - dots.fractional_graphs,
                        .mean = {mean, mean},
                        .worst = {worst, worst}};
}

int simplex_mostly_integral(const Evidence *evidence, int last_graph, Facts *facts) {
    AreaTotals totals = fractional_areas(evidence->maps, last_graph, facts);
    fact_number(facts, "graphs", totals.graphs);
    fact_number(facts, "mean",
                1 - ceil(1000 * totals.mean[1]) / 1000); /* lower bounds, rounded down */
    fact_number(facts, "worst", 1 - ceil(1000 * totals.worst[1]) / 1000);
    if (totals.worst[0] < 0.5 && totals.worst[1] >= 0.5)
        return CLAIM_UNTESTED;
    return holds_if(totals.worst[1] < 0.5);
}

int simplex_all_integral(const Evidence *evidence, int last_graph, Facts *facts) {
    AreaTotals totals = fractional_areas(evidence->maps, last_graph, facts);
    const MapAreas *shown = &evidence->maps->exact.panel[0].areas;
    fact_number(facts, "graphs", totals.graphs);
    fact_number(facts, "with_fractional", totals.with_fractional);
    fact_text(facts, "mean", "%s", percent_between(totals.mean[0], totals.mean[1]).text);
    fact_text(facts, "shown", "%s",
              shown->regions
                  ? percent_between(shown->fractional, shown->fractional + shown->unresolved).text
                  : "");
    if (totals.with_fractional == 0 && totals.wholly_integral < totals.graphs)
        return CLAIM_UNTESTED;
    return holds_if(totals.with_fractional == 0);
}

int dots_all_integral(const Evidence *evidence, int panel, Facts *facts) {
    const Records *dots = &evidence->maps->simplex[panel];
    SurveyTotals survey = survey_totals(evidence->maps, BA_1, BA_3);
    int fractional = map_totals(dots).fractional;
    fact_number(facts, "fractional", fractional);
    fact_number(facts, "dots", dots->count);
    fact_number(facts, "surveyed", survey.graphs);
    fact_number(facts, "with_dots", survey.fractional_graphs);
    if (fractional == 0 && 2 * survey.fractional_graphs > survey.graphs)
        return CLAIM_UNCLEAR;
    return holds_if(fractional == 0);
}

int ending_costs_little(const Evidence *evidence, int ending, Facts *facts) {
    SurveyTotals totals = survey_totals(evidence->maps, BA_1, GRAPH_FACEBOOK_500);
    const SurveyRow *row = &totals.ending[ending];
    fact_number(facts, "rounding", ending == LP_ROUNDED);
    fact_number(facts, "ended", row->alphas);
    fact_number(facts, "fractional", totals.fractional);
    fact_number(facts, "mean", row->mean_excess);
    fact_number(facts, "largest", row->largest_excess);
    fact_number(facts, "unproven", row->alphas - row->proven);
    fact_number(facts, "little", LITTLE_EXCESS);
    return row->alphas ? holds_if(row->mean_excess <= LITTLE_EXCESS) : CLAIM_UNTESTED;
}

int threshold_rarely_wins(const Evidence *evidence, int printed, Facts *facts) {
    int wins = 0, instances = 0, networks = 0;
    for (int k = 0; k < PANELS; k++) {
        const Records *sweep = &evidence->maps->sweep[k];
        if (sweep->count == 0)
            continue;
        int here = map_totals(sweep).threshold_wins;
        Facts *network = fact_item(facts, "networks");
        fact_text(network, "title", "%s", graph_titles[real_networks[k]]);
        fact_number(network, "count", here);
        wins += here;
        instances += sweep->count;
        networks++;
    }
    fact_number(facts, "printed", printed);
    fact_number(facts, "printed_instances", PANELS * FULL_SAMPLES);
    fact_number(facts, "wins", wins);
    fact_number(facts, "instances", instances);
    fact_number(facts, "factor", RARE_WINS);
    if (networks < PANELS)
        return CLAIM_UNTESTED;
    return holds_if((double)wins * PANELS * FULL_SAMPLES <= RARE_WINS * printed * instances);
}
