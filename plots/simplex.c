/* Dotted maps over the simplex. Each kind sorts its points into layers, one marker to a layer, and
 * the layers are painted in order. The rare outcome has the last ones, and triangles for dots. */
#include "core/memory.h"
#include "plots/colour_bar.h"
#include "plots/figure.h"
#include "plots/label.h"
#include "plots/plots.h"
#include "plots/triangle.h"

#include <math.h>
#include <stdio.h>

enum { TIE_GREY = 0xa39e93 };

/* After ColorBrewer's scales. */
static const Ramp gain = {{0xb9dcf2, 0x7dbbe3, 0x4595cc, 0x206cb0, 0x10458c, 0x081d58}};
static const Ramp shortfall = {{0xf4694c, 0xe5462f, 0xd0261a, 0xb40b0a, 0x920000, 0x670000}};

static Marker dot(Colour fill) {
    return (Marker){DOT, KEY_MARKER_SIZE, fill, fill};
}

static Marker triangle(Colour fill) {
    return (Marker){TRIANGLE, KEY_MARKER_SIZE, fill, DARK_RED};
}

/* ---- Integrality ---- */

static bool is_fractional(double value) {
    return value < 0.5;
}

static int integrality_layer(double value) {
    return is_fractional(value);
}

static Marker integrality_marker(int layer) {
    return layer == 0 ? dot(LIGHT_BLUE) : triangle(RED);
}

static void draw_integrality_key(cairo_t *cairo, Point top) {
    const LegendEntry entry[] = {{integrality_marker(0), "integral"},
                                 {integrality_marker(1), "fractional"}};
    draw_legend(cairo, COUNT_OF(entry), entry, (Point){top.x, top.y + 7}, TRIANGLE_PANEL_WIDTH);
}

/* ---- Decision ---- */

static bool removes_nearly_all(double value) {
    return value >= NEARLY_ALL;
}

static Marker decision_marker(int layer) {
    return dot(removal_colour(layer));
}

/* ---- Difference: ties, then MINT-LP's wins, then the threshold's ---- */

enum { TIES = 0, FIRST_GAIN = 1, FIRST_SHORTFALL = FIRST_GAIN + RAMP_LEVELS };

static bool threshold_wins(double value) {
    return value < -TIED_DIFFERENCE;
}

static int difference_layer(double value) {
    if (threshold_wins(value))
        return FIRST_SHORTFALL + ramp_level(-value);
    return value > TIED_DIFFERENCE ? FIRST_GAIN + ramp_level(value) : TIES;
}

static Marker difference_marker(int layer) {
    if (layer >= FIRST_SHORTFALL)
        return triangle(ramp_colour(&shortfall, layer - FIRST_SHORTFALL));
    return dot(layer == TIES ? TIE_GREY : ramp_colour(&gain, layer - FIRST_GAIN));
}

static void draw_difference_key(cairo_t *cairo, Point top) {
    const LegendEntry entry[] = {{difference_marker(difference_layer(-0.1)), "threshold wins"},
                                 {difference_marker(TIES), "tie"},
                                 {difference_marker(difference_layer(0.5)), "MINT-LP wins"}};
    draw_legend(cairo, COUNT_OF(entry), entry, (Point){top.x, top.y + 7}, TRIANGLE_PANEL_WIDTH);
    Point zero = {top.x, top.y + 16};
    draw_colour_bar(cairo, &shortfall, zero, -BAR_LENGTH / 2.0);
    draw_colour_bar(cairo, &gain, zero, BAR_LENGTH / 2.0);
    const char *const tick[] = {"−1", "−0.5", "0", "0.5", "1"};
    for (int k = 0; k < COUNT_OF(tick); k++)
        draw_bar_tick(cairo, (Point){zero.x + (k - 2) * BAR_LENGTH / 4.0, zero.y}, tick[k]);
    draw_label(cairo, "threshold loss − MINT-LP loss, normalised", (Point){top.x, top.y + 41},
               (LabelStyle){.size = TEXT_SIZE});
}

/* ---- What the kinds share ---- */

typedef struct {
    bool (*is_counted)(double value);
    const char *counted; /* what the heading calls those points */
    int layers;
    int (*layer_of)(double value);
    Marker (*marker_of)(int layer);
    void (*draw_key)(cairo_t *cairo, Point top);
    double key_height;
} MapStyle;

