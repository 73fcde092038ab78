/* The figures. Each call writes PREFIX.png, PREFIX.svg and PREFIX.pdf, each whole or not at all;
 * the same data gives the same bytes. Titles may hold any bytes, and long ones are shortened.
 * MINT_BAD_INPUT when there is nothing to draw, or a number that cannot be drawn. */
#ifndef MINT_PLOTS_PLOTS_H
#define MINT_PLOTS_PLOTS_H

#include "core/alpha.h"
#include "core/nearly_all.h"

#include <stdbool.h>

/* The figures and the report both count a scaled difference this small as a tie. */
#define TIED_DIFFERENCE 1e-9

typedef enum {
    PLOT_INTEGRALITY, /* value: 1 integral, 0 fractional */
    PLOT_DECISION,    /* value: the share of nodes removed */
    PLOT_DIFFERENCE   /* value: threshold loss less MINT-LP loss, scaled into [-1, 1] */
} SimplexPlot;

typedef struct {
    const char *title; /* such as "BA-1, Spam"; the plot adds its own count beneath */
    int points;
    const Alpha *alpha;
    const double *value;
} SimplexPanel;

typedef struct {
    char text[96];
} SimplexSummary;

/* That count, such as "fractional at 12 of 3000 alphas (0.4%)". A decision map counts the values
 * of at least 0.95, and a difference map those below -1e-9, where the threshold wins. */
SimplexSummary simplex_summary(SimplexPlot kind, const SimplexPanel *panel);

/* What the heading calls the counted alphas, such as "fractional". */
const char *simplex_counted(SimplexPlot kind);

/* One triangle per panel, side by side, with alpha2 = 1 at the top. */
mint_status plot_simplex(const char *prefix, SimplexPlot kind, int panels,
                         const SimplexPanel *panel, mint_error *error);

typedef struct {
    const char *data, *model; /* as shown: "Spam", "P-hat" */
    double predicted;         /* the mean probability in the bin */
    double observed;          /* its share of malicious rows */
    int rows;                 /* a bin without any is left out */
} CalibrationBin;

/* A panel for each data set and a curve for each model; a curve's bins come in rising order. */
mint_status plot_calibration(const char *prefix, int bins, const CalibrationBin *bin,
                             mint_error *error);

#endif
