#include "plots/regions.h"

#include "core/memory.h"
#include "formats/output.h"
#include "plots/colour_bar.h"
#include "plots/figure.h"
#include "plots/label.h"
#include "plots/plots.h"
#include "plots/triangle.h"

#include <math.h>

enum { PALE_BLUE = 0xcfe6f5, MID_BLUE = 0x6aabd6, BORDER_BLUE = 0x3f8fc5, WARM_GREY = 0xa39e93 };

static const double speck_size = 2; /* a smaller fractional shape is shown as a dot of this size */

/* The strip lies beneath the triangle, and is as wide. A gutter makes room for its scale. */
enum {
    GUTTER = 14,
    PANEL_WIDTH = GUTTER + TRIANGLE_PANEL_WIDTH,
    STRIP_LEFT = (TRIANGLE_PANEL_WIDTH - TRIANGLE_SIDE) / 2,
    STRIP_HEIGHT = (int)(STRIP_SHAPE * TRIANGLE_SIDE),
    STRIP_BASE = TRIANGLE_PANEL_HEIGHT + 18 + STRIP_HEIGHT,
    PANEL_HEIGHT = STRIP_BASE + 28,
    LEGEND_ROW = 14
};

typedef struct {
    SimplexPlot kind;
    int panels;
    const RegionPanel *const *panel;
} RegionFigure;

/* One panel's shapes in one of its two frames. */
typedef struct {
    cairo_t *cairo;
    const RegionPanel *panel;
    bool strip;
} View;

/* On a fine grid, where points have short coordinates. */
static Point place(const View *view, double alpha2, double alpha3) {
    double top = view->panel->areas.strip_alpha2, left = view->panel->areas.strip_alpha3;
    Point at = {STRIP_LEFT + TRIANGLE_SIDE * (alpha3 - left) / (1 - left),
                STRIP_BASE - STRIP_HEIGHT * alpha2 / top};
    if (!view->strip)
        at = triangle_point((Alpha){1 - alpha2 - alpha3, alpha2, alpha3});
    return (Point){round(16 * at.x) / 16, round(16 * at.y) / 16};
}

/* Adds a loop to the path, unless it lies outside the frame or is the wrong size. */
static void add_loop(const View *view, const OutlineRow *loop, int size, bool specks_only) {
    Point low = {INFINITY, INFINITY}, high = {-INFINITY, -INFINITY}, last = low;
    for (int k = 0; k < size; k++) {
        Point at = place(view, loop[k].alpha2, loop[k].alpha3);
        low = (Point){fmin(low.x, at.x), fmin(low.y, at.y)};
        high = (Point){fmax(high.x, at.x), fmax(high.y, at.y)};
    }
    if (view->strip && (high.x < STRIP_LEFT || high.y < STRIP_BASE - STRIP_HEIGHT))
        return;
    if (specks_only) {
        Point middle = {(low.x + high.x) / 2, (low.y + high.y) / 2};
        if (hypot(high.x - low.x, high.y - low.y) < speck_size)
            add_line(view->cairo, middle, middle);
        return;
    }
    cairo_new_sub_path(view->cairo);
    for (int k = 0; k < size; k++) {
        Point at = place(view, loop[k].alpha2, loop[k].alpha3);
        if (at.x != last.x || at.y != last.y)
            cairo_line_to(view->cairo, at.x, at.y);
        last = at;
    }
    cairo_close_path(view->cairo);
}

static void add_shape(const View *view, OutlineShape shape, int level, bool specks_only) {
    const Records *outlines = &view->panel->outlines;
    const OutlineRow *row = outlines->item;
    for (int first = 0, end = 1; end <= outlines->count; end++) {
        if (end < outlines->count && row[end].point > 0)
            continue;
        if (row[first].shape == (int)shape && row[first].level == level)
            add_loop(view, &row[first], end - first, specks_only);
        first = end;
    }
}

static void fill(const View *view, OutlineShape shape, int level, Colour colour) {
    add_shape(view, shape, level, false);
    use_colour(view->cairo, colour);
    cairo_fill(view->cairo);
}

static void outline(const View *view, OutlineShape shape, Colour colour, double width) {
    add_shape(view, shape, 0, false);
    stroke(view->cairo, colour, width);
}

