#include "plots/colour_bar.h"

#include "core/memory.h"
#include "plots/label.h"

#include <math.h>
#include <stdio.h>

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

/* After the viridis scale. */
static const Ramp removal = {{0xe5e419, 0x7ad151, 0x22a884, 0x2a788e, 0x414487, 0x440154}};

int removal_level(double share) {
    return ramp_level(sqrt(fmax(share, 0)));
}

Colour removal_colour(int level) {
    return ramp_colour(&removal, level);
}

void draw_removal_key(cairo_t *cairo, Point top) {
    Point left = {top.x - BAR_LENGTH / 2.0, top.y + 4};
    draw_colour_bar(cairo, &removal, left, BAR_LENGTH);
    const int percent[] = {0, 1, 5, 10, 25, 50, 75, 100};
    for (int k = 0; k < COUNT_OF(percent); k++) {
        char text[16];
        snprintf(text, sizeof text, "%d", percent[k]);
        draw_bar_tick(cairo, (Point){left.x + BAR_LENGTH * sqrt(percent[k] / 100.0), left.y}, text);
    }
    draw_label(cairo, "nodes removed (%, square-root scale)", (Point){top.x, top.y + 29},
               (LabelStyle){.size = TEXT_SIZE});
}
