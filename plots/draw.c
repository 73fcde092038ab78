#include "plots/draw.h"

#include "plots/figure.h"

#include <math.h>

static const double outline_width = 0.45;

void use_colour(cairo_t *cairo, Colour colour) {
    cairo_set_source_rgb(cairo, (colour >> 16) / 255.0, (colour >> 8 & 255) / 255.0,
                         (colour & 255) / 255.0);
}

void stroke(cairo_t *cairo, Colour colour, double width) {
    use_colour(cairo, colour);
    cairo_set_line_width(cairo, width);
    cairo_stroke(cairo);
}

void add_line(cairo_t *cairo, Point from, Point to) {
    cairo_move_to(cairo, from.x, from.y);
    cairo_line_to(cairo, to.x, to.y);
}

/* On the PNG's grid every dot has the same pixels, which compress well, and short coordinates. */
static double snap(double coordinate) {
    return round(coordinate * PIXELS_PER_POINT) / PIXELS_PER_POINT;
}

/* A regular polygon whose first corner lies `turn` clockwise from straight up. */
static void add_polygon(cairo_t *cairo, Point centre, double radius, int corners, double turn) {
    cairo_new_sub_path(cairo);
    for (int k = 0; k < corners; k++) {
        double angle = turn + 2 * M_PI * k / corners;
        cairo_line_to(cairo, centre.x + snap(radius * sin(angle)),
                      centre.y - snap(radius * cos(angle)));
    }
    cairo_close_path(cairo);
}

Marker series_marker(int k, double size) {
    static const MarkerShape shape[] = {CIRCLE, TRIANGLE, SQUARE, DIAMOND};
    static const Colour colour[] = {BLUE, ORANGE, GREEN, PINK};
    return (Marker){shape[k % 4], size, colour[k % 4], colour[k % 4]};
}

void add_marker(cairo_t *cairo, const Marker *marker, Point at) {
    double radius = marker->size / 2;
    Point snapped = {snap(at.x), snap(at.y)};
    switch (marker->shape) {
    case DOT: /* a line of no length: its round caps are the dot */
        add_line(cairo, snapped, snapped);
        break;
    case CIRCLE:
        cairo_new_sub_path(cairo);
        cairo_arc(cairo, snapped.x, snapped.y, radius, 0, 2 * M_PI);
        break;
    case TRIANGLE:
        add_polygon(cairo, snapped, 1.4 * radius, 3, 0);
        break;
    case SQUARE:
    case DIAMOND:
        add_polygon(cairo, snapped, 1.25 * radius, 4, marker->shape == SQUARE ? M_PI / 4 : 0);
        break;
    }
}

void paint_markers(cairo_t *cairo, const Marker *marker) {
    if (marker->shape == DOT) {
        stroke(cairo, marker->fill, marker->size);
        return;
    }
    /* The fill hides the stroke's inner half, and any outline within a cluster. */
    use_colour(cairo, marker->outline);
    cairo_set_line_width(cairo, 2 * outline_width);
    cairo_stroke_preserve(cairo);
    use_colour(cairo, marker->fill);
    cairo_fill(cairo);
}

void draw_marker(cairo_t *cairo, const Marker *marker, Point at) {
    add_marker(cairo, marker, at);
    paint_markers(cairo, marker);
}