/* Each level is painted over all lower ones, which leaves no seams. */
static void draw_ground(const View *view, SimplexPlot kind) {
    bool decision = kind == PLOT_DECISION;
    for (int level = 0; level < (decision ? RAMP_LEVELS : 1); level++)
        fill(view, OUTLINE_REMOVED, level, decision ? removal_colour(level) : PALE_BLUE);
    if (!view->strip)
        draw_triangle_grid(view->cairo, decision ? GREY : WHITE, decision ? 0.25 : 0.5);
    if (decision)
        return;
    fill(view, OUTLINE_SMALL, 0, MID_BLUE);
    fill(view, OUTLINE_UNRESOLVED, 0, WARM_GREY);
    outline(view, OUTLINE_REGIONS, BORDER_BLUE, 0.2);
}

/* It goes over all else, as much of it lies along an axis and some is tiny. Its red line has a rim
 * that stands out from the ground. */
static void draw_fractional(const View *view, SimplexPlot kind) {
    Colour rim = kind == PLOT_DECISION ? WHITE : DARK_RED;
    outline(view, OUTLINE_FRACTIONAL, rim, 1.2);
    add_shape(view, OUTLINE_FRACTIONAL, 0, true);
    stroke(view->cairo, rim, speck_size + 0.3);
    if (kind == PLOT_INTEGRALITY)
        fill(view, OUTLINE_FRACTIONAL, 0, RED);
    outline(view, OUTLINE_FRACTIONAL, RED, 0.6);
    add_shape(view, OUTLINE_FRACTIONAL, 0, true);
    stroke(view->cairo, RED, speck_size - 0.3);
}

static void draw_tick(cairo_t *cairo, Point at, bool beneath, double value) {
    char text[16];
    snprintf(text, sizeof text, "%g", value);
    add_line(cairo, at, beneath ? (Point){at.x, at.y + 3} : (Point){at.x - 3, at.y});
    stroke(cairo, INK, 0.5);
    draw_label(cairo, text, beneath ? (Point){at.x, at.y + 9} : (Point){at.x - 5, at.y},
               (LabelStyle){.size = TICK_SIZE, .alignment = beneath ? CENTRED : ENDING});
}

static void draw_strip_axes(const View *view) {
    cairo_t *cairo = view->cairo;
    double top = view->panel->areas.strip_alpha2, left = view->panel->areas.strip_alpha3;
    const Point corner[] = {place(view, 0, left), place(view, 0, 1), place(view, top, 1 - top),
                            place(view, top, left)};
    for (int k = 0; k < COUNT_OF(corner); k++)
        add_line(cairo, corner[k], corner[(k + 1) % COUNT_OF(corner)]);
    stroke(cairo, INK, 0.75);
    for (int k = 0; k <= 5; k++) {
        double alpha3 = left + (1 - left) * k / 5;
        draw_tick(cairo, place(view, 0, alpha3), true, alpha3);
    }
    draw_tick(cairo, corner[0], false, 0);
    draw_tick(cairo, corner[3], false, top);
    Point middle = place(view, top / 2, (1 + left) / 2);
    draw_label(cairo, "α₃", (Point){middle.x, STRIP_BASE + 18}, (LabelStyle){.size = TITLE_SIZE});
    draw_label(cairo, "α₂", (Point){STRIP_LEFT - 12, middle.y}, (LabelStyle){.size = TITLE_SIZE});
    draw_label(cairo, "enlarged, along α₂ = 0", (Point){middle.x, corner[3].y - 8},
               (LabelStyle){.size = TEXT_SIZE});
}

/* The strip cuts the simplex on its left and at its top. */
static void draw_in_strip(void (*draw)(const View *, SimplexPlot), const View *view,
                          SimplexPlot kind) {
    cairo_save(view->cairo);
    cairo_rectangle(view->cairo, STRIP_LEFT, STRIP_BASE - STRIP_HEIGHT, TRIANGLE_SIDE + 2,
                    STRIP_HEIGHT + 2);
    cairo_clip(view->cairo);
    draw(view, kind);
    cairo_restore(view->cairo);
}

static const Marker paper_marker = {CIRCLE, 3.5, WHITE, INK};

/* Each name has a white plate, as it may lie on any colour. It stands above its marker, away from
 * the fractional regions, and leans away from the nearer side. */
