#include "plots/triangle.h"

#include "plots/label.h"

#include <math.h>
#include <stdio.h>

enum { DIVISIONS = 5, MARGIN = (TRIANGLE_PANEL_WIDTH - TRIANGLE_SIDE) / 2, BASE = 212 };

static const Point corner[3] = {{MARGIN, BASE},
                                {MARGIN + TRIANGLE_SIDE / 2.0, BASE - TRIANGLE_SIDE * 0.8660254},
                                {MARGIN + TRIANGLE_SIDE, BASE}};

Point triangle_point(Alpha alpha) {
    return (Point){alpha.a1 * corner[0].x + alpha.a2 * corner[1].x + alpha.a3 * corner[2].x,
                   alpha.a1 * corner[0].y + alpha.a2 * corner[1].y + alpha.a3 * corner[2].y};
}

/* Where weight k is `value`, on the side that joins its corner to the one `step` further round. */
static Point on_side(int k, int step, double value) {
    Point from = corner[(k + step) % 3], to = corner[k];
    return (Point){from.x + value * (to.x - from.x), from.y + value * (to.y - from.y)};
}

/* `distance` beyond the triangle, along the grid line on which weight k is `value`. */
static Point beyond(int k, double value, double distance) {
    Point at = on_side(k, 1, value), near = corner[(k + 1) % 3], far = corner[(k + 2) % 3];
    double share = distance / TRIANGLE_SIDE;
    return (Point){at.x + share * (near.x - far.x), at.y + share * (near.y - far.y)};
}

void draw_triangle_grid(cairo_t *cairo, Colour colour, double width) {
    for (int k = 0; k < 3; k++) {
        for (int tick = 1; tick < DIVISIONS; tick++) {
            double value = (double)tick / DIVISIONS;
            add_line(cairo, on_side(k, 1, value), on_side(k, 2, value));
        }
    }
    stroke(cairo, colour, width);
}

static void draw_scale(cairo_t *cairo, int k) {
    static const char *const name[] = {"α₁", "α₂", "α₃"};
    static const Point tick_offset[] = {{-8.5, -6.5}, {12, 0}, {-3.5, 9}};
    static const Point name_offset[] = {{-26, -13}, {28, -13}, {0, 21}};
    for (int tick = 1; tick < DIVISIONS; tick++) {
        double value = (double)tick / DIVISIONS;
        Point at = on_side(k, 1, value);
        add_line(cairo, at, beyond(k, value, 4));
        stroke(cairo, INK, 0.5);
        char text[16];
        snprintf(text, sizeof text, "%g", value);
        draw_label(cairo, text, (Point){at.x + tick_offset[k].x, at.y + tick_offset[k].y},
                   (LabelStyle){.size = TICK_SIZE});
    }
    Point middle = on_side(k, 1, 0.5);
    draw_label(cairo, name[k], (Point){middle.x + name_offset[k].x, middle.y + name_offset[k].y},
               (LabelStyle){.size = TITLE_SIZE});
}

/* Two lines, the first at `at`. */
static void name_corner(cairo_t *cairo, const char *first, const char *second, Point at,
                        Alignment alignment) {
    LabelStyle style = {.size = TEXT_SIZE, .alignment = alignment};
    draw_label(cairo, first, at, style);
    draw_label(cairo, second, (Point){at.x, at.y + 10}, style);
}

void draw_triangle_axes(cairo_t *cairo) {
    for (int k = 0; k < 3; k++)
        add_line(cairo, corner[k], corner[(k + 1) % 3]);
    stroke(cairo, INK, 0.75);
    for (int k = 0; k < 3; k++)
        draw_scale(cairo, k);
    name_corner(cairo, "α₁ = 1", "benign nodes lost", (Point){corner[0].x - 13, BASE + 12},
                STARTING);
    name_corner(cairo, "α₂ = 1", "benign links cut", (Point){corner[1].x, corner[1].y - 19},
                CENTRED);
    name_corner(cairo, "α₃ = 1", "malicious links left", (Point){corner[2].x + 13, BASE + 12},
                ENDING);
}