static const MapStyle styles[] = {
    [PLOT_INTEGRALITY] = {is_fractional, "fractional", 2, integrality_layer, integrality_marker,
                          draw_integrality_key, 18},
    [PLOT_DECISION] = {removes_nearly_all, "≥95% removed", RAMP_LEVELS, removal_level,
                       decision_marker, draw_removal_key, REMOVAL_KEY_HEIGHT},
    [PLOT_DIFFERENCE] = {threshold_wins, "threshold wins", FIRST_SHORTFALL + RAMP_LEVELS,
                         difference_layer, difference_marker, draw_difference_key, 51},
};

typedef struct {
    SimplexPlot kind;
    int panels;
    const SimplexPanel *panel;
} DottedFigure;

static int count_points(SimplexPlot kind, const SimplexPanel *panel) {
    int count = 0;
    for (int i = 0; i < panel->points; i++)
        count += styles[kind].is_counted(panel->value[i]);
    return count;
}

const char *simplex_counted(SimplexPlot kind) {
    return styles[kind].counted;
}

SimplexSummary simplex_summary(SimplexPlot kind, const SimplexPanel *panel) {
    SimplexSummary summary;
    int count = count_points(kind, panel);
    double percent = count ? 100.0 * count / panel->points : 0;
    snprintf(summary.text, sizeof summary.text, "%s at %d of %d alphas (%.*g%%)",
             styles[kind].counted, count, panel->points, percent < 10 ? 2 : 3, percent);
    return summary;
}

/* The size at which `count` markers would add up to `cover` times the triangle's area. */
static double size_to_cover(double cover, int count) {
    return TRIANGLE_SIDE * sqrt(cover * sqrt(3) / M_PI / fmax(count, 1));
}

/* Paints the layers whose marker has the shape. */
static void draw_points(cairo_t *cairo, const MapStyle *style, const SimplexPanel *panel,
                        MarkerShape shape, double size) {
    for (int layer = 0; layer < style->layers; layer++) {
        Marker marker = style->marker_of(layer);
        if (marker.shape != shape)
            continue;
        marker.size = size;
        for (int i = 0; i < panel->points; i++)
            if (style->layer_of(panel->value[i]) == layer)
                add_marker(cairo, &marker, triangle_point(panel->alpha[i]));
        if (cairo_has_current_point(cairo))
            paint_markers(cairo, &marker);
    }
}

static void draw_panel(cairo_t *cairo, SimplexPlot kind, const SimplexPanel *panel) {
    double dot_size = fmin(fmax(size_to_cover(1.1, panel->points), 0.75), 4);
    double rare_size = fmin(fmax(size_to_cover(0.08, count_points(kind, panel)), dot_size), 4.5);
    draw_heading(cairo, panel->title, simplex_summary(kind, panel).text,
                 (Point){TRIANGLE_PANEL_WIDTH / 2.0, 10}, TRIANGLE_PANEL_WIDTH - 12);
    draw_points(cairo, &styles[kind], panel, DOT, dot_size);
    draw_triangle_grid(cairo, GREY, 0.25);
    draw_triangle_axes(cairo);
    draw_points(cairo, &styles[kind], panel, TRIANGLE, rare_size);
}

static void draw_maps(cairo_t *cairo, const void *content) {
    const DottedFigure *maps = content;
    styles[maps->kind].draw_key(
        cairo, (Point){maps->panels * TRIANGLE_PANEL_WIDTH / 2.0, TRIANGLE_PANEL_HEIGHT});
    for (int k = 0; k < maps->panels; k++) {
        draw_panel(cairo, maps->kind, &maps->panel[k]);
        cairo_translate(cairo, TRIANGLE_PANEL_WIDTH, 0);
    }
}

static bool can_be_drawn(Alpha alpha, double value) {
    return alpha.a1 >= 0 && alpha.a2 >= 0 && alpha.a3 >= 0 &&
           fabs(alpha.a1 + alpha.a2 + alpha.a3 - 1) < 1e-6 && isfinite(value);
}

mint_status plot_simplex(const char *prefix, SimplexPlot kind, int panels,
                         const SimplexPanel *panel, mint_error *error) {
    if (panels < 1)
        return FAIL(error, MINT_BAD_INPUT, "%s: there is no map to draw", prefix);
    for (int k = 0; k < panels; k++)
        for (int i = 0; i < panel[k].points; i++)
            if (!can_be_drawn(panel[k].alpha[i], panel[k].value[i]))
                return FAIL(error, MINT_BAD_INPUT,
                            "%s: point %d of map %d is off the simplex or has no finite value",
                            prefix, i + 1, k + 1);
    Figure figure = {.width = (double)panels * TRIANGLE_PANEL_WIDTH,
                     .height = TRIANGLE_PANEL_HEIGHT + styles[kind].key_height,
                     .draw = draw_maps,
                     .content = &(DottedFigure){kind, panels, panel}};
    return figure_save(&figure, prefix, error);
}
