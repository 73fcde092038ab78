#include "plots/cells.h"

#include "plots/figure.h"
#include "plots/label.h"
#include "plots/square.h"

#include <math.h>

enum { SIDE = 110, LEFT = 38, TOP = 30, COLUMN_STEP = SIDE + 30, ROW_STEP = SIDE + 46 };

static const Marker markers[CELL_SERIES] = {{CIRCLE, 3.2, BLUE, WHITE},
                                            {TRIANGLE, 3.6, ORANGE, WHITE}};

typedef struct {
    const CellFigure *cells;
    Scale scale;
    double width, height;
} CellLayout;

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

/* One scale that holds every positive loss. False if some loss is not finite. */
static bool choose_scale(const CellFigure *cells, Scale *scale) {
    double least = INFINITY, most = 0;
    for (int p = 0; p < cells->rows * cells->columns; p++)
        for (int k = 0; k < CELL_SERIES * CELLS_IN_SERIES; k++) {
            double printed = cells->panel[p].printed[k / CELLS_IN_SERIES][k % CELLS_IN_SERIES];
            double ours = cells->panel[p].ours[k / CELLS_IN_SERIES][k % CELLS_IN_SERIES];
            if (!isfinite(printed + ours))
                return false;
            most = fmax(most, fmax(printed, ours));
            if (fmin(printed, ours) > 0)
                least = fmin(least, fmin(printed, ours));
        }
    if (isinf(least))
        least = most = 1;
    *scale = (Scale){.warp = log, .low = least / 1.2, .high = most * 1.2};
    choose_ticks(scale);
    return true;
}

static void draw_panel(cairo_t *cairo, const CellLayout *layout, int row, int column) {
    const CellPanel *panel = &layout->cells->panel[row * layout->cells->columns + column];
    Square square = {&layout->scale, LEFT + column * COLUMN_STEP, TOP + row * ROW_STEP, SIDE};
    draw_square(cairo, &square, row + 1 == layout->cells->rows ? "printed loss" : NULL,
                column == 0 ? "our loss" : NULL);
    for (int series = 0; series < CELL_SERIES; series++)
        for (int k = 0; k < CELLS_IN_SERIES; k++)
            draw_marker(cairo, &markers[series],
                        square_point(&square, panel->printed[series][k], panel->ours[series][k]));
    draw_heading(cairo, panel->title, panel->subtitle,
                 (Point){square.left + SIDE / 2.0, square.top - 20}, SIDE + 20);
}

static void draw_panels(cairo_t *cairo, const void *content) {
    const CellLayout *layout = content;
    const CellFigure *cells = layout->cells;
    for (int k = 0; k < cells->rows * cells->columns; k++)
        draw_panel(cairo, layout, k / cells->columns, k % cells->columns);
    const LegendEntry key[CELL_SERIES] = {{markers[0], cells->series[0]},
                                          {markers[1], cells->series[1]}};
    draw_legend(cairo, CELL_SERIES, key, (Point){layout->width / 2, layout->height - 10},
                layout->width - 8);
}

mint_status plot_cell_figure(const char *prefix, const CellFigure *cells, mint_error *error) {
    CellLayout layout = {cells, .width = LEFT + (cells->columns - 1) * COLUMN_STEP + SIDE + 14,
                         .height = TOP + (cells->rows - 1) * ROW_STEP + SIDE + 46};
    if (!choose_scale(cells, &layout.scale))
        return FAIL(error, MINT_BAD_INPUT, "%s: a cell has no finite loss", prefix);
    return figure_save(&(Figure){layout.width, layout.height, draw_panels, &layout}, prefix, error);
}
