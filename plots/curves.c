#include "plots/curves.h"

#include "algorithms/tradeoff.h"
#include "core/memory.h"
#include "plots/axis.h"
#include "plots/figure.h"
#include "plots/label.h"

#include <math.h>
#include <stdio.h>

enum { NARROW = 360, WIDE = 540 };
enum {
    LEFT = 12,
    RIGHT = 10,
    HEAD = 22,
    LEGEND_ROW = 12,
    ABOVE_PANEL = 20,
    BELOW_PANEL = 30,
    LEGEND_ENTRY = 105
};

/* A panel whose means span more than this factor has a logarithmic scale. */
static const double WIDEST_LINEAR = 8;

typedef struct {
    const CurvePlot *plot;
    int columns, rows, legend_columns;
    double width, top, panel_width, panel_height; /* the last two without their margins */
} Layout;

CurveLabel curve_label(const char *text) {
    CurveLabel label;
    snprintf(label.text, sizeof label.text, "%s", text);
    return label;
}

/* Shapes repeat after four series and colours after seven. Every other four are hollow. */
static Marker marker_of(int series) {
    static const Colour colours[] = {BLUE, ORANGE, GREEN, PINK, INK, RED, LIGHT_BLUE};
    Marker marker = series_marker(series, 4);
    marker.outline = colours[series % COUNT_OF(colours)];
    marker.fill = series / 4 % 2 ? WHITE : marker.outline;
    return marker;
}

static Axis place_axis(const CurvePlot *plot, double left, double width) {
    if (!plot->position)
        return (Axis){-0.5, plot->places - 0.5, 1, left, width};
    double low = INFINITY, high = -INFINITY;
    for (int k = 0; k < plot->places; k++) {
        low = fmin(low, plot->position[k]);
        high = fmax(high, plot->position[k]);
    }
    double margin = 0.05 * (high - low);
    return (Axis){low - margin, high + margin,
                  round_number_from((high - low) * POINTS_PER_TICK / width), left, width};
}

static Axis value_axis(const CurvePoint *value, int count, double bottom, double height) {
    double least = NAN, most = NAN, low = NAN, high = NAN;
    for (const CurvePoint *at = value; at < value + count; at++) {
        least = fmin(least, at->mean);
        most = fmax(most, at->mean);
        low = fmin(low, fmin(at->mean, at->low));
        high = fmax(high, fmax(at->mean, at->high));
    }
    if (least > 1e-100 * most && most > WIDEST_LINEAR * least)
        return logarithmic_axis(fmax(low, least / 2), high, bottom, height);
    return rounded_axis(fmax(low, 0), high, bottom, height);
}

/* The place with the next greater position, or -1. */
static int next_place(const CurvePlot *plot, int place) {
    int next = -1;
    for (int k = 0; plot->position && k < plot->places; k++)
        if (plot->position[k] > plot->position[place] &&
            (next < 0 || plot->position[k] < plot->position[next]))
            next = k;
    return next;
}

/* The series stand side by side at each place, as they often tie. */
static Point point_of(const CurvePlot *plot, const Frame *frame, int place, int series,
                      double value) {
    double room = plot->position ? 0.04 * frame->x.length : 0.7 * frame->x.length / plot->places;
    Point at = point_at(frame, plot->position ? plot->position[place] : place,
                        value < frame->y.low ? frame->y.low : value);
    at.x += fmin(room / plot->series, 9) * (series - (plot->series - 1) / 2.0);
    return at;
}

static void draw_series(cairo_t *cairo, const CurvePlot *plot, const Frame *frame,
                        const CurvePoint *value, int series) {
    Marker marker = marker_of(series);
    for (int place = 0; place < plot->places; place++) {
        CurvePoint at = value[place * plot->series + series];
        int next = next_place(plot, place);
        double next_mean = next < 0 ? NAN : value[next * plot->series + series].mean;
        if (!isnan(at.low))
            add_line(cairo, point_of(plot, frame, place, series, at.low),
                     point_of(plot, frame, place, series, at.high));
        if (!isnan(at.mean) && !isnan(next_mean))
            add_line(cairo, point_of(plot, frame, place, series, at.mean),
                     point_of(plot, frame, next, series, next_mean));
    }
    stroke(cairo, marker.outline, 0.8);
    for (int place = 0; place < plot->places; place++) {
        double mean = value[place * plot->series + series].mean;
        if (!isnan(mean))
            add_marker(cairo, &marker, point_of(plot, frame, place, series, mean));
    }
    paint_markers(cairo, &marker);
}

