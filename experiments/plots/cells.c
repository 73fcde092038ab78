/* Our cells against the paper's, on logarithmic axes: a row of panels for each data set, a column
 * for each method. */
#include "core/memory.h"
#include "experiments/plots/figure.h"
#include "experiments/plots/label.h"
#include "experiments/plots/plots.h"
#include "experiments/plots/square.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { SIDE = 120, LEFT = 38, TOP = 30, COLUMN_STEP = SIDE + 28, ROW_STEP = SIDE + 48 };

typedef enum { WITHIN, OUTSIDE, NO_INTERVAL, VERDICTS } Verdict;

static const LegendEntry key[VERDICTS] = {
    [WITHIN] = {{CIRCLE, 3, BLUE, WHITE}, "paper within our 95% interval"},
    [OUTSIDE] = {{TRIANGLE, 3.4, RED, WHITE}, "outside"},
    [NO_INTERVAL] = {{SQUARE, 2.8, WHITE, INK}, "no interval"}};
static const Colour interval_colour[VERDICTS] = {[WITHIN] = LIGHT_BLUE, [OUTSIDE] = 0xee9a93};

typedef struct {
    int cells;
    const PlottedCell *cell;
    Groups data, methods;
    Scale scale;
    double width, height;
} Comparison;

static Verdict verdict_of(const PlottedCell *cell) {
    if (isnan(cell->low) || isnan(cell->high))
        return NO_INTERVAL;
    return cell->outside ? OUTSIDE : WITHIN;
}

/* Ticks at 1, 2 and 5 times the powers of ten; fewer over a wide range, where they would touch. */
static void choose_ticks(Scale *scale) {
    double decades = log10(scale->high) - log10(scale->low);
    const double factor[] = {1, decades < 2.2 ? 2 : 3, 5};
    int factors = decades < 2.2 ? 3 : decades < 3.2 ? 2 : 1, step = (int)ceil(decades / 5);
    for (int power = (int)floor(log10(scale->low)); power <= log10(scale->high); power += step) {
        for (int k = 0; k < factors; k++) {
            double value = factor[k] * pow(10, power);
            if (value >= scale->low && value <= scale->high && scale->ticks < SCALE_MAX_TICKS)
                scale->tick[scale->ticks++] = value;
        }
    }
}

/* Holds every positive loss. Intervals may run off it: they can be huge, or reach below 0. */
static Scale choose_scale(int cells, const PlottedCell *cell) {
    double least = INFINITY, most = 0;
    for (int i = 0; i < cells; i++) {
        const double value[] = {cell[i].paper, cell[i].mean};
        for (int k = 0; k < COUNT_OF(value); k++) {
            if (value[k] > 0) {
                least = fmin(least, value[k]);
                most = fmax(most, value[k]);
            }
        }
    }
    if (most == 0)
        least = most = 1;
    Scale scale = {.warp = log, .low = least / 1.5, .high = most * 1.5};
    choose_ticks(&scale);
    return scale;
}

/* `back` is +1 for an arrow that points up, and -1 for one that points down. */
static void add_arrowhead(cairo_t *cairo, Point tip, double back) {
    add_line(cairo, tip, (Point){tip.x - 1.5, tip.y + 3.5 * back});
    add_line(cairo, tip, (Point){tip.x + 1.5, tip.y + 3.5 * back});
}

static void draw_interval(cairo_t *cairo, const Square *square, const PlottedCell *cell) {
    Point low = square_point(square, cell->paper, cell->low);
    Point high = square_point(square, cell->paper, cell->high);
    add_line(cairo, low, high);
    if (cell->low < square->scale->low)
        add_arrowhead(cairo, low, -1);
    if (cell->high > square->scale->high)
        add_arrowhead(cairo, high, 1);
    stroke(cairo, interval_colour[verdict_of(cell)], 0.7);
}

static bool belongs(const PlottedCell *cell, const char *data, const char *method) {
    return strcmp(cell->data, data) == 0 && strcmp(cell->method, method) == 0;
}

static void draw_panel(cairo_t *cairo, const Comparison *comparison, int row, int column) {
    const char *data = comparison->data.name[row], *method = comparison->methods.name[column];
    const PlottedCell *first = comparison->cell, *end = first + comparison->cells;
    Square square = {&comparison->scale, LEFT + column * COLUMN_STEP, TOP + row * ROW_STEP, SIDE};
    draw_square(cairo, &square,
                row + 1 == comparison->data.count ? "the paper’s loss (log scale)" : NULL,
                column == 0 ? "our mean loss (log scale)" : NULL);
    int count[VERDICTS] = {0};
    for (const PlottedCell *cell = first; cell < end; cell++) {
        if (belongs(cell, data, method) && verdict_of(cell) != NO_INTERVAL) {
            count[verdict_of(cell)]++;
            draw_interval(cairo, &square, cell);
        }
    }
    for (const PlottedCell *cell = first; cell < end; cell++)
        if (belongs(cell, data, method))
            draw_marker(cairo, &key[verdict_of(cell)].marker,
                        square_point(&square, cell->paper, cell->mean));

    char title[512], tally[64] = "no intervals";
    snprintf(title, sizeof title, "%s, %s", data, method);
    if (count[WITHIN] + count[OUTSIDE] > 0)
        snprintf(tally, sizeof tally, "%d of %d within", count[WITHIN],
                 count[WITHIN] + count[OUTSIDE]);
    draw_heading(cairo, title, tally, (Point){square.left + SIDE / 2.0, square.top - 20},
                 SIDE + 16);
}

static void draw_comparison(cairo_t *cairo, const void *content) {
    const Comparison *comparison = content;
    for (int row = 0; row < comparison->data.count; row++)
        for (int column = 0; column < comparison->methods.count; column++)
            draw_panel(cairo, comparison, row, column);
    bool occurs[VERDICTS] = {false};
    for (int i = 0; i < comparison->cells; i++)
        occurs[verdict_of(&comparison->cell[i])] = true;
    int first = occurs[WITHIN] || occurs[OUTSIDE] ? WITHIN : NO_INTERVAL;
    int last = occurs[NO_INTERVAL] ? NO_INTERVAL : OUTSIDE;
    draw_legend(cairo, last - first + 1, key + first,
                (Point){comparison->width / 2, comparison->height - 10}, comparison->width - 8);
}

mint_status plot_cells(const char *prefix, int cells, const PlottedCell *cell, mint_error *error) {
    if (cells < 1)
        return FAIL(error, MINT_BAD_INPUT, "%s: there is no cell to draw", prefix);
    Comparison comparison = {.cells = cells, .cell = cell};
    for (int i = 0; i < cells; i++) {
        if (!isfinite(cell[i].paper) || !isfinite(cell[i].mean))
            return FAIL(error, MINT_BAD_INPUT, "%s: cell %d has no finite loss", prefix, i + 1);
        if (!groups_add(&comparison.data, cell[i].data) ||
            !groups_add(&comparison.methods, cell[i].method))
            return FAIL(error, MINT_BAD_INPUT, "%s: more than %d data sets or methods", prefix,
                        MAX_GROUPS);
    }
    comparison.scale = choose_scale(cells, cell);
    comparison.width = LEFT + (comparison.methods.count - 1) * COLUMN_STEP + SIDE + 12;
    comparison.height = TOP + (comparison.data.count - 1) * ROW_STEP + SIDE + 46;
    Figure figure = {comparison.width, comparison.height, draw_comparison, &comparison};
    return figure_save(&figure, prefix, error);
}
