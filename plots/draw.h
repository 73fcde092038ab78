/* Lines and markers, in the colours that all figures share. */
#ifndef MINT_PLOTS_DRAW_H
#define MINT_PLOTS_DRAW_H

#include <cairo.h>

typedef struct {
    double x, y;
} Point;

/* 0xRRGGBB. The hues stay apart under the common kinds of colour blindness. */
typedef int Colour;
enum {
    WHITE = 0xffffff,
    INK = 0x1a1a1a,
    GREY = 0x777777,
    GRID_GREY = 0xdddddd,
    BLUE = 0x0072b2,
    LIGHT_BLUE = 0x7ab8e0,
    RED = 0xd7191c,
    DARK_RED = 0x4d0000,
    ORANGE = 0xe69f00,
    GREEN = 0x009e73,
    PINK = 0xcc79a7
};

void use_colour(cairo_t *cairo, Colour colour);

/* Strokes the current path. */
void stroke(cairo_t *cairo, Colour colour, double width);
void add_line(cairo_t *cairo, Point from, Point to);

/* A DOT has no outline, and takes a tenth of a CIRCLE's bytes in the SVG. */
typedef enum { DOT, CIRCLE, TRIANGLE, SQUARE, DIAMOND } MarkerShape;

enum { KEY_MARKER_SIZE = 5 }; /* in a map's legend */

typedef struct {
    MarkerShape shape;
    double size; /* the diameter of a circle that looks as large */
    Colour fill, outline;
} Marker;

/* The marker of series k of a chart. They repeat after four. */
Marker series_marker(int k, double size);

/* Add any number of one marker to the path, then paint them at once: that keeps files small. */
void add_marker(cairo_t *cairo, const Marker *marker, Point at);
void paint_markers(cairo_t *cairo, const Marker *marker);

/* Both steps, for a single marker. */
void draw_marker(cairo_t *cairo, const Marker *marker, Point at);

#endif
