/* Each rule's loss as a bar, in units of the loss of removing nothing: a row of panels for each
 * network, and a panel for each alpha. */
#include "experiments/labelled/report/analysis.h"

#include "plots/figure.h"
#include "plots/label.h"

#include <math.h>

enum { LEFT = 88, PANEL = 106, GUTTER = 10, HEAD = 34, BAR = 10, GROUP_GAP = 4, FOOT = 18 };
enum { BAND = HEAD + RULES * BAR + BUDGETS * GROUP_GAP + 6 };
enum { WIDTH = LEFT + LABELLED_ALPHAS * (PANEL + GUTTER) };

static const double LONGEST_BAR = 1.25, UNIT = 64; /* the length of a ratio of 1 */

static double bar_middle(double top, int rule) {
    int gaps = rule < RULE_BUDGETED ? 0 : 1 + (rule - RULE_BUDGETED) / PER_BUDGET;
    return top + HEAD + (rule + 0.5) * BAR + gaps * GROUP_GAP;
}

static void draw_panel(cairo_t *cairo, const Outcomes *outcomes, int alpha, Point corner) {
    char text[32];
    snprintf(text, sizeof text, "alpha %s%s", labelled_alpha_names[alpha],
             alpha == ALPHA_FOUND ? " *" : "");
    draw_label(cairo, text, (Point){corner.x, corner.y + HEAD - 8},
               (LabelStyle){.size = TEXT_SIZE, .alignment = STARTING});
    double nothing = outcomes_summary(outcomes, alpha, RULE_NOTHING).loss;
    for (int rule = 0; rule < RULES; rule++) {
        double ratio = outcomes_summary(outcomes, alpha, rule).loss / nothing;
        double y = bar_middle(corner.y, rule), end = corner.x + UNIT * fmin(ratio, LONGEST_BAR);
        add_line(cairo, (Point){corner.x, y}, (Point){end, y});
        cairo_set_line_width(cairo, BAR - 2);
        cairo_set_line_cap(cairo, CAIRO_LINE_CAP_BUTT);
        use_colour(cairo, is_optimum(rule) ? BLUE : GRID_GREY);
        cairo_stroke(cairo);
        snprintf(text, sizeof text, "%.*f", ratio < 10 ? 2 : 0, ratio);
        draw_label(cairo, text, (Point){corner.x + PANEL - 2, y},
                   (LabelStyle){TICK_SIZE, is_optimum(rule), .alignment = ENDING});
    }
    add_line(cairo, (Point){corner.x + UNIT, corner.y + HEAD},
             (Point){corner.x + UNIT, bar_middle(corner.y, RULES - 1) + BAR / 2.0});
    stroke(cairo, GREY, 0.5);
}

static void draw_study(cairo_t *cairo, const void *content) {
    const Labelled *labelled = content;
    double top = 0;
    for (int network = 0; network < LABELLED_NETWORKS; network++) {
        if (labelled->network[network].splits == 0)
            continue;
        char title[96];
        snprintf(title, sizeof title, "%s: true loss, relative to removing nothing",
                 labelled_titles[network]);
        draw_heading(cairo, title, NULL, (Point){WIDTH / 2.0, top + 11}, WIDTH);
        for (int rule = 0; rule < RULES; rule++)
            draw_label(cairo, labelled_rule_titles[rule], (Point){LEFT - 5, bar_middle(top, rule)},
                       (LabelStyle){TICK_SIZE, is_optimum(rule), .alignment = ENDING});
        for (int alpha = 0; alpha < LABELLED_ALPHAS; alpha++)
            draw_panel(cairo, &labelled->network[network], alpha,
                       (Point){LEFT + alpha * (PANEL + GUTTER), top});
        top += BAND;
    }
    draw_label(
        cairo,
        "Shorter is better. The line is at 1, and bars are cut at 1.25. * Chosen after seeing "
        "results on Tolokers.",
        (Point){WIDTH / 2.0, top + FOOT / 2.0}, (LabelStyle){.size = TICK_SIZE});
}

mint_status labelled_draw(const Labelled *labelled, const char *prefix, mint_error *error) {
    int bands = 0;
    for (int network = 0; network < LABELLED_NETWORKS; network++)
        bands += labelled->network[network].splits > 0;
    return figure_save(&(Figure){WIDTH, bands * BAND + FOOT, draw_study, labelled}, prefix, error);
}
