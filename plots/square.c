#include "plots/square.h"

#include "plots/label.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static double share_of(const Scale *scale, double value) {
    double start = scale->warp(scale->low), end = scale->warp(scale->high);
    return (scale->warp(fmin(fmax(value, scale->low), scale->high)) - start) / (end - start);
}

Point square_point(const Square *square, double x, double y) {
    return (Point){square->left + square->side * share_of(square->scale, x),
                   square->top + square->side * (1 - share_of(square->scale, y))};
}

static void draw_ticks(cairo_t *cairo, const Square *square, double value) {
    Point at = square_point(square, value, value);
    double left = square->left, bottom = square->top + square->side;
    add_line(cairo, (Point){at.x, square->top}, (Point){at.x, bottom});
    add_line(cairo, (Point){left, at.y}, (Point){left + square->side, at.y});
    stroke(cairo, GRID_GREY, 0.4);
    add_line(cairo, (Point){at.x, bottom}, (Point){at.x, bottom + 2.5});
    add_line(cairo, (Point){left, at.y}, (Point){left - 2.5, at.y});
    stroke(cairo, INK, 0.5);
    char text[32];
    snprintf(text, sizeof text, "%g", value);
    draw_label(cairo, text, (Point){at.x, bottom + 8}, (LabelStyle){.size = TICK_SIZE});
    draw_label(cairo, text, (Point){left - 4.5, at.y},
               (LabelStyle){.size = TICK_SIZE, .alignment = ENDING, .max_width = 18});
}

void draw_square(cairo_t *cairo, const Square *square, const char *x_name, const char *y_name) {
    double left = square->left, top = square->top, side = square->side;
    for (int k = 0; k < square->scale->ticks; k++)
        draw_ticks(cairo, square, square->scale->tick[k]);
    add_line(cairo, (Point){left, top + side}, (Point){left + side, top});
    cairo_set_dash(cairo, (const double[]){2.5, 2.5}, 2, 0);
    stroke(cairo, GREY, 0.6);
    cairo_set_dash(cairo, NULL, 0, 0);
    cairo_rectangle(cairo, left, top, side, side);
    stroke(cairo, INK, 0.75);
    draw_label(cairo, x_name, (Point){left + side / 2, top + side + 20},
               (LabelStyle){.size = TEXT_SIZE});
    draw_label(cairo, y_name, (Point){left - 28, top + side / 2},
               (LabelStyle){.size = TEXT_SIZE, .angle = -M_PI / 2});
}

bool groups_add(Groups *groups, const char *name) {
    for (int k = 0; k < groups->count; k++)
        if (strcmp(groups->name[k], name) == 0)
            return true;
    if (groups->count == MAX_GROUPS)
        return false;
    groups->name[groups->count++] = name;
    return true;
}
