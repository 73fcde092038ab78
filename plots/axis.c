#include "plots/axis.h"

#include "algorithms/tradeoff.h"
#include "plots/label.h"

#include <math.h>
#include <stdio.h>

Axis rounded_axis(double low, double high, double bottom, double height) {
    if (!(high - low > 1e-4 * high && high > 1e-300)) { /* flat, or empty */
        low = 0;
        high = high > 1e-300 ? high : 1;
    }
    double step = round_number_from((high - low) * POINTS_PER_TICK / 2 / height);
    return (Axis){step * floor(low / step), step * ceil(high / step), step, bottom, -height};
}

Axis logarithmic_axis(double low, double high, double bottom, double height) {
    double margin = pow(high / low, 0.05);
    return (Axis){low / margin, high * margin, 0, bottom, -height};
}

double place_on(const Axis *axis, double value) {
    if (axis->step == 0)
        return axis->start + axis->length * log(value / axis->low) / log(axis->high / axis->low);
    return axis->start + axis->length * (value - axis->low) / (axis->high - axis->low);
}

Point point_at(const Frame *frame, double x, double y) {
    return (Point){place_on(&frame->x, x), place_on(&frame->y, y)};
}

static void draw_tick(cairo_t *cairo, const Axis *axis, const Axis *across, bool upright,
                      double value) {
    double at = place_on(axis, value), from = across->start, to = from + across->length;
    add_line(cairo, upright ? (Point){from, at} : (Point){at, from},
             upright ? (Point){to, at} : (Point){at, to});
    stroke(cairo, GRID_GREY, 0.4);
    char text[32];
    snprintf(text, sizeof text, "%.7g", value);
    draw_label(cairo, text, upright ? (Point){from - 3, at} : (Point){at, from + 7},
               (LabelStyle){.size = TICK_SIZE,
                            .alignment = upright ? ENDING : CENTRED,
                            .max_width = upright ? TICK_LABEL_ROOM - 4 : POINTS_PER_TICK});
}

void draw_ticks(cairo_t *cairo, const Axis *axis, const Axis *across, bool upright) {
    if (axis->step > 0) {
        long last = lround(floor(axis->high / axis->step + 1e-6));
        for (long k = lround(ceil(axis->low / axis->step - 1e-6)); k <= last; k++)
            draw_tick(cairo, axis, across, upright, (double)k * axis->step);
        return;
    }
    double value = round_number_from(axis->low), drawn = INFINITY;
    while (value <= axis->high) {
        if (fabs(place_on(axis, value) - drawn) > TICK_SIZE + 2) {
            draw_tick(cairo, axis, across, upright, value);
            drawn = place_on(axis, value);
        }
        value = round_number_from(1.5 * value);
    }
}
