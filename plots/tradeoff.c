#include "plots/tradeoff.h"

#include "algorithms/tradeoff.h"
#include "core/memory.h"
#include "plots/axis.h"
#include "plots/figure.h"
#include "plots/label.h"

#include <math.h>

enum {
    WIDTH = 540,
    TOP = 66,
    LARGE_HEIGHT = 170,
    SMALL_HEIGHT = 85,
    ROW_GAP = 50,
    HEIGHT = TOP + LARGE_HEIGHT + ROW_GAP + SMALL_HEIGHT + 32,
    LEFT = TICK_LABEL_ROOM,
    RIGHT = 10
};

static Axis budget_axis(const TradeoffPlot *plot, double left, double width) {
    double low = plot->budget[0], high = fmax(plot->budget[plot->budgets - 1], low + 1);
    double step = round_number_from(fmax(1, (high - low) * POINTS_PER_TICK / width));
    return (Axis){low, high, step, left, width};
}

static Axis value_axis(const CurvePanel *panel, int budgets, double bottom, double height) {
    double low = NAN, high = NAN;
    for (const CurveValues *at = panel->at; at < panel->at + budgets; at++)
        for (int curve = 0; curve < MINT_CURVES; curve++) {
            low = fmin(low, fmin(at->value[curve], at->bound));
            high = fmax(high, at->value[curve]);
        }
    return rounded_axis(low, high, bottom, height);
}

/* The optimum lies between the best curve and its bound. */
static void draw_gap(cairo_t *cairo, const TradeoffPlot *plot, const CurvePanel *panel,
                     const Frame *frame) {
    for (int k = 0; k < 2 * plot->budgets; k++) {
        int row = k < plot->budgets ? k : 2 * plot->budgets - 1 - k;
        const CurveValues *at = &panel->at[row];
        Point point =
            point_at(frame, plot->budget[row], k == row ? at->value[MINT_CURVE_BEST] : at->bound);
        cairo_line_to(cairo, point.x, point.y);
    }
    use_colour(cairo, LIGHT_BLUE);
    cairo_fill(cairo);
}

/* Greedy removal often ties with the best, and must show around it. */
static Marker marker_of(int curve) {
    return series_marker(curve, curve == MINT_CURVE_GREEDY ? 3.8
                                : curve == MINT_CURVE_BEST ? 2.2
                                                           : 2);
}

static void draw_curve(cairo_t *cairo, const TradeoffPlot *plot, const CurvePanel *panel,
                       const Frame *frame, int curve) {
    Marker marker = marker_of(curve);
    for (int k = 0; k < plot->budgets; k++) {
        Point point = point_at(frame, plot->budget[k], panel->at[k].value[curve]);
        if (isnan(point.y))
            cairo_new_sub_path(cairo);
        else
            cairo_line_to(cairo, point.x, point.y);
    }
    stroke(cairo, marker.fill, curve == MINT_CURVE_BEST ? 1 : 0.7);
    for (int k = 0; k < plot->budgets; k++)
        if (!isnan(panel->at[k].value[curve]))
            add_marker(cairo, &marker, point_at(frame, plot->budget[k], panel->at[k].value[curve]));
    paint_markers(cairo, &marker);
}

static void draw_row(cairo_t *cairo, const TradeoffPlot *plot, int first, int count, double top,
                     double height) {
    double pitch = (double)(WIDTH - RIGHT) / count, width = pitch - LEFT - RIGHT;
    for (int k = 0; k < count; k++) {
        const CurvePanel *panel = &plot->panel[first + k];
        double left = k * pitch + LEFT, middle = left + width / 2;
        Frame frame = {budget_axis(plot, left, width),
                       value_axis(panel, plot->budgets, top + height, height)};
        draw_ticks(cairo, &frame.x, &frame.y, false);
        draw_ticks(cairo, &frame.y, &frame.x, true);
        cairo_rectangle(cairo, left, top, width, height);
        stroke(cairo, INK, 0.75);
        draw_label(cairo, panel->title, (Point){middle, top - 10},
                   (LabelStyle){.size = TEXT_SIZE, .bold = true, .max_width = pitch - RIGHT});
        draw_label(cairo, "budget (nodes)", (Point){middle, top + height + 19},
                   (LabelStyle){.size = TEXT_SIZE});
        if (!isnan(panel->at[0].bound))
            draw_gap(cairo, plot, panel, &frame);
        for (int curve = MINT_CURVES - 1; curve >= 0; curve--)
            draw_curve(cairo, plot, panel, &frame, curve);
    }
}

static void draw_tradeoff(cairo_t *cairo, const void *content) {
    const TradeoffPlot *plot = content;
    const LegendEntry legend[] = {{marker_of(MINT_CURVE_BEST), "best within the budget"},
                                  {{SQUARE, 5, LIGHT_BLUE, LIGHT_BLUE}, "gap to the lower bound"},
                                  {marker_of(MINT_CURVE_TOP_SCORES), "top scores"},
                                  {marker_of(MINT_CURVE_TOP_SCORE_DEGREE), "top score × degree"},
                                  {marker_of(MINT_CURVE_GREEDY), "greedy removal"}};
    draw_heading(cairo, plot->title, plot->subtitle, (Point){WIDTH / 2.0, 11}, WIDTH - 2 * RIGHT);
    draw_legend(cairo, COUNT_OF(legend), legend, (Point){WIDTH / 2.0, 38}, WIDTH - 2 * RIGHT);
    draw_row(cairo, plot, 0, plot->large_panels, TOP, LARGE_HEIGHT);
    draw_row(cairo, plot, plot->large_panels, plot->panels - plot->large_panels,
             TOP + LARGE_HEIGHT + ROW_GAP, SMALL_HEIGHT);
}

mint_status plot_tradeoff(const char *prefix, const TradeoffPlot *plot, mint_error *error) {
    return figure_save(&(Figure){WIDTH, HEIGHT, draw_tradeoff, plot}, prefix, error);
}
