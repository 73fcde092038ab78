/* A panel for each network, with a group of bars for each kind of scores: the true loss of the best
 * simple rule, of greedy removal and of the solver. */
#include "experiments/labelled/report/analysis.h"

#include "plots/figure.h"
#include "plots/label.h"

#include <math.h>

enum { MARGIN = 8, NAMES = 62, BARS = 120, NUMBERS = 28, PANEL = NAMES + BARS + NUMBERS };
enum { HEAD = 22, BAR = 8, GROUP = DECIDERS * BAR + 6, FOOT = 32, COLUMNS = 2 };
enum { WIDTH = COLUMNS * PANEL + 2 * MARGIN };

static const double LONGEST_BAR = 130; /* in the unit of outcomes_index */

static const Colour COLOUR[DECIDERS] = {GRID_GREY, LIGHT_BLUE, BLUE};

static double bar_end(Point corner, double index) {
    return corner.x + NAMES + BARS * fmin(index / LONGEST_BAR, 1);
}

static void draw_bar(cairo_t *cairo, Point corner, double y, Decider decider, double index) {
    char text[32];
    add_line(cairo, (Point){bar_end(corner, 0), y}, (Point){bar_end(corner, index), y});
    cairo_set_line_width(cairo, BAR - 1);
    cairo_set_line_cap(cairo, CAIRO_LINE_CAP_BUTT);
    use_colour(cairo, COLOUR[decider]);
    cairo_stroke(cairo);
    snprintf(text, sizeof text, "%.0f", index);
    draw_label(cairo, text, (Point){bar_end(corner, index) + 3, y},
               (LabelStyle){TICK_SIZE, decider == BY_SOLVER, .alignment = STARTING});
}

static void draw_panel(cairo_t *cairo, const Outcomes *outcomes, const char *title, Point corner) {
    char text[32];
    draw_heading(cairo, title, NULL, (Point){corner.x + PANEL / 2.0, corner.y + HEAD / 2.0}, PANEL);
    for (int scores = first_scoring(outcomes); scores < SCORINGS; scores++) {
        double y = corner.y + HEAD + (scores - first_scoring(outcomes)) * GROUP + BAR / 2.0;
        snprintf(text, sizeof text, "%s scores",
                 scoring_names[outcomes->judges_all ? SCORES_PLAIN : scores]);
        draw_label(cairo, text, (Point){corner.x + NAMES - 4, y + BAR},
                   (LabelStyle){TICK_SIZE, .alignment = ENDING});
        for (Decider decider = 0; decider < DECIDERS; decider++)
            if (has_contender(outcomes, (Contender){scores, decider}))
                draw_bar(cairo, corner, y + decider * BAR, decider,
                         outcomes_index(outcomes, (Contender){scores, decider}));
    }
}

/* Whether any network has greedy removal, and so several kinds of scores. */
static bool has_greedy(const Labelled *labelled) {
    for (int k = 0; k < LABELLED_NETWORKS; k++)
        if (has_contender(&labelled->network[k], (Contender){SCORES_TRUSTED, BY_GREEDY}))
            return true;
    return false;
}

static double panels_height(const Labelled *labelled, int panels) {
    int rows = (panels + COLUMNS - 1) / COLUMNS;
    return rows * (HEAD + (has_greedy(labelled) ? SCORINGS : 1) * GROUP);
}

static void draw_study(cairo_t *cairo, const void *content) {
    static const char *const names[DECIDERS] = {"Best simple rule", "Greedy removal", "Solver"};
    const Labelled *labelled = content;
    LegendEntry legend[DECIDERS];
    int panels = 0, entries = 0;
    for (int k = 0; k < LABELLED_NETWORKS; k++)
        if (labelled->network[k].splits > 0) {
            int column = panels % COLUMNS;
            draw_panel(
                cairo, &labelled->network[k], studied_networks[k].title,
                (Point){MARGIN + column * PANEL, panels_height(labelled, panels++ - column)});
        }
    for (Decider decider = 0; decider < DECIDERS; decider++)
        if (decider != BY_GREEDY || has_greedy(labelled))
            legend[entries++] =
                (LegendEntry){{SQUARE, BAR - 1, COLOUR[decider], COLOUR[decider]}, names[decider]};
    double bottom = panels_height(labelled, panels);
    draw_legend(cairo, entries, legend, (Point){WIDTH / 2.0, bottom + 8}, WIDTH);
    draw_label(cairo,
               "True loss over all settings, where the best simple rule on plain scores loses 100. "
               "Shorter is better.",
               (Point){WIDTH / 2.0, bottom + 22}, (LabelStyle){.size = TICK_SIZE});
}

mint_status labelled_draw(const Labelled *labelled, const char *prefix, mint_error *error) {
    int panels = 0;
    for (int k = 0; k < LABELLED_NETWORKS; k++)
        panels += labelled->network[k].splits > 0;
    return figure_save(
        &(Figure){WIDTH, panels_height(labelled, panels) + FOOT, draw_study, labelled}, prefix,
        error);
}
