/* Square panels that compare two quantities on one scale, so that agreement is the diagonal. */
#ifndef MINT_PLOTS_SQUARE_H
#define MINT_PLOTS_SQUARE_H

#include "plots/draw.h"

#include <stdbool.h>

enum { SCALE_MAX_TICKS = 12 };

typedef struct {
    double (*warp)(double value); /* rising; distances on the page are its differences */
    double low, high;
    int ticks;
    double tick[SCALE_MAX_TICKS];
} Scale;

typedef struct {
    const Scale *scale;
    double left, top, side;
} Square;

/* Values beyond the scale come to lie on the frame. */
Point square_point(const Square *square, double x, double y);

/* The grid, the diagonal, and the frame with its ticks. An axis whose name is NULL is unnamed. */
void draw_square(cairo_t *cairo, const Square *square, const char *x_name, const char *y_name);

enum { MAX_GROUPS = 16 };

/* Distinct names in order of appearance: the panels or curves into which rows fall. */
typedef struct {
    int count;
    const char *name[MAX_GROUPS]; /* borrowed */
} Groups;

/* False when the name is new and there are MAX_GROUPS already. */
bool groups_add(Groups *groups, const char *name);

#endif