static void mark_paper_alphas(cairo_t *cairo) {
    for (int k = 0; k < PAPER_ALPHAS; k++) {
        Alpha alpha = paper_alphas[k];
        Point at = triangle_point(alpha);
        Point name = {at.x + 4 * ((alpha.a1 > alpha.a3) - (alpha.a1 < alpha.a3)), at.y - 8};
        cairo_rectangle(cairo, name.x - 11, name.y - 4, 22, 9);
        cairo_set_source_rgba(cairo, 1, 1, 1, 0.85);
        cairo_fill(cairo);
        draw_label(cairo, alpha_names[k], name, (LabelStyle){.size = TICK_SIZE});
        draw_marker(cairo, &paper_marker, at);
    }
}

static void draw_title(cairo_t *cairo, SimplexPlot kind, const RegionPanel *panel) {
    const MapAreas *areas = &panel->areas;
    double area = kind == PLOT_DECISION ? areas->nearly_all : areas->fractional;
    char text[128];
    snprintf(text, sizeof text, "%s on %s of the area", simplex_counted(kind),
             percent_between(area, area + areas->unresolved).text);
    draw_heading(cairo, panel->title, text, (Point){TRIANGLE_PANEL_WIDTH / 2.0, 10},
                 TRIANGLE_PANEL_WIDTH - 12);
}

static void draw_panel(cairo_t *cairo, SimplexPlot kind, const RegionPanel *panel) {
    View triangle = {cairo, panel, false}, strip = {cairo, panel, true};
    draw_title(cairo, kind, panel);
    draw_ground(&triangle, kind);
    draw_triangle_axes(cairo);
    mark_paper_alphas(cairo);
    draw_fractional(&triangle, kind);
    draw_in_strip(draw_ground, &strip, kind);
    draw_strip_axes(&strip);
    draw_in_strip(draw_fractional, &strip, kind);
}

static LegendEntry patch(Colour fill, Colour outline, const char *text) {
    return (LegendEntry){{SQUARE, KEY_MARKER_SIZE, fill, outline}, text};
}

static void draw_key(cairo_t *cairo, const RegionFigure *figure) {
    bool decision = figure->kind == PLOT_DECISION, unresolved = false;
    for (int k = 0; k < figure->panels; k++)
        unresolved |= figure->panel[k]->areas.unresolved > 0;
    const LegendEntry first[] = {decision ? patch(WHITE, RED, "fractional")
                                          : patch(RED, DARK_RED, "fractional"),
                                 {paper_marker, "paper’s alphas"},
                                 decision ? patch(WHITE, WHITE, "(partly unproved)")
                                          : patch(WARM_GREY, WARM_GREY, "unresolved")};
    const LegendEntry second[] = {patch(PALE_BLUE, BORDER_BLUE, "integral region"),
                                  patch(MID_BLUE, MID_BLUE, "many small integral ones")};
    double width = figure->panels * PANEL_WIDTH - GUTTER;
    Point at = {GUTTER + width / 2, PANEL_HEIGHT + 6};
    draw_legend(cairo, unresolved ? 3 : 2, first, at, width);
    if (decision)
        draw_removal_key(cairo, (Point){at.x, at.y + 8});
    else
        draw_legend(cairo, COUNT_OF(second), second, (Point){at.x, at.y + 12}, width);
}

static void draw_figure(cairo_t *cairo, const void *content) {
    const RegionFigure *figure = content;
    draw_key(cairo, figure);
    for (int k = 0; k < figure->panels; k++) {
        cairo_translate(cairo, GUTTER, 0);
        draw_panel(cairo, figure->kind, figure->panel[k]);
        cairo_translate(cairo, TRIANGLE_PANEL_WIDTH, 0);
    }
}

mint_status plot_regions(const char *prefix, int panels, const RegionPanel *const *panel,
                         mint_error *error) {
    RegionFigure content = {PLOT_INTEGRALITY, panels, panel};
    Figure figure = {(double)panels * PANEL_WIDTH, PANEL_HEIGHT + 2 * LEGEND_ROW, draw_figure,
                     &content};
    RETURN_IF_FAILED(figure_save(&figure, prefix, error));
    char decision[PATH_MAX];
    RETURN_IF_FAILED(path_format(decision, error, "%s-decision", prefix));
    content.kind = PLOT_DECISION;
    figure.height += REMOVAL_KEY_HEIGHT - LEGEND_ROW;
    return figure_save(&figure, decision, error);
}
