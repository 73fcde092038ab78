/* The loss against one axis: a curve for each policy, and a panel for each place on the other axes.
 */
#include "core/memory.h"
#include "experiments/compare/report/summary.h"
#include "formats/output.h"
#include "plots/curves.h"

#include <math.h>

static int default_axis(const Comparison *comparison) {
    static const int preferred[] = {AXIS_NOISE, AXIS_BUDGET, AXIS_ALPHA, AXIS_GRAPH, AXIS_DATA};
    for (int k = 0; k < COUNT_OF(preferred); k++)
        if (comparison->size[preferred[k]] > 1)
            return preferred[k];
    return AXIS_ALPHA;
}

/* The place as a number, or NAN where the axis has names or mixes units. */
static double position_of(const Comparison *comparison, int axis, int place) {
    if (axis == AXIS_NOISE)
        return comparison->noise[place];
    if (axis != AXIS_BUDGET || comparison->budget[place].percent != comparison->budget[0].percent)
        return NAN;
    return comparison->budget[place].amount;
}

static const char *axis_name(const Comparison *comparison, int axis, bool numeric) {
    if (axis == AXIS_NOISE)
        return "noise on the log-odds of the scores";
    if (axis == AXIS_BUDGET && numeric)
        return comparison->budget[0].percent ? "budget, in percent of the nodes"
                                             : "budget, in nodes";
    return axis_titles[axis];
}

/* Its arrays are the arena's. */
static void fill_plot(const ComparisonSummary *summary, int axis, Arena *arena, CurvePlot *plot) {
    const Comparison *comparison = summary->comparison;
    CurveLabel *series = NEW_IN(arena, CurveLabel, plot->series),
               *places = NEW_IN(arena, CurveLabel, plot->places),
               *panels = NEW_IN(arena, CurveLabel, plot->panels);
    double *position = NEW_IN(arena, double, plot->places);
    CurvePoint *value = NEW_IN(arena, CurvePoint, plot->panels * plot->places * plot->series);
    if (arena->failed)
        return;
    bool numeric = plot->places > 1;
    for (int k = 0, panel = 0; panel < plot->panels; k += plot->series) {
        GridPoint point = numbered_point(comparison, k);
        if (point.at[axis] > 0)
            continue;
        panels[panel] = curve_label(
            describe_places(comparison, varying_axes(comparison) & ~SET_OF(axis), point).text);
        for (int at = 0; at < plot->places * plot->series; at++) {
            int place = point.at[axis] = at / plot->series,
                policy = point.at[AXIS_POLICY] = at % plot->series;
            Interval loss = summary_at(summary, point)->loss;
            value[panel * plot->places * plot->series + at] =
                (CurvePoint){loss.mean, loss.low, loss.high};
            series[policy] = curve_label(place_title(comparison, AXIS_POLICY, point).text);
            places[place] = curve_label(place_title(comparison, axis, point).text);
            position[place] = position_of(comparison, axis, place);
            numeric &= !isnan(position[place]);
        }
        panel++;
    }
    plot->series_name = series;
    plot->place_name = places;
    plot->panel_title = panels;
    plot->position = numeric ? position : NULL;
    plot->value = value;
    plot->x_name = axis_name(comparison, axis, numeric);
}

mint_status summary_draw(const ComparisonSummary *summary, int axis, const char *folder,
                         mint_error *error) {
    mint_status status;
    const Comparison *comparison = summary->comparison;
    axis = axis < 0 ? default_axis(comparison) : axis;
    int places = comparison->size[axis], policies = comparison->size[AXIS_POLICY];
    int panels = comparison_points(comparison) / places / policies;
    if (panels > MAX_CURVE_PANELS)
        note(summary->experiment->sources.notes,
             "the plot shows the first %d of %d panels; the tables have them all", MAX_CURVE_PANELS,
             panels);
    Phrase title =
        describe_places(comparison, ~varying_axes(comparison) & ~SET_OF(axis), (GridPoint){{0}});
    CurvePlot plot = {.title = title.text,
                      .y_name = loss_title(comparison),
                      .panels = panels < MAX_CURVE_PANELS ? panels : MAX_CURVE_PANELS,
                      .places = places,
                      .series = policies};
    char prefix[PATH_MAX];
    Arena arena = {0};
    fill_plot(summary, axis, &arena, &plot);
    TRY(arena.failed ? OUT_OF_MEMORY(error) : MINT_OK);
    TRY(path_format(prefix, error, "%sloss", folder));
    TRY(plot_curves(prefix, &plot, error));
done:
    arena_free(&arena);
    return status;
}
