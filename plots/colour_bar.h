/* Colour scales. A value is first given one of RAMP_LEVELS levels, so that all the markers of a
 * level can be painted at once. */
#ifndef MINT_PLOTS_COLOUR_BAR_H
#define MINT_PLOTS_COLOUR_BAR_H

#include "plots/draw.h"

enum { RAMP_LEVELS = 40, RAMP_STOPS = 6, BAR_HEIGHT = 6, BAR_LENGTH = 160 };

/* Evenly spaced colours, from light to dark, so that they also read in grey. */
typedef struct {
    Colour stop[RAMP_STOPS];
} Ramp;

/* `share` is clamped to [0, 1]. */
int ramp_level(double share);
Colour ramp_colour(const Ramp *ramp, int level);

/* A framed bar whose top edge starts at `from`, with level 0. A negative length runs leftwards. */
void draw_colour_bar(cairo_t *cairo, const Ramp *ramp, Point from, double length);

/* A labelled tick beneath a bar, at a point of its top edge. */
void draw_bar_tick(cairo_t *cairo, Point at, const char *text);

/* The scale of the decision maps, for the share of nodes removed. It goes by the square root, as a
 * share that is not near 1 is mostly small. */
int removal_level(double share);
Colour removal_colour(int level);

enum { REMOVAL_KEY_HEIGHT = 39 };
void draw_removal_key(cairo_t *cairo, Point top);

#endif
