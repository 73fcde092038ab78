/* The ladder runs down the page, with a panel for each data set and a line for each column. */
#include "core/memory.h"
#include "experiments/replay/report/output.h"
#include "plots/figure.h"
#include "plots/label.h"

#include <math.h>

enum { LEFT = 178, PANEL = 150, GAP = 20, TOP = 22, STEP = 22, BOTTOM = TOP + LADDER_STEPS * STEP };
enum { WIDTH = LEFT + PAPER_DATA * (PANEL + GAP) - 8, HEIGHT = BOTTOM + 50 };
enum { SHADE = 0xfcf0d8 }; /* behind the steps that were found after the fact */

static const double LEAST_PERCENT = 2, GREATEST_PERCENT = 200, MARKER_SIZE = 3.6;

static double panel_left(int data) {
    return LEFT + data * (PANEL + GAP);
}

/* Errors beyond the scale come to lie on the frame. */
static double x_of(int data, double percent) {
    double share = log(percent / LEAST_PERCENT) / log(GREATEST_PERCENT / LEAST_PERCENT);
    return panel_left(data) + PANEL * fmin(fmax(share, 0), 1);
}

static double y_of(int step) {
    return TOP + (step + 0.5) * STEP;
}

static void draw_step(cairo_t *cairo, int step) {
    double y = y_of(step);
    if (ladder[step].after_the_fact) {
        use_colour(cairo, SHADE);
        cairo_rectangle(cairo, 2, y - STEP / 2.0, WIDTH - 4, STEP);
        cairo_fill(cairo);
    }
    LabelStyle style = {TEXT_SIZE, .alignment = ENDING, .max_width = LEFT - 54};
    draw_label(cairo, ladder[step].change, (Point){LEFT - 6, y - 4}, style);
    style.size = TICK_SIZE - 1;
    draw_label(cairo, step_origin(step), (Point){LEFT - 6, y + 5}, style);
    static const int ends[PROTOCOLS] = {0, STEP_CODE, STEP_INFERRED};
    for (int protocol = 0; protocol < PROTOCOLS; protocol++)
        if (step == ends[protocol])
            draw_label(cairo, protocol_names[protocol], (Point){6, y},
                       (LabelStyle){TEXT_SIZE, true, .alignment = STARTING});
}

static void draw_frame(cairo_t *cairo, int data) {
    static const int ticks[] = {2, 5, 10, 20, 50, 100, 200};
    double middle = panel_left(data) + PANEL / 2.0;
    draw_heading(cairo, data_titles[data], NULL, (Point){middle, 11}, PANEL);
    for (int k = 0; k < COUNT_OF(ticks); k++) {
        double x = x_of(data, ticks[k]);
        char text[16];
        snprintf(text, sizeof text, "%d", ticks[k]);
        add_line(cairo, (Point){x, TOP}, (Point){x, BOTTOM});
        stroke(cairo, GRID_GREY, 0.5);
        draw_label(cairo, text, (Point){x, BOTTOM + 8}, (LabelStyle){.size = TICK_SIZE});
    }
    cairo_rectangle(cairo, panel_left(data), TOP, PANEL, BOTTOM - TOP);
    stroke(cairo, INK, 0.6);
    draw_label(cairo, "median error (%, log scale)", (Point){middle, BOTTOM + 21},
               (LabelStyle){.size = TEXT_SIZE});
}

static void draw_column(cairo_t *cairo, const Replay *replay, int data, int policy) {
    Marker marker = series_marker(policy, MARKER_SIZE);
    Point at[LADDER_STEPS];
    for (int step = 0; step < LADDER_STEPS; step++) {
        at[step] = (Point){x_of(data, 100 * replay->ladder[step][data][policy]), y_of(step)};
        cairo_line_to(cairo, at[step].x, at[step].y);
    }
    stroke(cairo, marker.fill, 0.9);
    for (int step = 0; step < LADDER_STEPS; step++)
        add_marker(cairo, &marker, at[step]);
    paint_markers(cairo, &marker);
}

static void draw_ladder(cairo_t *cairo, const void *replay) {
    for (int step = 0; step < LADDER_STEPS; step++)
        draw_step(cairo, step);
    for (int data = 0; data < PAPER_DATA; data++) {
        draw_frame(cairo, data);
        for (int policy = 0; policy < PAPER_METHODS; policy++)
            draw_column(cairo, replay, data, policy);
    }
    LegendEntry entry[PAPER_METHODS];
    for (int policy = 0; policy < PAPER_METHODS; policy++)
        entry[policy] = (LegendEntry){series_marker(policy, MARKER_SIZE), policy_title(policy)};
    draw_legend(cairo, PAPER_METHODS, entry, (Point){LEFT + PANEL + GAP / 2.0, HEIGHT - 11},
                2 * PANEL);
}

mint_status plot_ladder(const Replay *replay, const char *prefix, mint_error *error) {
    return figure_save(&(Figure){WIDTH, HEIGHT, draw_ladder, replay}, prefix, error);
}
