/* The words in which the tables and the plot name a comparison's settings. */
#include "experiments/compare/report/summary.h"

#include <math.h>

const char *const axis_titles[] = {
    [AXIS_DATA] = "data",   [AXIS_GRAPH] = "graph",   [AXIS_ALPHA] = "alpha",
    [AXIS_NOISE] = "noise", [AXIS_BUDGET] = "budget", [AXIS_POLICY] = "method"};

static bool has_labels(const Comparison *comparison) {
    return comparison->population->setup.own_graph->label;
}

Phrase place_title(const Comparison *comparison, int axis, GridPoint point) {
    const Policy *policy = comparison->policy[point.at[AXIS_POLICY]];
    const char *budget = comparison->budget[point.at[AXIS_BUDGET]].name;
    switch (axis) {
    case AXIS_DATA:
        return phrase_of("%s", population_at(comparison, point)->data_title);
    case AXIS_GRAPH:
        return phrase_of("%s", population_at(comparison, point)->graph_title);
    case AXIS_ALPHA:
        return phrase_of("%s", comparison->alpha[point.at[axis]].name);
    case AXIS_NOISE:
        return phrase_of("%.9g", comparison->noise[point.at[axis]]);
    case AXIS_BUDGET:
        return phrase_of("%s", budget[0] ? budget : "none");
    default:
        return phrase_of("%s", policy->sees_truth && has_labels(comparison)
                                   ? "Optimum under the labels"
                                   : policy->title);
    }
}

unsigned varying_axes(const Comparison *comparison) {
    unsigned axes = 0;
    for (int axis = 0; axis < AXIS_POLICY; axis++)
        axes |= comparison->size[axis] > 1 ? SET_OF(axis) : 0;
    return axes;
}

Phrase describe_places(const Comparison *comparison, unsigned axes, GridPoint point) {
    unsigned idle = (comparison->noise[0] == 0 ? SET_OF(AXIS_NOISE) : 0) |
                    (isnan(comparison->budget[0].amount) ? SET_OF(AXIS_BUDGET) : 0);
    axes &= varying_axes(comparison) | ~idle;
    Phrase list = {""};
    for (int axis = 0; axis < AXIS_POLICY; axis++) {
        Phrase place = place_title(comparison, axis, point);
        if (axes & SET_OF(axis))
            phrase_list(&list, axis <= AXIS_GRAPH ? place.text
                                                  : PHRASE("%s %s", axis_titles[axis], place.text));
    }
    return list;
}

const char *loss_title(const Comparison *comparison) {
    if (comparison->population->data != DATA_SCORES)
        return "loss under P";
    return has_labels(comparison) ? "loss under the labels" : "loss under the scores";
}

int summary_decimals(const ComparisonSummary *summary) {
    double least = INFINITY;
    for (int k = 0; k < comparison_points(summary->comparison); k++)
        if (summary->point[k].loss.mean > 0)
            least = fmin(least, summary->point[k].loss.mean);
    return (int)fmin(fmax(3 - floor(log10(least)), 0), 6);
}
