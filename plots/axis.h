/* A chart's axes, with their grid lines and ticks. */
#ifndef MINT_PLOTS_AXIS_H
#define MINT_PLOTS_AXIS_H

#include "plots/draw.h"
#include <stdbool.h>

enum { POINTS_PER_TICK = 26, TICK_LABEL_ROOM = 38 /* to the left of an upright axis */ };

/* Values from `low` to `high` lie from `start` to `start + length` on the page. */
typedef struct {
    double low, high;
    double step; /* between ticks; 0 for a logarithmic axis */
    double start, length;
} Axis;

typedef struct {
    Axis x, y;
} Frame;

/* An upright axis over the least range between round numbers that holds `low` and `high`, which may
 * be NAN. The logarithmic one needs both above 0. */
Axis rounded_axis(double low, double high, double bottom, double height);
Axis logarithmic_axis(double low, double high, double bottom, double height);

double place_on(const Axis *axis, double value);
Point point_at(const Frame *frame, double x, double y);

/* Its grid lines reach across the other axis. */
void draw_ticks(cairo_t *cairo, const Axis *axis, const Axis *across, bool upright);

#endif