static void draw_panel(cairo_t *cairo, const Layout *layout, int panel) {
    const CurvePlot *plot = layout->plot;
    int count = plot->places * plot->series, row = panel / layout->columns;
    const CurvePoint *value = plot->value + (size_t)panel * (size_t)count;
    double width = layout->panel_width, height = layout->panel_height;
    double left = LEFT + TICK_LABEL_ROOM + panel % layout->columns * (TICK_LABEL_ROOM + width);
    double top = layout->top + ABOVE_PANEL + row * (ABOVE_PANEL + height + BELOW_PANEL),
           bottom = top + height;
    Frame frame = {place_axis(plot, left, width), value_axis(value, count, bottom, height)};
    draw_ticks(cairo, &frame.y, &frame.x, true);
    if (plot->position)
        draw_ticks(cairo, &frame.x, &frame.y, false);
    for (int k = 0; !plot->position && k < plot->places; k++)
        draw_label(cairo, plot->place_name[k].text, (Point){place_on(&frame.x, k), bottom + 7},
                   (LabelStyle){.size = TICK_SIZE, .max_width = width / plot->places - 2});
    cairo_rectangle(cairo, left, top, width, height);
    stroke(cairo, GREY, 0.5);
    LabelStyle style = {.size = TEXT_SIZE, .max_width = width + RIGHT};
    draw_label(cairo, plot->x_name, (Point){left + width / 2, bottom + 19}, style);
    style.bold = true;
    draw_label(cairo, plot->panel_title[panel].text, (Point){left + width / 2, top - 8}, style);
    if (panel % layout->columns == 0)
        draw_label(cairo, plot->y_name, (Point){LEFT + 2, top + height / 2},
                   (LabelStyle){.size = TEXT_SIZE, .angle = -M_PI / 2, .max_width = height});
    if (frame.y.step == 0)
        draw_label(cairo, "log scale", (Point){left + 3, top + 6},
                   (LabelStyle){.size = TICK_SIZE - 1, .alignment = STARTING});
    for (int series = plot->series - 1; series >= 0; series--)
        draw_series(cairo, plot, &frame, value, series);
}

static void draw_curves(cairo_t *cairo, const void *content) {
    const Layout *layout = content;
    const CurvePlot *plot = layout->plot;
    double middle = layout->width / 2, most = layout->width - 2 * RIGHT;
    draw_heading(cairo, plot->title, NULL, (Point){middle, 11}, most);
    for (int first = 0, row = 0; first < plot->series; first += layout->legend_columns, row++) {
        LegendEntry entry[WIDE / LEGEND_ENTRY];
        int count = 0;
        for (; count < layout->legend_columns && first + count < plot->series; count++)
            entry[count] =
                (LegendEntry){marker_of(first + count), plot->series_name[first + count].text};
        draw_legend(cairo, count, entry, (Point){middle, HEAD + (row + 0.5) * LEGEND_ROW}, most);
    }
    for (int panel = 0; panel < plot->panels; panel++)
        draw_panel(cairo, layout, panel);
}

/* As many as fit, but rather a number that fills the last row. */
static int count_columns(const CurvePlot *plot) {
    int most = plot->position                      ? 4
               : plot->places * plot->series <= 16 ? 3
               : plot->places * plot->series <= 36 ? 2
                                                   : 1;
    if (plot->panels <= 4)
        most = plot->panels == 3 || most < 2 ? most : 2;
    for (int columns = most; columns > 1; columns--)
        if (plot->panels % columns == 0)
            return columns;
    return most < plot->panels ? most : plot->panels;
}

mint_status plot_curves(const char *prefix, const CurvePlot *plot, mint_error *error) {
    Layout layout = {plot, count_columns(plot), .width = plot->panels == 1 ? NARROW : WIDE};
    layout.rows = (plot->panels + layout.columns - 1) / layout.columns;
    int fitting = (int)(layout.width / LEGEND_ENTRY),
        legend_rows = (plot->series + fitting - 1) / fitting;
    layout.legend_columns = (plot->series + legend_rows - 1) / legend_rows;
    layout.top = HEAD + legend_rows * LEGEND_ROW;
    layout.panel_width = (layout.width - LEFT - RIGHT) / layout.columns - TICK_LABEL_ROOM;
    layout.panel_height = fmin(layout.rows > 8 ? 100 : 170, fmax(100, 0.65 * layout.panel_width));
    double height = layout.top + layout.rows * (ABOVE_PANEL + layout.panel_height + BELOW_PANEL);
    return figure_save(&(Figure){layout.width, height, draw_curves, &layout}, prefix, error);
}
