/* Observed against predicted probability, in percent. The axes follow arcsin sqrt(p), which spreads
 * out the bins near 0 and 1 and gives a share about the same sampling error everywhere. */
#include "core/memory.h"
#include "plots/figure.h"
#include "plots/label.h"
#include "plots/plots.h"
#include "plots/square.h"

#include <math.h>
#include <string.h>

enum { SIDE = 180, LEFT = 38, TOP = 20, PANEL_WIDTH = LEFT + SIDE + 14, HEIGHT = TOP + SIDE + 58 };

static const double MARKER_SIZE = 2.4;

static double arcsine_root(double percent) {
    return asin(sqrt(percent / 100));
}

typedef struct {
    int bins;
    const CalibrationBin *bin;
    Groups data, models;
} Calibration;

static Point point_of(const Square *square, const CalibrationBin *bin, double observed) {
    return square_point(square, 100 * bin->predicted, 100 * observed);
}

/* The lower (side -1) or upper (side 1) end of Wilson's 95% interval for the observed share. */
static double wilson(const CalibrationBin *bin, int side) {
    double p = bin->observed, k = 1.96 * 1.96 / bin->rows;
    return (p + k / 2 + side * sqrt(k * p * (1 - p) + k * k / 4)) / (1 + k);
}

static bool belongs(const CalibrationBin *bin, const char *data, const char *model) {
    return bin->rows > 0 && strcmp(bin->data, data) == 0 && strcmp(bin->model, model) == 0;
}

static void draw_curve(cairo_t *cairo, const Calibration *calibration, const Square *square,
                       const char *data, int model) {
    const char *name = calibration->models.name[model];
    const CalibrationBin *first = calibration->bin, *end = first + calibration->bins;
    Marker marker = series_marker(model, MARKER_SIZE);
    for (const CalibrationBin *bin = first; bin < end; bin++) {
        if (belongs(bin, data, name)) {
            Point at = point_of(square, bin, bin->observed);
            cairo_line_to(cairo, at.x, at.y);
        }
    }
    stroke(cairo, marker.fill, 0.7);
    for (const CalibrationBin *bin = first; bin < end; bin++) {
        if (belongs(bin, data, name)) {
            add_line(cairo, point_of(square, bin, wilson(bin, -1)),
                     point_of(square, bin, wilson(bin, 1)));
            stroke(cairo, marker.fill, 0.5);
            draw_marker(cairo, &marker, point_of(square, bin, bin->observed));
        }
    }
}

/* The first scale that holds the data set's bins: a rare class would fill only a corner of 0-100.
 */
static const Scale *choose_scale(const Calibration *calibration, const char *data) {
    static const Scale scales[] = {{arcsine_root, 0, 25, 8, {0, 1, 2, 5, 10, 15, 20, 25}},
                                   {arcsine_root, 0, 50, 8, {0, 1, 5, 10, 20, 30, 40, 50}},
                                   {arcsine_root, 0, 100, 9, {0, 1, 5, 10, 25, 50, 75, 90, 100}}};
    const Scale *scale = scales;
    for (int i = 0; i < calibration->bins; i++) {
        const CalibrationBin *bin = &calibration->bin[i];
        if (bin->rows <= 0 || strcmp(bin->data, data) != 0)
            continue;
        while (scale->high < 100 && scale->high < 100 * fmax(bin->predicted, wilson(bin, 1)))
            scale++;
    }
    return scale;
}

static void draw_calibration(cairo_t *cairo, const void *content) {
    const Calibration *calibration = content;
    for (int panel = 0; panel < calibration->data.count; panel++) {
        const char *data = calibration->data.name[panel];
        Square square = {choose_scale(calibration, data), LEFT + panel * PANEL_WIDTH, TOP, SIDE};
        draw_heading(cairo, data, NULL, (Point){square.left + SIDE / 2.0, 10}, SIDE);
        draw_square(cairo, &square, "mean predicted probability (%)",
                    "observed share malicious (%)");
        for (int model = 0; model < calibration->models.count; model++)
            draw_curve(cairo, calibration, &square, data, model);
    }
    LegendEntry entry[MAX_GROUPS];
    for (int model = 0; model < calibration->models.count; model++)
        entry[model] =
            (LegendEntry){series_marker(model, MARKER_SIZE), calibration->models.name[model]};
    double width = calibration->data.count * PANEL_WIDTH, middle = (width + LEFT - 14) / 2;
    draw_legend(cairo, calibration->models.count, entry, (Point){middle, HEIGHT - 22},
                width - LEFT);
    draw_label(cairo, "Arcsine axes; bars are 95% binomial intervals.", (Point){middle, HEIGHT - 9},
               (LabelStyle){.size = TICK_SIZE});
}

static bool is_probability(double value) {
    return value >= 0 && value <= 1;
}

mint_status plot_calibration(const char *prefix, int bins, const CalibrationBin *bin,
                             mint_error *error) {
    if (bins < 1)
        return FAIL(error, MINT_BAD_INPUT, "%s: there is no bin to draw", prefix);
    Calibration calibration = {.bins = bins, .bin = bin};
    for (int i = 0; i < bins; i++) {
        if (bin[i].rows > 0 &&
            !(is_probability(bin[i].predicted) && is_probability(bin[i].observed)))
            return FAIL(error, MINT_BAD_INPUT, "%s: bin %d is not within [0, 1]", prefix, i + 1);
        if (!groups_add(&calibration.data, bin[i].data) ||
            !groups_add(&calibration.models, bin[i].model))
            return FAIL(error, MINT_BAD_INPUT, "%s: more than %d data sets or models", prefix,
                        MAX_GROUPS);
    }
    Figure figure = {calibration.data.count * PANEL_WIDTH, HEIGHT, draw_calibration, &calibration};
    return figure_save(&figure, prefix, error);
}
