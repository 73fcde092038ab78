/* One drawing, saved in three formats. Lengths are in points, and y grows downwards. */
#ifndef MINT_PLOTS_FIGURE_H
#define MINT_PLOTS_FIGURE_H

#include "core/error.h"

#include <cairo.h>

enum { PIXELS_PER_POINT = 4 }; /* of the PNG: 288 per inch */

typedef struct {
    double width, height;
    /* Called once a format, on a white page. cairo remembers errors, so it need not check any. */
    void (*draw)(cairo_t *cairo, const void *content);
    const void *content;
} Figure;

/* Writes PREFIX.png, PREFIX.svg and PREFIX.pdf. */
mint_status figure_save(const Figure *figure, const char *prefix, mint_error *error);

#endif
