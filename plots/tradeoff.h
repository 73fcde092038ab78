/* The picture of the trade-off: panels of curves against the budget. */
#ifndef MINT_PLOTS_TRADEOFF_H
#define MINT_PLOTS_TRADEOFF_H

#include "core/error.h"

typedef struct {
    double value[MINT_CURVES]; /* NAN leaves a hole */
    double bound;              /* below the best curve, or NAN */
} CurveValues;

typedef struct {
    const char *title;
    const CurveValues *at; /* per budget */
} CurvePanel;

typedef struct {
    const char *title, *subtitle;
    int budgets;
    const int *budget; /* rising */
    int panels;
    int large_panels; /* the first so many fill the upper row, and the others the lower */
    const CurvePanel *panel;
} TradeoffPlot;

/* Writes PREFIX.png, PREFIX.svg and PREFIX.pdf. */
mint_status plot_tradeoff(const char *prefix, const TradeoffPlot *plot, mint_error *error);

#endif
