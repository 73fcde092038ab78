#include "experiments/plots/colour_bar.h"

#include "experiments/plots/label.h"

#include <math.h>

int ramp_level(double share) {
    return (int)fmin(fmax(share, 0) * RAMP_LEVELS, RAMP_LEVELS - 1);
}

Colour ramp_colour(const Ramp *ramp, int level) {
    double position = (double)level * (RAMP_STOPS - 1) / (RAMP_LEVELS - 1);
    int stop = (int)fmin(position, RAMP_STOPS - 2);
    Colour colour = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        int from = ramp->stop[stop] >> shift & 255, to = ramp->stop[stop + 1] >> shift & 255;
        colour |= (int)lround(from + (position - stop) * (to - from)) << shift;
    }
    return colour;
}

void draw_colour_bar(cairo_t *cairo, const Ramp *ramp, Point from, double length) {
    for (int level = 0; level < RAMP_LEVELS; level++) {
        double start = length * level / RAMP_LEVELS; /* each runs to the end: no seams */
        cairo_rectangle(cairo, from.x + start, from.y, length - start, BAR_HEIGHT);
        use_colour(cairo, ramp_colour(ramp, level));
        cairo_fill(cairo);
    }
    cairo_rectangle(cairo, from.x, from.y, length, BAR_HEIGHT);
    stroke(cairo, INK, 0.5);
}

void draw_bar_tick(cairo_t *cairo, Point at, const char *text) {
    double bottom = at.y + BAR_HEIGHT;
    add_line(cairo, (Point){at.x, bottom}, (Point){at.x, bottom + 2.5});
    stroke(cairo, INK, 0.5);
    draw_label(cairo, text, (Point){at.x, bottom + 7.5}, (LabelStyle){.size = TICK_SIZE});
}
