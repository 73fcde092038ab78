/* Panels of means with their intervals: a few series, against numbers or names. */
#ifndef MINT_PLOTS_CURVES_H
#define MINT_PLOTS_CURVES_H

#include "core/error.h"

enum { MAX_CURVE_PANELS = 48 };

typedef struct {
    char text[160];
} CurveLabel;

CurveLabel curve_label(const char *text);

typedef struct {
    double mean;      /* at least 0; NAN leaves a hole */
    double low, high; /* or NAN */
} CurvePoint;

typedef struct {
    const char *title, *x_name, *y_name;
    int panels, places, series;
    const CurveLabel *panel_title, *place_name, *series_name;
    /* Of each place, distinct and in any order; the points are then joined. NULL sets the places
     * side by side under their names. */
    const double *position;
    const CurvePoint *value; /* by panel, then by place, then by series */
} CurvePlot;

/* Writes PREFIX.png, PREFIX.svg and PREFIX.pdf. */
mint_status plot_curves(const char *prefix, const CurvePlot *plot, mint_error *error);

#endif
