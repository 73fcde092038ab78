/* The simplex as a triangle: alpha1 = 1 on the left, alpha2 = 1 on top, alpha3 = 1 on the right.
 * Coordinates are those of one panel, which leaves room for a heading above. */
#ifndef MINT_PLOTS_TRIANGLE_H
#define MINT_PLOTS_TRIANGLE_H

#include "core/alpha.h"
#include "plots/draw.h"

enum { TRIANGLE_SIDE = 176, TRIANGLE_PANEL_WIDTH = 220, TRIANGLE_PANEL_HEIGHT = 244 };

Point triangle_point(Alpha alpha);

void draw_triangle_grid(cairo_t *cairo, Colour colour, double width);

/* The outline, the ticks and the labels. */
void draw_triangle_axes(cairo_t *cairo);

#endif
